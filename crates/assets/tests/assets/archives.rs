use std::io::{Cursor, Write};

use painterly_assets::model::Slot;

use crate::glb::Glb;
use crate::{SQUARE, open, png, refusal};

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        writer.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

#[test]
fn the_richest_scene_is_opened_and_the_others_are_mentioned() {
    let (glb, stl) = (Glb::square().to_bytes(), crate::stl::binary(b"", [0, 0]));
    let scene = open("a.zip", zip(&[("print.stl", &stl), ("__MACOSX/._a.glb", b"junk"), ("model/scene.GLB", &glb)]));
    assert!(scene.area() == 1.0 && scene.warnings()[0].contains("2 scenes, and `model/scene.GLB`"));
}

#[test]
fn an_inner_archive_finds_the_textures_of_the_outer_one() {
    let obj = format!("mtllib a.mtl\n{SQUARE}usemtl m\nf 1 2 3\n");
    let inner = zip(&[("a.obj", obj.as_bytes()), ("../../a.mtl", b"newmtl m\nmap_Kd C:\\work\\Wood.png")]);
    let scene = open("a.zip", zip(&[("source/model.zip", &inner), ("textures\\wood.png", &png())]));
    assert!(scene.warnings().is_empty() && scene.materials()[0].map(Slot::Diffuse).is_some());
}

#[test]
fn an_archive_that_claims_too_much_or_too_little_is_refused() {
    for (size, expected) in [(0xf000_0000u32, "limit"), (3, "cannot be unpacked")] {
        let mut bytes = zip(&[("a.obj", SQUARE.as_bytes())]);
        let directory = bytes.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap();
        bytes[directory + 24..][..4].copy_from_slice(&size.to_le_bytes());
        let said = refusal("a.zip", bytes);
        assert!(said.contains(expected), "{said}");
    }
    assert!(refusal("a.zip", zip(&[("readme.txt", b"hello")])).contains("holds no glTF"));
}

#[test]
fn formats_that_are_not_read_are_named_with_the_way_to_gltf() {
    for (name, bytes, format) in [
        ("a.bin", b"Kaydara FBX Binary  \0\x1a\0".to_vec(), "FBX"),
        ("a.usda", b"#usda 1.0\n".to_vec(), "USD"),
        ("a.usdz", zip(&[("a.usdc", b"PXR-USDC")]), "USD"),
        ("a.blend", b"\x28\xb5\x2f\xfd\0\x01".to_vec(), "Blender"),
        ("a.zip", zip(&[("source/a.fbx", b"Kaydara")]), "FBX"),
    ] {
        let said = refusal(name, bytes);
        assert!(said.contains(format) && said.contains("glTF 2.0"), "{said}");
    }
}
