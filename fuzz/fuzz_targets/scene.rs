//! Whatever the bytes, reading gives an error or a scene that is fit to draw.

#![no_main]

use painterly_assets::{Scene, Up};
use painterly_scene::Orbit;

const TEXTURE: &[u8] = include_bytes!("../../crates/assets/tests/pictures/palette.png");

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (obj, mtl) = bytes.split_at(bytes.iter().position(|byte| *byte == b'\x0c').unwrap_or(bytes.len()));
    let files = [("scene.obj", obj), ("scene.mtl", mtl), ("tiles.png", TEXTURE)];
    let Ok(scene) = Scene::from_memory("scene.obj", &files) else { return };
    assert!(scene.triangles() > 0 && scene.area().is_finite());
    for (position, normal, uv, _) in scene.corners() {
        assert!(position.iter().all(|value| value.abs() <= 1.001));
        assert!(normal.iter().chain(&uv).all(|value| value.is_finite()));
    }
    for material in scene.materials() {
        assert!(material.diffuse.iter().chain([&material.opacity]).all(|value| (0.0..=1.0).contains(value)));
    }
    let mut orbit = Orbit::framing(&scene, Up::Y);
    orbit.fill_picture(&scene, [16, 9]);
    assert!(orbit.matrices(&scene, [16, 9]).view_from_world.is_finite());
});
