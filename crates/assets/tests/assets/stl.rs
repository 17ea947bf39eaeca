use crate::{open, refusal};

pub fn binary(header: &[u8], colors: [u16; 2]) -> Vec<u8> {
    let mut bytes = header.to_vec();
    bytes.resize(80, b' ');
    bytes.extend(2u32.to_le_bytes());
    let faces = [[0f32, 0.0, 0.0, 2.0, 0.0, 0.0, 2.0, 1.0, 0.0], [0.0, 0.0, 0.0, 2.0, 1.0, 0.0, 0.0, 1.0, 0.0]];
    for (corners, color) in faces.into_iter().zip(colors) {
        bytes.extend([&[0; 12], corners.map(f32::to_le_bytes).as_flattened(), &color.to_le_bytes()].concat());
    }
    bytes
}

#[test]
fn text_and_binary_give_the_same_mesh_whatever_the_header_and_the_name() {
    let facet = |corners: [&str; 3]| {
        format!("FACET normal 0 0 0\r\n outer loop\r\n vertex {}\r\nendloop endfacet\r\n", corners.join("\r\n vertex "))
    };
    let text = format!(
        "solid a vertex list\r\n{}endsolid\r\nsolid\r\n{}",
        facet(["0 0 0", "2e0 0 0", "2,0 1 0"]),
        facet(["0 0 0", "+2 1 0", "0 1 0"])
    );
    let expected: Vec<_> = open("a.stl", text).corners().collect();
    assert_eq!(expected.len(), 6);
    for (name, header) in [("a.stl", "solid made in binary"), ("a.dat", "")] {
        assert_eq!(open(name, binary(header.as_bytes(), [0, 0])).corners().collect::<Vec<_>>(), expected);
    }
}

#[test]
fn both_ways_to_colour_faces_are_read() {
    let colors = |header, bits| {
        open("a.stl", binary(header, bits)).corners().step_by(3).map(|corner| corner.3).collect::<Vec<_>>()
    };
    assert_eq!(colors(b"", [0x8000 | 31, 0x8000 | 31 << 10]), [[0, 0, 255, 255], [255, 0, 0, 255]]);
    assert_eq!(colors(b"COLOR=\x10\x20\x30\xff", [31, 0x8000]), [[255, 0, 0, 255], [0x10, 0x20, 0x30, 255]]);
    assert_eq!(colors(b"COLOR=\x10\x20\x30\xff", [0, 0]), [[0x10, 0x20, 0x30, 255]; 2]);
}

#[test]
fn a_count_past_the_end_gives_the_faces_that_are_there() {
    let mut bytes = binary(b"", [0, 0]);
    bytes[80..84].fill(0xff);
    assert!(
        open("a.stl", &bytes).warnings()[0].contains("cut short")
            && refusal("a.stl", &bytes[..99]).contains("cut short")
    );
    assert!(refusal("a.stl", "solid empty\nendsolid\n").contains("no faces"));
}
