//! Reading scenes and pictures. What they look like once drawn is tested on the program, in the root's `tests/`.

mod geometry;
mod materials;
mod pictures;
mod spellings;

use painterly_assets::Scene;

const SQUARE: &str = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";

fn read(obj: impl AsRef<[u8]>) -> Scene {
    Scene::from_memory("a.obj", &[("a.obj", obj.as_ref())]).unwrap()
}

fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config { cases, rng_seed, failure_persistence: None, ..Default::default() }
}
