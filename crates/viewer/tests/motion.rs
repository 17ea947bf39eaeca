//! What happens between frames when the camera moves: marks travel with their surfaces, and little is redrawn.

use glam::{Mat4, Vec2, Vec3};
use painterly_core::{Camera, Encoding, Input, Output, Painter, Style};
use painterly_scene::{Lighting, Orbit, Region, Rendered, Renderer, Source, Up};
use painterly_viewer::Gpu;

const SIZE: [u32; 2] = [960, 540];

/// Two renderers of the still life, so that two frames can be held at once.
fn studio() -> (Gpu, [Renderer; 2], Orbit, Lighting) {
    let Source::Scene(scene) = Source::open("builtin:still-life".as_ref(), &|_| ()).unwrap() else { panic!("a scene") };
    let gpu = Gpu::headless().unwrap();
    let renderers = [(); 2].map(|()| Renderer::new(&gpu.device, &gpu.queue, scene.clone()));
    (gpu, renderers, Orbit::framing(&scene, Up::Y), Lighting::for_scene(&scene, Up::Y))
}

fn render(gpu: &Gpu, renderer: &mut Renderer, orbit: Orbit, lighting: Lighting) -> Rendered {
    let mut encoder = gpu.encoder();
    let rendered = renderer.render(&mut encoder, &orbit, &lighting, Region::whole(SIZE));
    gpu.finish(encoder).unwrap();
    rendered
}

fn download(gpu: &Gpu, view: &wgpu::TextureView) -> Vec<f32> {
    let mut values = Vec::new();
    let read =
        |_, row: &[u8]| values.extend(row.as_chunks().0.iter().map(|half| half::f16::from_ne_bytes(*half).to_f32()));
    gpu.read_rows(view, [0, 0], SIZE, read).unwrap();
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
    gpu.finish(encoder).unwrap();
    Painted { color: download(gpu, &target), distance: download(gpu, painter.pass_texture("input.depth").unwrap()) }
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

/// The mean squared difference between the second frame and the first, carried onto it.
fn reprojection_error(painted: &[Painted; 2], pairs: &[(usize, Vec2)]) -> f64 {
    let at = |frame: usize, index: usize| Vec3::from_slice(&painted[frame].color[4 * index..]);
    let error = |(index, there): &(usize, Vec2)| {
        let (corner, t) = ((there - 0.5).floor(), (there - 0.5).fract());
        let row = |dy: usize| {
            let left = (corner.y as usize + dy) * SIZE[0] as usize + corner.x as usize;
            at(0, left).lerp(at(0, left + 1), t.x)
        };
        f64::from(row(0).lerp(row(1), t.y).distance_squared(at(1, *index)))
    };
    pairs.iter().map(error).sum::<f64>() / pairs.len() as f64
}

#[test]
fn marks_add_at_most_a_third_of_the_error_of_marks_fixed_to_the_screen() {
    let (gpu, [mut first, mut second], orbit, lighting) = studio();
    let mut painter = Painter::new(&gpu.device, &gpu.queue);
    let before = render(&gpu, &mut first, orbit, lighting);
    let moves = [
        ("orbit", Orbit { azimuth: orbit.azimuth + 0.5, ..orbit }),
        ("pan", Orbit { target: orbit.target + orbit.rotation() * Vec3::new(0.008, 0.005, 0.0), ..orbit }),
        ("zoom", Orbit { zoom: 1.01, ..orbit }),
    ];
    let mut worst = 0.0;
    for (motion, moved) in moves {
        let after = render(&gpu, &mut second, moved, lighting);
        for name in ["painterly", "oil", "gouache", "watercolor", "ink"] {
            // The sheet is meant to stay where it is, and so is the border of a wash.
            let mut style = Style::builtin(name).unwrap();
            for path in ["paper.strength", "impasto.canvas", "watercolor.granulation", "watercolor.border"] {
                style.set(path, 0.0).ok();
            }
            let mut unmarked = style.clone();
            for id in ["brush", "impasto", "watercolor", "outline", "palette"] {
                unmarked.remove(id).ok();
            }
            let mut frames = |style, geometry| {
                [(&before, &before), (&after, geometry)]
                    .map(|(color, geometry)| paint(&gpu, &mut painter, style, color, geometry))
            };
            // With the first frame's geometry, the second gets the very same marks in the same places on screen.
            let [plain, anchored, fixed] = [frames(&unmarked, &after), frames(&style, &after), frames(&style, &before)];
            let pairs = correspondences([&before, &after], &plain);
            assert!(pairs.len() > plain[0].distance.len() * 9 / 10);
            let [plain, anchored, fixed] = [plain, anchored, fixed].map(|painted| reprojection_error(&painted, &pairs));
            let ratio = (anchored - plain) / (fixed - plain);
            println!("{motion:6}{name:11}{ratio:.2}   (plain {plain:.2e}, anchored {anchored:.2e}, fixed {fixed:.2e})");
            worst = ratio.max(worst);
        }
    }
    assert!(worst <= 1.0 / 3.0);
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
