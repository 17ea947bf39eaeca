use std::fmt::Write;

use glam::{DQuat, DVec2, DVec3, Vec3};
use painterly_assets::Scene;
use proptest::prelude::*;

use crate::{SQUARE, read, seeded};

fn error(obj: impl AsRef<[u8]>) -> String {
    Scene::from_memory("a.obj", &[("a.obj", obj.as_ref())]).unwrap_err().to_string()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn triangulation_keeps_the_area_of_any_polygon_in_any_plane(
        radii in prop::collection::vec(0.1f64..3.0, 4..40),
        turn in prop::array::uniform3(-3.0f64..3.0),
        offset in -1e6f64..1e6,
    ) {
        let corner = |index: usize| radii[index % radii.len()] * DVec2::from_angle(index as f64 * std::f64::consts::TAU / radii.len() as f64);
        let area: f64 = (0..radii.len()).map(|index| 0.5 * corner(index).perp_dot(corner(index + 1))).sum();
        let (mut vertices, mut face) = (String::new(), String::from("f"));
        for index in 0..radii.len() {
            let DVec3 { x, y, z } = DQuat::from_scaled_axis(turn.into()) * corner(index).extend(0.0) + offset;
            writeln!(vertices, "v {x} {y} {z}").unwrap();
            write!(face, " {}", index + 1).unwrap();
        }
        prop_assert!((read(vertices + &face + "\n").area() / area - 1.0).abs() < 1e-6);
    }
}

#[test]
fn bad_faces_are_skipped_with_a_count_and_the_first_line() {
    let scene = read(format!("{SQUARE}v nan 0 0\nf 1 2 3\nf 1 2 9\nf 1 2 5\nf 0 1 2\nf 1 3 4\nf 1 2"));
    assert_eq!(scene.triangles(), 2);
    assert!(scene.warnings()[0].contains("cut short"));
    assert_eq!(scene.warnings()[1], "4 faces with bad indices or positions were skipped (the first on line 7)");
}

#[test]
fn bad_normals_and_uvs_are_rebuilt() {
    let scene = read(format!("{SQUARE}vn 1.#IND 0 0\nvt nan 1\nf 1/1/1 2/1/1 3/1/1\n"));
    assert!(
        scene.corners().all(|(_, normal, uv, _)| normal == [0.0, 0.0, 1.0] && uv.iter().all(|value| value.is_finite()))
    );
    assert_eq!(scene.warnings().len(), 2);
}

#[test]
fn missing_normals_follow_smoothing_groups_or_else_the_crease_angle() {
    let is_smooth = |group: &str, height: f32| {
        let scene = read(format!("v 0 0 0\nv 0 0 1\nv -1 {height} 0\nv 1 {height} 0\n{group}\nf 1 3 2\nf 1 2 4\n"));
        Vec3::from(scene.corners().next().unwrap().1).abs_diff_eq(Vec3::Y, 1e-4)
    };
    assert!(is_smooth("", 0.1) && !is_smooth("", 1.0));
    assert!(is_smooth("s 1", 1.0) && !is_smooth("s off", 0.1));
}

#[test]
fn vertex_colours_may_be_partial_rgba_or_bytes() {
    let colors = |first: &str| {
        read(format!("v 0 0 0 {first}\nv 1 0 0\nv 0 1 0\nvt 0.5\nf 1/1 2/1 3/1\n"))
            .corners()
            .map(|corner| corner.3)
            .collect::<Vec<_>>()
    };
    for spelling in ["1 0 0.2", "1 0 0.2 1", "255 0 51"] {
        assert_eq!(colors(spelling), [[255, 0, 51, 255], [255; 4], [255; 4]], "{spelling}");
    }
}

#[test]
fn any_unit_and_place_gives_the_same_shape() {
    let shape = |scale: f64, offset: f64| {
        let vertices = [[0.0, 0.0], [3.0, 0.0], [0.0, 1.0]]
            .map(|[x, y]| format!("v {} {} {offset}\n", offset + scale * x, offset + scale * y));
        read(vertices.concat() + "f 1 2 3\n").corners().map(|corner| Vec3::from(corner.0)).collect::<Vec<_>>()
    };
    for (scale, offset) in [(0.01, 5.4e6), (1e-30, 0.0), (1e30, 0.0)] {
        assert!(
            shape(scale, offset).iter().zip(shape(1.0, 0.0)).all(|(a, b)| a.abs_diff_eq(b, 1e-5)),
            "{scale} at {offset}"
        );
    }
}

#[test]
fn a_file_without_faces_is_called_what_it_seems_to_be() {
    assert!(error(SQUARE).contains("a point cloud"));
    assert!(error(format!("{SQUARE}l 1 2 3\n")).contains("a drawing of lines"));
    assert!(error("newmtl a\nKd 1 1 1\n").contains("an MTL material library"));
    assert!(error("v 1 1 1\nf 1 1 1\n").contains("none of its faces has any size"));
}

#[test]
fn a_polygon_may_have_100_000_corners_and_no_more() {
    let polygon = |corners: u32| {
        let vertex = |index: u32| DVec2::from_angle(f64::from(index) * std::f64::consts::TAU / f64::from(corners));
        let vertices: String = (0..corners).map(vertex).map(|point| format!("v {} {} 0\n", point.x, point.y)).collect();
        vertices + "f" + &(1..=corners).map(|index| format!(" {index}")).collect::<String>() + "\n"
    };
    assert!((read(polygon(100_000)).area() - std::f64::consts::PI).abs() < 1e-6);
    assert!(error(polygon(100_001)).contains("more corners than the limit of 100000"));
}

#[test]
fn a_large_scene_is_split_into_buffers_and_loses_nothing() {
    let side = 300;
    let mut obj: String = (0..side * side).map(|index| format!("v {} {} 0\n", index % side, index / side)).collect();
    for corner in (0..side - 1).flat_map(|y| (1..side).map(move |x| y * side + x)) {
        writeln!(obj, "f {corner} {} {} {}", corner + 1, corner + side + 1, corner + side).unwrap();
    }
    let scene = read(obj);
    assert_eq!((scene.triangles(), scene.area().round()), (2 * 299 * 299, 299.0 * 299.0));
}
