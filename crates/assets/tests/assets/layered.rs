//! EXR files with passes, and the cameras that go with them.

use std::path::Path;

use exr::prelude::{AnyChannel, AnyChannels, Encoding, FlatSamples, Image, ImageAttributes, IntegerBounds, Layer};
use exr::prelude::{LayerAttributes, WritableImage};
use glam::camera::rh::{proj::directx, view::look_at_mat4};
use glam::{Mat4, Vec2, Vec3};
use painterly_assets::{Geometry, Picture};
use proptest::prelude::*;

const SIZE: (usize, usize) = (48, 32);

type Part = (LayerAttributes, Vec<(String, Vec<f32>)>);

fn part(name: Option<&str>, channels: &[(&str, Vec<f32>)]) -> Part {
    let attributes = name.map_or_else(LayerAttributes::default, LayerAttributes::named);
    (attributes, channels.iter().map(|(name, values)| (name.to_string(), values.clone())).collect())
}

fn save(path: &Path, parts: Vec<Part>) {
    let layer = |(attributes, channels): Part| {
        let list = channels.into_iter().map(|(name, values)| AnyChannel::new(&*name, FlatSamples::F32(values)));
        Layer::new(SIZE, attributes, Encoding::SMALL_LOSSLESS, AnyChannels::sort(list.collect()))
    };
    let layers: Vec<_> = parts.into_iter().map(layer).collect();
    Image::from_layers(ImageAttributes::new(IntegerBounds::from_dimensions(SIZE)), layers)
        .write()
        .to_file(path)
        .unwrap();
}

fn open(parts: Vec<Part>) -> Picture {
    let file = tempfile::NamedTempFile::new().unwrap();
    save(file.path(), parts);
    Picture::open(file.path()).unwrap()
}

fn flat(value: f32) -> Vec<f32> {
    vec![value; SIZE.0 * SIZE.1]
}

fn place_of(pixel: usize, (width, height): (usize, usize)) -> Vec2 {
    let centre = Vec2::new((pixel % width) as f32, (pixel / width) as f32) + 0.5;
    (centre / Vec2::new(width as f32, height as f32) - 0.5) * Vec2::new(2.0, -2.0)
}

/// A floor, perhaps with a ball on it.
struct Render {
    view: Mat4,
    projection: Mat4,
    points: Vec<Option<Vec3>>,
}

impl Render {
    fn new(projection: Mat4, has_ball: bool) -> Self {
        let view = look_at_mat4(Vec3::new(3.0, 2.0, 5.0), Vec3::new(0.2, 0.4, 0.0), Vec3::Y);
        let hit = |pixel| {
            let [near, far] =
                [0.0, 0.5].map(|z| (projection * view).inverse().project_point3(place_of(pixel, SIZE).extend(z)));
            let (ray, to_ball) = ((far - near).normalize(), Vec3::Y - near);
            let inside = 1.0 - to_ball.reject_from(ray).length_squared();
            let distance = if has_ball && inside > 0.0 { to_ball.dot(ray) - inside.sqrt() } else { -near.y / ray.y };
            (0.0..40.0).contains(&distance).then(|| near + distance * ray)
        };
        Self { view, projection, points: (0..SIZE.0 * SIZE.1).map(hit).collect() }
    }

    fn usual() -> Self {
        Self::new(directx::perspective(0.7, 1.5, 0.5, 100.0), true)
    }

    fn depth(&self) -> Vec<f32> {
        self.points.iter().map(|point| point.map_or(1e10, |point| -self.view.transform_point3(point).z)).collect()
    }

    fn position(&self, names: [&'static str; 3]) -> Vec<(&'static str, Vec<f32>)> {
        (0..3)
            .map(|axis| (names[axis], self.points.iter().map(|point| point.unwrap_or_default()[axis]).collect()))
            .collect()
    }

    /// The depth and the camera must lead back to the very points.
    fn check(&self, picture: &Picture) {
        assert_eq!(picture.warnings(), [""; 0]);
        let Geometry { view_from_world, clip_from_view, depth, .. } = picture.passes().geometry.as_ref().unwrap();
        let world_from_clip = (clip_from_view.as_dmat4() * view_from_world.as_dmat4()).inverse();
        for (pixel, (point, depth)) in self.points.iter().zip(depth).enumerate() {
            let found = world_from_clip.project_point3(place_of(pixel, SIZE).extend(*depth).as_dvec3()).as_vec3();
            assert!(point.map_or(*depth == 0.0, |point| point.distance(found) < 0.01), "{point:?} at {found}");
        }
    }
}

fn rgb() -> Vec<(&'static str, Vec<f32>)> {
    vec![("R", flat(0.1)), ("G", flat(0.2)), ("B", flat(0.3))]
}

#[test]
fn positions_alone_give_the_camera() {
    let shifted = Mat4::from_translation(Vec3::new(0.3, -0.2, 0.0)) * directx::perspective(0.4, 1.5, 0.5, 100.0);
    let orthographic = directx::orthographic(-3.0, 3.0, -2.0, 2.0, 0.1, 50.0);
    let usual = Render::usual().projection;
    for (projection, has_ball) in
        [(usual, true), (usual, false), (shifted, true), (orthographic, true), (orthographic, false)]
    {
        let render = Render::new(projection, has_ball);
        render.check(&open(vec![part(None, &[rgb(), render.position(["P.X", "P.Y", "P.Z"])].concat())]));
    }
}

#[test]
fn depth_takes_its_camera_from_the_header_or_from_a_file_beside_it() {
    let (render, folder) = (Render::usual(), tempfile::tempdir().unwrap());
    let with_depth = || part(None, &[rgb(), vec![("Z", render.depth())]].concat());
    let to_picture = Mat4::from_translation(Vec3::new(0.5, 0.5, 0.0)) * Mat4::from_scale(Vec3::new(0.5, -0.5, 1.0));
    for convention in [to_picture, Mat4::IDENTITY] {
        let mut stated = with_depth();
        stated.0.world_to_camera = Some((Mat4::from_scale(Vec3::new(1.0, 1.0, -1.0)) * render.view).to_cols_array());
        stated.0.world_to_normalized_device = Some((convention * render.projection * render.view).to_cols_array());
        render.check(&open(vec![stated]));
    }

    let (path, cameras) = (folder.path().join("shot.0007.exr"), folder.path().join("cameras.json"));
    save(&path, vec![with_depth()]);
    let [view, projection] = [render.view, render.projection].map(|matrix| matrix.transpose().to_cols_array_2d());
    std::fs::write(&cameras, serde_json::json!({ "0007": { "view": view, "projection": projection } }).to_string())
        .unwrap();
    render.check(&Picture::open(&path).unwrap());
    std::fs::write(&cameras, "{}").unwrap();
    let guessed = Picture::open(&path).unwrap();
    assert!(guessed.passes().geometry.is_some() && guessed.warnings()[0].contains("no usable camera"));
}

#[test]
fn passes_are_found_in_one_part_or_in_many() {
    let render = Render::usual();
    let blender = [
        ("Layer.Albedo.R", flat(9.0)),
        ("Layer.Albedo.G", flat(9.0)),
        ("Layer.Albedo.B", flat(9.0)),
        ("Layer.Combined.R", flat(0.1)),
        ("Layer.Combined.G", flat(0.2)),
        ("Layer.Combined.B", flat(0.3)),
        ("Layer.Depth.Z", render.depth()),
        ("Layer.Vector.X", flat(2.0)),
        ("Layer.Vector.Y", flat(3.0)),
    ];
    let one_part = vec![part(
        None,
        &[blender.into(), render.position(["Layer.Position.X", "Layer.Position.Y", "Layer.Position.Z"])].concat(),
    )];
    let many = vec![
        part(Some("P"), &render.position(["R", "G", "B"])),
        part(Some("depth"), &[("Z", render.depth())]),
        part(Some("backward"), &[("u", flat(2.0)), ("v", flat(3.0))]),
        part(Some("rgba"), &rgb()),
    ];
    for picture in [one_part, many].map(open) {
        render.check(&picture);
        assert_eq!(picture.image().to_rgb32f()[(5, 5)].0, [0.1, 0.2, 0.3]);
        assert_eq!(picture.passes().motion.as_ref().unwrap()[0], Vec2::new(2.0, -3.0));
    }
}

#[test]
fn grey_files_open_and_have_no_passes() {
    for channels in [vec![("Y", flat(0.4))], vec![("A", flat(1.0)), ("V", flat(0.4))], vec![("Z", flat(0.4))]] {
        let picture = open(vec![part(None, &channels)]);
        assert_eq!(picture.image().to_rgba32f()[(5, 5)].0, [0.4, 0.4, 0.4, 1.0]);
        assert!(picture.passes().geometry.is_none());
    }
}

#[test]
fn a_cropped_part_keeps_its_place_in_the_picture() {
    let mut cropped = part(None, &rgb());
    cropped.0.layer_position = (10, -4).into();
    let pixels = open(vec![cropped]).image().to_rgb32f();
    assert_eq!([(9, 0), (10, 0), (47, 27), (47, 28)].map(|place| pixels[place][0]), [0.0, 0.1, 0.1, 0.0]);
}

#[test]
fn the_camera_of_a_frame_from_blender_is_its_true_one() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/pictures");
    let picture = Picture::open(&folder.join("blender.exr")).unwrap();
    let truth: serde_json::Value =
        serde_json::from_slice(&std::fs::read(folder.join("blender-camera.json")).unwrap()).unwrap();
    let matrix = |name: &str| {
        Mat4::from_cols_array_2d(&serde_json::from_value(truth["0001"][name].clone()).unwrap()).transpose()
    };
    let found = picture.passes().geometry.as_ref().unwrap();
    let z_up_from_y_up = Mat4::from_rotation_x(std::f32::consts::FRAC_PI_2);
    assert!(found.view_from_world.abs_diff_eq(matrix("view") * z_up_from_y_up, 1e-3));
    assert!(
        [0, 1, 3].iter().all(|row| found.clip_from_view.row(*row).abs_diff_eq(matrix("projection").row(*row), 1e-3))
    );
    assert!(found.normals.as_ref().unwrap().last().unwrap().abs_diff_eq(Vec3::Y, 1e-3), "the floor faces up");
    assert!(picture.passes().motion.is_some());
}

proptest! {
    #![proptest_config(crate::seeded(64))]

    #[test]
    fn any_numbers_give_a_sound_depth_buffer_or_none(values in prop::collection::vec(prop::num::f32::ANY, 1..40), has_position: bool) {
        let noise = |shift| values.iter().copied().cycle().skip(shift).take(SIZE.0 * SIZE.1).collect::<Vec<_>>();
        let mut channels = [rgb(), vec![("Z", noise(0)), ("N.X", noise(1)), ("N.Y", noise(2)), ("N.Z", noise(3))]].concat();
        channels.extend([("P.X", noise(4)), ("P.Y", noise(5)), ("P.Z", noise(6))].into_iter().filter(|_| has_position));
        if let Some(found) = &open(vec![part(None, &channels)]).passes().geometry {
            prop_assert!(found.depth.iter().all(|depth| (0.0..=1.0).contains(depth)));
            prop_assert!((found.clip_from_view * found.view_from_world).is_finite() && found.focus > 0.0);
        }
    }
}
