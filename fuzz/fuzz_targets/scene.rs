//! Whatever the bytes, reading gives an error or a scene that is fit to draw.

#![no_main]

use painterly_assets::Scene;
use painterly_scene::{Light, Lighting, Orbit, SceneView};

const TEXTURE: &[u8] = include_bytes!("../../crates/assets/tests/pictures/palette.png");
const SEPARATOR: &[u8] = b"\n--MTL--\n";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let end = bytes.windows(SEPARATOR.len()).position(|window| window == SEPARATOR);
    let (first, mtl) = bytes.split_at(end.unwrap_or(bytes.len()));
    // The format is told by content, except for an STL of the wrong length.
    let name = if first.starts_with(b"STL") { "scene.stl" } else { "scene.obj" };
    let Ok(scene) = Scene::from_memory(name, &[(name, first), ("scene.mtl", mtl), ("tiles.png", TEXTURE)]) else {
        return;
    };
    assert!(scene.triangles() > 0 && scene.area().is_finite());
    for (position, normal, uv, _) in scene.corners().take(10_000) {
        assert!(position.iter().all(|value| value.abs() <= 1.001));
        assert!(normal.iter().chain(&uv).all(|value| value.is_finite()));
    }
    for material in scene.materials() {
        assert!(material.diffuse.iter().chain([&material.opacity]).all(|value| (0.0..=1.0).contains(value)));
    }
    for clip in 0..scene.clips().len() {
        scene.pose(clip, 0.3);
    }
    // The survey takes far longer than reading does, so only some inputs get it.
    if bytes.len().is_multiple_of(32) {
        let up = scene.likely_up();
        let mut view = SceneView::new(Orbit::framing(&scene, up), Lighting::for_scene(&scene, up));
        view.light = Light::for_scene(&scene, up);
        view.take_first_view(&scene, scene.hull(up, view.clip), None, [16, 9]);
        assert!(view.orbit.matrices(&scene, [16, 9]).view_from_world.is_finite());
    }
});
