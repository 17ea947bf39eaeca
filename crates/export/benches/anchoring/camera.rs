//! Measures how well marks stay on their surfaces when the camera moves.

use glam::{Mat4, Vec2, Vec3};
use painterly_assets::{Source, Up};
use painterly_core::{Camera, Encoding, Input, Output, Painter, Style};
use painterly_export::{open_gpu, wait};
use painterly_frames::Gpu;
use painterly_scene::{Backdrop, Lighting, Orbit, Region, Rendered, Renderer, SceneView, Set};

use crate::marks::{JUMP, with_and_without_marks};

const SIZE: [u32; 2] = [960, 540];

/// Two renderers of the still life, so that two frames can be held at once.
pub fn studio() -> (Gpu, [Renderer; 2], Orbit, Lighting) {
    let Source::Scene(scene) = Source::open("builtin:still-life".as_ref(), &Default::default(), &|_| ()).unwrap()
    else {
        panic!("a scene")
    };
    let gpu = open_gpu().unwrap();
    let renderers = [(); 2].map(|()| Renderer::new(&gpu.device, &gpu.queue, scene.clone()));
    (gpu, renderers, Orbit::framing(&scene, Up::Y), Lighting::for_scene(&scene, Up::Y))
}

pub fn render(gpu: &Gpu, renderer: &mut Renderer, orbit: Orbit, lighting: Lighting) -> Rendered {
    let mut encoder = gpu.encoder();
    // Its ground fills the picture, so that all of that can be followed.
    let mut view = SceneView::new(orbit, lighting);
    view.backdrop = Backdrop::Set(Set::Haze);
    let rendered = renderer.draw(&mut encoder, &view, 0.0, Region::whole(SIZE)).rendered;
    gpu.queue.submit([encoder.finish()]);
    rendered
}

fn download(gpu: &Gpu, view: &wgpu::TextureView) -> Vec<f32> {
    let mut values = Vec::new();
    let read =
        |_, row: &[u8]| values.extend(row.as_chunks().0.iter().map(|half| half::f16::from_ne_bytes(*half).to_f32()));
    wait(gpu, gpu.read_rows(view, [0, 0], SIZE, read)).unwrap();
    assert!(gpu.take_stray_error().is_none());
    values
}

struct Painted {
    color: Vec<f32>,
    /// Along the view axis.
    distance: Vec<f32>,
}

/// Paints the colour of one frame with the geometry of another, or of the same.
fn paint(gpu: &Gpu, painter: &mut Painter, style: &Style, color: &Rendered, geometry: &Rendered) -> Painted {
    let Rendered { depth, normals, matrices, .. } = geometry;
    let camera = Camera::new(matrices.view_from_world.to_cols_array_2d(), matrices.clip_from_view.to_cols_array_2d());
    let input = Input::new(&color.color)
        .encoding(Encoding::Srgb)
        .scene_referred(true)
        .depth(depth, camera.focus(1.0))
        .normals(normals);
    let (mut encoder, target) = (gpu.encoder(), gpu.target(SIZE, wgpu::TextureFormat::Rgba16Float));
    painter.keep_passes(["input.depth"]);
    painter.paint(&mut encoder, &input, &Output::new(&target).encoding(Encoding::Srgb), style).unwrap();
    gpu.queue.submit([encoder.finish()]);
    let distance = download(gpu, painter.pass_texture("input.depth").unwrap()).into_iter().step_by(2).collect();
    Painted { color: download(gpu, &target), distance }
}

/// For each pixel of the second frame that the first shows too: its index, and where it lies in the first.
fn correspondences(frames: [&Rendered; 2], painted: &[Painted; 2]) -> Vec<(usize, Vec2)> {
    let size = Vec2::new(SIZE[0] as f32, SIZE[1] as f32);
    let [first, second] = frames.map(|frame| frame.matrices);
    let first_from_second: Mat4 = first.view_from_world * second.view_from_world.inverse();
    let focal = Vec2::new(second.clip_from_view.x_axis.x, -second.clip_from_view.y_axis.y) * 0.5 * size;
    let find = |index: usize| {
        let position = Vec2::new((index % SIZE[0] as usize) as f32, (index / SIZE[0] as usize) as f32) + 0.5;
        let point = first_from_second
            .transform_point3(((position - 0.5 * size) / focal).extend(-1.0) * painted[1].distance[index]);
        let there = point.truncate() / -point.z * focal + 0.5 * size;
        let is_inside = there.cmpgt(Vec2::ONE).all() && there.cmplt(size - 1.0).all();
        let is_seen = is_inside
            && (painted[0].distance[there.y as usize * SIZE[0] as usize + there.x as usize] / -point.z - 1.0).abs()
                < 0.01;
        is_seen.then_some((index, there))
    };
    (0..painted[1].distance.len()).filter_map(find).collect()
}

/// The change from the first frame, carried onto the second, at each of these pixels.
fn changes(painted: &[Painted; 2], pairs: &[(usize, Vec2)]) -> impl Iterator<Item = Vec3> {
    let at = |frame: usize, index: usize| Vec3::from_slice(&painted[frame].color[4 * index..]);
    pairs.iter().map(move |(index, there)| {
        let (corner, t) = ((there - 0.5).floor(), (there - 0.5).fract());
        let row = |dy: usize| {
            let left = (corner.y as usize + dy) * SIZE[0] as usize + corner.x as usize;
            at(0, left).lerp(at(0, left + 1), t.x)
        };
        at(1, *index) - row(0).lerp(row(1), t.y)
    })
}

fn reprojection_error(painted: &[Painted; 2], pairs: &[(usize, Vec2)]) -> f64 {
    changes(painted, pairs).map(|change| f64::from(change.length())).sum::<f64>() / pairs.len() as f64
}

/// For a slow orbit, pan and zoom: how many more pixels in a hundred jump than do without paint.
pub fn jumps(style: &str) -> [f64; 3] {
    let (gpu, [mut first, mut second], orbit, lighting) = studio();
    let mut painter = Painter::new(&gpu.device, &gpu.queue);
    let before = render(&gpu, &mut first, orbit, lighting);
    moves(orbit, 0.25).map(|moved| {
        let after = render(&gpu, &mut second, moved, lighting);
        let [painted, plain] = [style, "none"].map(|name| {
            let style = Style::builtin(name).unwrap();
            let frames = [&before, &after].map(|frame| paint(&gpu, &mut painter, &style, frame, frame));
            let pairs = correspondences([&before, &after], &frames);
            changes(&frames, &pairs).filter(|change| change.abs().max_element() > JUMP).count() as f64
                / pairs.len() as f64
        });
        100.0 * (painted - plain)
    })
}

/// At a `speed` of 1, an orbit by 1°, a pan by about 5 pixels, and a zoom by 2 %.
fn moves(orbit: Orbit, speed: f32) -> [Orbit; 3] {
    [
        Orbit { azimuth: orbit.azimuth + speed, ..orbit },
        Orbit { target: orbit.target + orbit.rotation() * Vec3::new(0.016, 0.01, 0.0) * speed, ..orbit },
        Orbit { zoom: 1.0 + 0.02 * speed, ..orbit },
    ]
}

/// Whether depth jumps within three pixels. A mark that overshoots a silhouette moves with what is
/// in front, but is carried along with what is behind, so there even a perfect mark counts as an error.
fn is_near_silhouette(distance: &[f32], index: usize) -> bool {
    let width = SIZE[0] as usize;
    let around =
        (0..49).filter_map(|step| distance.get((index + step / 7 * width + step % 7).checked_sub(3 * width + 3)?));
    around.into_iter().any(|other| (other / distance[index] - 1.0).abs() > 0.04)
}

/// For an orbit, a pan and a zoom: the error that a style's marks add, over what they add if they are fixed to the
/// screen. Each is given for all pixels, and for those away from silhouettes.
pub fn ratios(style: &str) -> [[f64; 2]; 3] {
    let (gpu, [mut first, mut second], orbit, lighting) = studio();
    let mut painter = Painter::new(&gpu.device, &gpu.queue);
    let before = render(&gpu, &mut first, orbit, lighting);
    let [marked, unmarked] = with_and_without_marks(style);
    moves(orbit, 1.0).map(|moved| {
        let after = render(&gpu, &mut second, moved, lighting);
        let mut frames = |style, geometry| {
            [(&before, &before), (&after, geometry)]
                .map(|(color, geometry)| paint(&gpu, &mut painter, style, color, geometry))
        };
        // With the first frame's geometry, the second gets the very same marks in the same places on screen.
        let painted = [frames(&unmarked, &after), frames(&marked, &after), frames(&marked, &before)];
        let all = correspondences([&before, &after], &painted[0]);
        let inner: Vec<_> =
            all.iter().copied().filter(|(index, _)| !is_near_silhouette(&painted[0][1].distance, *index)).collect();
        assert!(inner.len() > painted[0][0].distance.len() * 8 / 10);
        [all, inner].map(|pairs| {
            let [plain, anchored, fixed] = painted.each_ref().map(|painted| reprojection_error(painted, &pairs));
            (anchored - plain) / (fixed - plain)
        })
    })
}
