//! The brush: its strokes keep their order, build the silhouette, and are mended by the finishing coats.

use glam::{DVec2, DVec4};
use painterly_core::{Camera, Encoding, Input, Output, Style};
use wgpu::TextureFormat::{Rgba8Unorm, Rgba32Float};

use crate::support::{Gpu, Picture, effect, gpu, grey, random};

fn finished(gpu: &mut Gpu, picture: &Picture, style: &Style, amount: f32) -> Picture {
    let color = gpu.upload(picture, Rgba8Unorm);
    gpu.paint_input(&Input::new(&color).finish(amount), style)
}

#[test]
fn overlapping_strokes_never_swap_in_a_pan() {
    const SIZE: [i32; 2] = [440, 360];
    let (mut gpu, style) = (gpu(), effect("brush size=14 layers=1 variation=1 broken=0.6 bristles=0"));
    let color = gpu.upload(&Picture::flat(SIZE[0], SIZE[1], grey(0.6)), Rgba8Unorm);
    let wall = gpu.upload(&Picture::flat(SIZE[0], SIZE[1], grey(0.5)), Rgba32Float);
    // An orthographic camera that sees one unit in each pixel.
    let projection = glam::Mat4::from_scale(glam::vec3(2.0 / SIZE[0] as f32, 2.0 / SIZE[1] as f32, -0.1));
    let [first, others @ ..] = [0, 1, 2, 3, 5, 8, 13].map(|step| {
        let view = glam::Mat4::from_translation(glam::vec3(-2.0, 1.0, 0.0) * step as f32);
        let camera = Camera::new(view.to_cols_array_2d(), projection.to_cols_array_2d());
        let input = Input::new(&color).encoding(Encoding::Srgb).depth(&wall, camera);
        // Strokes that are pinned beyond the border come and go.
        gpu.paint_input(&input, &style).crop(130 - 2 * step, 120 - step, 200, 130)
    });
    assert!(first.variance() > 1e-3, "the strokes differ enough for a swap to show");
    for other in &others {
        let swapped = first.pixels.iter().zip(&other.pixels).filter(|(a, b)| (**a - **b).abs().max_element() > 0.03);
        assert!(swapped.count() < 10, "{}", first.largest_difference(other));
    }
}

#[test]
fn strokes_build_the_silhouette_which_strays_by_a_few_pixels() {
    const RADIUS: f64 = 260.0;
    // Not the colour of skin, whose outline is kept more closely.
    let [figure, ground] = [DVec4::new(0.85, 0.15, 0.2, 1.0), DVec4::new(0.25, 0.3, 0.4, 1.0)];
    let from_middle = |x: i32, y: i32| DVec2::new(f64::from(x) - 360.0, f64::from(y) - 540.0).length();
    let disc = Picture::new(720, 1080, |x, y| figure.lerp(ground, (from_middle(x, y) - RADIUS + 0.5).clamp(0.0, 1.0)));
    for name in ["oil", "painterly", "gouache"] {
        let painted = finished(&mut gpu(), &disc, &Style::builtin(name).unwrap(), 1.0);
        let is_astray = |(x, y): &(i32, i32)| {
            let is_figure = painted.at(*x, *y).x - painted.at(*x, *y).z > 0.2;
            (from_middle(*x, *y) - RADIUS).abs() < 40.0 && is_figure != (from_middle(*x, *y) < RADIUS)
        };
        let astray = (0..720).flat_map(|x| (0..1080).map(move |y| (x, y))).filter(is_astray).count();
        let pixels = astray as f64 / (std::f64::consts::TAU * RADIUS);
        assert!((1.5..8.0).contains(&pixels), "{name}: {pixels:.2}");
    }
}

#[test]
fn the_finishing_coats_come_only_when_asked_for_and_mend_the_painting_as_they_fade_in() {
    let (mut gpu, photo, style) = (gpu(), Picture::busy(300, 240, 2).in_8_bits(), effect("brush variation=0"));
    let steady = gpu.paint(&photo, &style);
    let [none, half, whole] = [0.0, 0.5, 1.0].map(|amount| finished(&mut gpu, &photo, &style, amount));
    assert!(none.largest_difference(&steady) < 2e-3);
    let errors = [&whole, &steady].map(|painted| painted.mean_square_error(&photo));
    assert!(errors[0] < 0.8 * errors[1], "{errors:?}");
    assert!((0.15..0.35).contains(&(half.mean_square_error(&steady) / whole.mean_square_error(&steady))));

    let [color, target] = [(); 2].map(|()| gpu.texture(8, 8, Rgba8Unorm));
    assert!(gpu.run(&Input::new(&color).finish(f32::NAN), &Output::new(&target), &style).is_err());
}

#[test]
fn the_plan_gathers_near_hues_and_spreads_a_dull_subjects_tones() {
    let of_hue =
        |angle: f64| DVec4::new(0.5 + 0.2 * angle.cos(), 0.5 + 0.2 * angle.sin(), 0.5 - 0.2 * angle.cos(), 1.0);
    let patch_among = |other: f64| {
        let picture = Picture::new(128, 128, |x, y| of_hue(if x.max(y) < 16 { 0.3 } else { other }));
        gpu().paint(&picture, &effect("pigments limit=1 masses=0 drift=0 modelling=0")).at(4, 4)
    };
    assert!(patch_among(0.7).y > patch_among(-0.1).y + 0.005);

    let dull = Picture::new(128, 128, |x, y| grey(0.4 + 0.2 * random(x / 4, y / 4, 1)));
    let mut gpu = gpu();
    let (color, style) = (gpu.upload(&dull, Rgba8Unorm), effect("pigments masses=1 drift=0"));
    // A tile that comes without an overview has no plan.
    let [planned, unplanned] =
        [[128, 128], [999, 128]].map(|size| gpu.paint_input(&Input::new(&color).tile([0, 0], size), &style));
    assert!(planned.variance() > 1.15 * unplanned.variance(), "{} {}", planned.variance(), unplanned.variance());
}

#[test]
fn noise_gives_the_filter_dabs_where_the_picture_is_smooth_and_leaves_texture_alone() {
    let halves = Picture::new(256, 128, |x, y| grey(if x < 128 { 0.6 } else { 0.1 + 0.8 * random(x / 3, y / 3, 1) }));
    let [plain, rough] =
        [0, 1].map(|noise| gpu().paint(&halves, &effect(&format!("kuwahara radius=10 noise={noise}"))));
    let change = |left| plain.crop(left, 0, 90, 128).mean_square_error(&rough.crop(left, 0, 90, 128));
    assert!(plain.crop(0, 0, 90, 128).variance() < 1e-6 && rough.crop(0, 0, 90, 128).variance() > 1e-4);
    assert!(change(166) < 0.5 * change(0), "{} {}", change(166), change(0));
}
