//! Between frames, marks stay on their surfaces and little is redrawn. Marks that do not stay have a ratio of 1.

#[path = "../benches/anchoring/bodies.rs"]
mod bodies;
#[path = "../benches/anchoring/camera.rs"]
#[expect(dead_code, reason = "the benchmark measures more")]
mod camera;
#[path = "../benches/anchoring/marks.rs"]
mod marks;

use camera::{render, studio};
use painterly_scene::{Lighting, Orbit};

#[test]
fn marks_stay_on_surfaces_when_the_camera_moves() {
    let ratios = camera::ratios("painterly");
    assert!(ratios.iter().all(|[all, _]| *all <= 1.0 / 3.0), "{ratios:?}");
}

#[test]
fn marks_stay_on_a_body_that_moves() {
    let [ratio, _] = bodies::figures("builtin:rooster".as_ref(), "0", &[0.25], &["painterly"])[0];
    assert!(ratio <= 0.5, "{ratio}");
}

#[test]
fn an_orbit_keeps_the_shadow_map_and_an_unchanged_view_is_not_drawn_again() {
    let (gpu, [mut renderer, _], orbit, lighting) = studio();
    let turned = Orbit { azimuth: 80.0, ..orbit };
    let steps =
        [(orbit, lighting), (orbit, lighting), (turned, lighting), (turned, Lighting { sun: [0.0, 50.0], ..lighting })];
    let counts = steps.map(|(orbit, lighting)| {
        render(&gpu, &mut renderer, orbit, lighting);
        renderer.draw_counts()
    });
    assert_eq!(counts, [[1, 1], [1, 1], [1, 2], [2, 3]]);
}
