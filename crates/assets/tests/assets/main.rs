//! Reading scenes and pictures. What they look like once drawn is tested on the program, in the root's `tests/`.

mod animation;
mod archives;
mod geometry;
mod glb;
mod gltf;
mod layered;
mod materials;
mod picture_kinds;
mod pictures;
mod ply;
mod repairs;
mod spellings;
mod stl;
mod survey;

use painterly_assets::Scene;

const SQUARE: &str = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";

fn read(obj: impl AsRef<[u8]>) -> Scene {
    Scene::from_memory("a.obj", &[("a.obj", obj.as_ref())]).unwrap()
}

fn open(name: &str, bytes: impl AsRef<[u8]>) -> Scene {
    Scene::from_memory(name, &[(name, bytes.as_ref())]).unwrap()
}

fn refusal(name: &str, bytes: impl AsRef<[u8]>) -> String {
    Scene::from_memory(name, &[(name, bytes.as_ref())]).map(|scene| scene.triangles()).unwrap_err().to_string()
}

fn png() -> Vec<u8> {
    let mut bytes = std::io::Cursor::new(Vec::new());
    image::RgbImage::new(2, 2).write_to(&mut bytes, image::ImageFormat::Png).unwrap();
    bytes.into_inner()
}

fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config { cases, rng_seed, failure_persistence: None, ..Default::default() }
}
