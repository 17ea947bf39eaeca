use std::f32::consts::FRAC_1_SQRT_2;

use glam::DVec3;
use painterly_assets::Up;

use crate::glb::Glb;
use crate::open;

/// Where the square's top right corner is at that moment, in the file's units.
fn corner_at(glb: &Glb, time: f64) -> DVec3 {
    let scene = open("a.glb", glb.to_bytes());
    scene.subject().to_file_units(scene.pose(0, time).position(&scene.instances()[0], &scene.meshes()[0], 2))
}

fn assert_corners(glb: &Glb, expected: &[(f64, [f64; 2])]) {
    for &(time, [x, y]) in expected {
        let found = corner_at(glb, time);
        assert!(found.abs_diff_eq(DVec3::new(x, y, 0.0), 1e-4), "at {time} s it is at {found}, not at {x}, {y}");
    }
}

#[test]
fn each_interpolation_follows_its_formula_and_a_clip_repeats() {
    let moved = |interpolation, values: &[f32]| {
        let mut glb = Glb::square();
        glb.animate(
            0,
            "translation",
            interpolation,
            &[1.0, 3.0],
            &Vec::from_iter(values.iter().flat_map(|x| [*x, 0.0, 0.0])),
        );
        glb
    };
    assert_corners(&moved("STEP", &[2.0, 6.0]), &[(0.0, [3.0, 1.0]), (2.9, [3.0, 1.0]), (3.0, [7.0, 1.0])]);
    assert_corners(&moved("LINEAR", &[2.0, 6.0]), &[(1.5, [4.0, 1.0]), (4.5, [4.0, 1.0]), (-1.0, [5.0, 1.0])]);
    // With these tangents, the spline is the cube of the time since its first key.
    assert_corners(
        &moved("CUBICSPLINE", &[9.0, 0.0, 0.0, 12.0, 8.0, 9.0]),
        &[(1.5, [1.125, 1.0]), (2.5, [4.375, 1.0])],
    );
}

#[test]
fn a_rotation_takes_the_short_way_at_an_even_pace() {
    let mut glb = Glb::square();
    glb.animate(0, "rotation", "LINEAR", &[0.0, 1.0], &[0.0, 0.0, 0.0, 1.0, 0.0, 0.0, -FRAC_1_SQRT_2, -FRAC_1_SQRT_2]);
    let expected = glam::DVec2::from_angle(22.5f64.to_radians()).rotate(glam::DVec2::ONE);
    assert_corners(&glb, &[(0.25, expected.into()), (1.0, [-1.0, 1.0])]);
}

#[test]
fn morphs_come_before_the_skin_and_a_skinned_mesh_ignores_its_own_node() {
    let mut glb = Glb::square();
    glb.skin();
    glb.morph();
    glb.json["nodes"][0]["translation"] = [7, 7, 7].into();
    glb.json["meshes"][0]["weights"] = [0.5].into();
    glb.animate(2, "rotation", "LINEAR", &[0.0, 1.0], &[0.0, 0.0, 0.0, 1.0, 0.0, 0.0, FRAC_1_SQRT_2, FRAC_1_SQRT_2]);
    assert_corners(&glb, &[(0.0, [1.5, 1.0]), (1.0, [-0.5, 2.0])]);
}

#[test]
fn the_hull_holds_the_whole_clip_even_if_it_starts_from_nothing() {
    let mut glb = Glb::square();
    glb.morph();
    glb.animate(0, "weights", "LINEAR", &[0.0, 1.0, 2.0], &[0.0, 4.0, 0.0]);
    let scene = open("a.glb", glb.to_bytes());
    let furthest = scene.hull(Up::Y, 0).extremes.iter().map(|point| scene.subject().to_file_units(point.as_dvec3()).x);
    assert!((furthest.fold(0.0, f64::max) - 5.0).abs() < 1e-4);
    assert_eq!((scene.clips()[0].name.as_str(), scene.clips()[0].seconds), ("weights", 2.0));

    let mut glb = Glb::square();
    glb.json["nodes"][0]["scale"] = [0, 0, 0].into();
    glb.animate(0, "scale", "LINEAR", &[0.0, 1.0], &[0.0, 0.0, 0.0, 2.0, 2.0, 2.0]);
    assert_corners(&glb, &[(0.5, [1.0, 1.0])]);
}
