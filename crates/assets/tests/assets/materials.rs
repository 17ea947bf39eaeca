use std::path::Path;

use painterly_assets::{Scene, Source};

use crate::{SQUARE, png};

fn with_material(statements: &str, texture: &str) -> Scene {
    let (obj, mtl) = (format!("mtllib a.mtl\n{SQUARE}usemtl m\nf 1 2 3\n"), format!("newmtl m\n{statements}\n"));
    Scene::from_memory("a.obj", &[("a.obj", obj.as_bytes()), ("a.mtl", mtl.as_bytes()), (texture, &png())]).unwrap()
}

#[test]
fn colours_and_opacity_mean_what_their_exporters_meant() {
    for (statements, diffuse, opacity) in [
        ("Kd 0.5", [0.5; 3], 1.0),
        ("KD 0,5 0,25 1\nNs what\nD 0.5", [0.5, 0.25, 1.0], 0.5),
        ("Kd 0 0 0\nmap_Kd t.png", [1.0; 3], 1.0),
        ("Kd 0 0 0", [0.0; 3], 1.0),
        ("Kd 1 1 1\nTr 1", [1.0; 3], 1.0),
        ("Kd 1 1 1\nTr 0.25", [1.0; 3], 0.75),
        ("Kd 1 1 1\nd 0.5\nTr 0.9", [1.0; 3], 0.5),
    ] {
        let material = with_material(statements, "t.png").materials()[0].clone();
        assert_eq!((material.diffuse, material.opacity), (diffuse, opacity), "{statements}");
    }
}

#[test]
fn textures_are_found_however_they_were_named() {
    for (written, stored) in [
        ("-s 2 2 1 -o 0.5 0 0 -clamp on -bm 1 old wood.png", "old wood.png"),
        ("\"old wood.png\"", "old wood.png"),
        ("wood.png -s 2 2", "wood.png"),
        ("maps\\wood.png", "maps/wood.png"),
        ("C:\\Users\\someone\\Desktop\\wood.png", "wood.png"),
        ("/home/someone/project/textures/wood.png", "textures/wood.png"),
        ("WOOD.PNG", "Textures/wood.png"),
    ] {
        let scene = with_material(&format!("map_Kd {written}"), stored);
        assert_eq!(
            (scene.materials()[0].diffuse_texture(), scene.warnings()),
            (Some(Path::new(stored)), [].as_slice()),
            "{written}"
        );
    }
}

#[test]
fn several_libraries_and_legacy_code_pages_are_read() {
    let obj =
        [b"mtllib one.mtl my b\xfccher.mtl\n", SQUARE.as_bytes(), b"usemtl gr\xfcn\nf 1 2 3\nusemtl red\nf 1 3 4\n"]
            .concat();
    let files = [
        ("a.obj", obj.as_slice()),
        ("one.mtl", b"newmtl red\nKd 1 0 0"),
        ("my bücher.mtl", "newmtl grün\nKd 0 1 0".as_bytes()),
    ];
    let scene = Scene::from_memory("a.obj", &files).unwrap();
    let materials: Vec<_> =
        scene.materials().iter().map(|material| (material.name.as_str(), material.diffuse)).collect();
    assert_eq!(materials, [("grün", [0.0, 1.0, 0.0]), ("red", [1.0, 0.0, 0.0])]);
}

#[test]
fn what_is_missing_is_named_and_the_scene_still_opens() {
    assert!(with_material("map_Kd gone.png", "t.png").warnings()[0].contains("`gone.png`"));
    assert!(crate::read(format!("mtllib gone.mtl\n{SQUARE}usemtl m\nf 1 2 3\n")).warnings()[0].contains("`gone.mtl`"));
}

#[test]
#[cfg(unix)]
fn a_pipe_is_not_read_as_a_material_library() {
    let folder = tempfile::tempdir().unwrap();
    assert!(std::process::Command::new("mkfifo").arg(folder.path().join("pipe.mtl")).status().unwrap().success());
    std::fs::write(folder.path().join("a.obj"), format!("mtllib pipe.mtl\n{SQUARE}f 1 2 3\n")).unwrap();
    assert!(
        Source::open(&folder.path().join("a.obj"), &Default::default(), &|_| ()).unwrap().warnings()[0]
            .contains("pipe.mtl")
    );
}
