use painterly_assets::Scene;

use crate::{open, png, refusal};

const VERTICES: &str = "element vertex 4\nproperty float x\nproperty double y\nproperty short z\n";
const COLORS: &str = "property uchar red\nproperty uchar green\nproperty uchar blue\n";
const FACES: &str = "element face 1\nproperty list uchar int vertex_indices\n";
const SQUARE: &str = "0 0 -1\n2 0 -1\n2 1 -1\n0 1 -1\n";

#[test]
fn text_and_both_byte_orders_agree() {
    let header = |format: &str| {
        format!("ply\nformat {format} 1.0\nelement camera 1\nproperty uchar on\n{VERTICES}{COLORS}{FACES}end_header\n")
    };
    let text = open("a.ply", header("ascii") + "1\n" + &SQUARE.replace('\n', " 10 13 200\n") + "4 0 1 2 3\n");
    assert_eq!((text.area().round(), text.bounds().min), (2.0, [0.0, 0.0, -1.0]));
    assert!(text.corners().all(|(_, normal, _, color)| normal == [0.0, 0.0, 1.0] && color == [10, 13, 200, 255]));
    for format in ["binary_little_endian", "binary_big_endian"] {
        let mut bytes = (header(format) + "\n").into_bytes();
        let mut put = |little: &[u8]| {
            bytes.extend(
                (0..little.len()).map(|at| little[if format.contains("big") { little.len() - 1 - at } else { at }]),
            )
        };
        for (x, y) in [(0f32, 0f64), (2.0, 0.0), (2.0, 1.0), (0.0, 1.0)] {
            [&x.to_le_bytes()[..], &y.to_le_bytes(), &(-1i16).to_le_bytes(), &[10], &[13], &[200]]
                .into_iter()
                .for_each(&mut put);
        }
        put(&[4]);
        (0..4i32).for_each(|index| put(&index.to_le_bytes()));
        assert!(open("a.ply", bytes).corners().eq(text.corners()), "{format}");
    }
}

#[test]
fn a_texture_is_found_by_its_comment_and_takes_the_place_of_vertex_colours() {
    let header = format!(
        "ply\nformat ascii 1.0\ncomment TextureFile My Scan.png\n{VERTICES}{COLORS}{FACES}property list uchar float texcoord\nend_header\n"
    );
    let text = header + &SQUARE.replace('\n', " 9 9 9\n") + "3 0 1 2 6 0 0 1 0 1 0.5\n";
    let scene = Scene::from_memory("a.ply", &[("a.ply", text.as_bytes()), ("My Scan.png", &png())]).unwrap();
    assert_eq!(scene.materials()[0].diffuse_texture(), Some("My Scan.png".as_ref()));
    assert_eq!(scene.corners().last().map(|(_, _, uv, color)| (uv, color)), Some(([1.0, 0.5], [255; 4])));
}

#[test]
fn strips_are_read_and_bad_faces_are_counted() {
    let file = |element: &str, body: &str| {
        format!(
            "ply\nformat ascii 1.0\n{VERTICES}element {element}\nproperty list int int vertex_indices\nend_header\n{SQUARE}{body}"
        )
    };
    let strips = open("a.ply", file("tristrips 1", "8 0 1 3 2 -1 0 1 2"));
    assert!(strips.triangles() == 3 && strips.corners().all(|(_, normal, ..)| normal[2] == 1.0));
    assert!(open("a.ply", file("face 3", "3 0 1 2 3 0 1 4 3 0 -1 2")).warnings()[0].ends_with("skipped: 2"));
    let cut = open("a.ply", file("face 99999999999", "3 0 1 2"));
    assert!(cut.triangles() == 1 && cut.warnings()[0].contains("cut short"));
    assert!(refusal("a.ply", file("face 9", "3 0")).contains("cut short or damaged after 0"));
    assert!(refusal("a.ply", file("face 0", "")).contains("a point cloud"));
}

#[test]
fn floats_in_the_range_of_a_byte_keep_their_darkest_colours_dark() {
    let colors = COLORS.replace("uchar", "float");
    let body = "0 0 0 1 1 1\n1 0 0 200 100 0\n1 1 0 0 1 0\n0 1 0 9 9 9\n4 0 1 2 3\n";
    let scene = open("a.ply", format!("ply\nformat ascii 1.0\n{VERTICES}{colors}{FACES}end_header\n{body}"));
    let colors: Vec<[u8; 4]> = scene.corners().map(|(.., color)| color).collect();
    assert!(colors.contains(&[1, 1, 1, 255]) && colors.contains(&[200, 100, 0, 255]), "{colors:?}");
}

#[test]
fn a_model_too_small_for_its_area_to_be_told_is_surveyed_like_any_other() {
    let samples = |scale: &str| {
        let obj = format!("v 0 0 0\nv 1{scale} 0 0\nv 0 1{scale} 0\nv 0 0 1{scale}\nf 1 2 3\nf 1 3 4\n");
        open("a.obj", obj).surface().samples.len()
    };
    assert!(samples("e-170").abs_diff(samples("")) <= 1);
}
