//! Each effect does what it is for.

use glam::{DVec4, Vec4Swizzles};
use wgpu::TextureFormat;

use crate::support::{Picture, effect, gpu, grey, random};

fn paint(picture: &Picture, words: &str) -> Picture {
    gpu().paint(picture, &effect(words))
}

#[test]
fn an_edge_survives_while_noise_falls() {
    let step = Picture::new(48, 32, |x, y| grey(if x < 24 { 0.25 } else { 0.75 } + 0.08 * (random(x, y, 1) - 0.5)));
    let height = |picture: &Picture| picture.crop(24, 0, 1, 32).mean().x - picture.crop(23, 0, 1, 32).mean().x;
    for words in [
        "kuwahara quality=exact",
        "kuwahara",
        "kuwahara quality=fast",
        "kuwahara mode=generalized",
        "kuwahara mode=classic",
        "snn",
        "snn two_pass=true",
    ] {
        let painted = paint(&step, words);
        assert!(height(&painted) > 0.42, "`{words}` leaves {}", height(&painted));
        assert!(painted.crop(0, 0, 16, 32).variance() < 0.8 * step.crop(0, 0, 16, 32).variance(), "`{words}`");
    }
    assert!(height(&paint(&step, "blur")) < 0.2);
}

#[test]
fn no_halo_steepens_a_soft_step_without_the_overshoot_of_unsharp() {
    let soft = Picture::new(48, 8, |x, _| grey(0.3 + 0.4 * ((f64::from(x) - 23.5) / 5.0 + 0.5).clamp(0.0, 1.0)));
    let steepest = |picture: &Picture| (1..48).map(|x| picture.at(x, 4).x - picture.at(x - 1, 4).x).fold(0.0, f64::max);
    let overshoot = |picture: &Picture| picture.pixels.iter().map(|color| color.x - 0.7).fold(0.0, f64::max);
    let [no_halo, unsharp] =
        ["no_halo", "unsharp"].map(|method| paint(&soft, &format!("sharpen radius=6 method={method}")));
    assert!(steepest(&no_halo) > 1.05 * steepest(&soft), "{} against {}", steepest(&no_halo), steepest(&soft));
    let [no_halo, unsharp] = [&no_halo, &unsharp].map(overshoot);
    assert!(unsharp > 0.04 && no_halo < unsharp / 3.0, "{no_halo} against {unsharp}");
}

#[test]
fn box_hollows_a_small_disc_more_than_bell() {
    let disc = Picture::new(33, 33, |x, y| grey(if (x - 16).pow(2) + (y - 16).pow(2) <= 16 { 0.9 } else { 0.1 }));
    let [boxed, bell] =
        ["box", "bell"].map(|kernel| paint(&disc, &format!("snn radius=7 kernel={kernel}")).at(16, 16).x);
    assert!(boxed < 0.4 && bell > 0.7, "box {boxed}, bell {bell}");
}

#[test]
fn each_iteration_lowers_the_variance_of_noise() {
    let noise = Picture::new(48, 48, |x, y| grey(0.3 + 0.4 * random(x, y, 2)));
    for settings in ["quality=exact", "quality=fast", "mode=classic"] {
        let variances =
            [1, 2, 3, 4].map(|n| paint(&noise, &format!("kuwahara radius=3 {settings} iterations={n}")).variance());
        assert!(variances[0] < noise.variance() && variances.is_sorted_by(|a, b| a > b), "{settings}: {variances:?}");
    }
}

#[test]
fn more_levels_flatten_calm_areas_further() {
    let blotches = Picture::new(96, 96, |x, y| grey(0.5 + 0.03 * random(x / 6, y / 6, 3)));
    let [one, four] =
        [1, 4].map(|levels| paint(&blotches, &format!("kuwahara quality=exact radius=3 levels={levels}")).variance());
    assert!(four < 0.5 * one, "{four} against {one}");
}

#[test]
fn edges_mark_a_step_and_nothing_else() {
    let step = Picture::new(32, 8, |x, _| grey(if x < 16 { 0.2 } else { 0.8 }));
    let [plain, signed] = ["edges", "edges signed=true"].map(|words| paint(&step, words));
    assert!(plain.at(4, 4).x < 1e-3 && plain.at(15, 4).x > 0.2 && plain.at(16, 4).x > 0.2);
    assert!((signed.at(4, 4).x - 0.5).abs() < 1e-3 && signed.at(15, 4).x > 0.7 && signed.at(16, 4).x < 0.3);
}

#[test]
fn tonemap_leaves_an_ordinary_picture_alone_and_every_curve_is_monotonic() {
    let picture = Picture::busy(32, 24, 4);
    assert!(paint(&picture, "tonemap").largest_difference(&picture) < 1e-3);
    let ramp = Picture::new(200, 1, |x, _| grey(f64::from(x) / 50.0));
    for operator in ["neutral", "aces", "agx", "reinhard"] {
        let values: Vec<f64> =
            paint(&ramp, &format!("tonemap operator={operator}")).pixels.iter().map(|color| color.y).collect();
        assert!(values.is_sorted() && values[0] < 0.01 && (0.9..=1.001).contains(&values[199]), "{operator}");
    }
}

#[test]
fn levels_and_palette_leave_few_tones() {
    let ramp = Picture::new(256, 1, |x, _| grey(f64::from(x) / 255.0));
    for words in ["tonemap levels=4", "palette tones=4 wobble=0"] {
        let painted = paint(&ramp, words);
        let flat = (1..256).filter(|x| (painted.at(*x, 0).x - painted.at(x - 1, 0).x).abs() < 1e-3).count();
        assert!(flat > 170 && painted.at(250, 0).x - painted.at(5, 0).x > 0.5, "`{words}`: {flat} flat steps");
    }
}

#[test]
fn paper_has_grain_that_does_not_repeat_and_none_at_strength_zero() {
    let flat = Picture::flat(256, 64, grey(0.6));
    assert!(paint(&flat, "paper strength=0").largest_difference(&flat) < 1e-3);
    for surface in ["cold_press", "rough", "canvas"] {
        let sheet = paint(&flat, &format!("paper strength=1 surface={surface}"));
        let part = |left| sheet.crop(left, 0, 64, 64);
        let closest = (8..192).map(|shift| part(0).mean_square_error(&part(shift))).fold(f64::MAX, f64::min);
        assert!(sheet.variance() > 1e-4 && closest > 0.3 * sheet.variance(), "{surface}");
        assert!(
            sheet.mean_square_error(&paint(&flat, &format!("paper strength=1 surface={surface} seed=1")))
                > 0.3 * sheet.variance()
        );
    }
}

#[test]
fn pigment_settles_in_the_valleys_of_the_users_own_paper() {
    let mut gpu = gpu();
    let heights = gpu.upload(&Picture::new(32, 8, |x, _| grey(f64::from(x >= 16))), TextureFormat::Rgba8Unorm);
    gpu.painter.set_picture("sheet", &heights).unwrap();
    let painted = gpu.paint(&Picture::flat(32, 8, grey(0.6)), &effect("paper picture=sheet strength=1"));
    assert!(painted.at(6, 4).x + 0.1 < painted.at(24, 4).x);
}

#[test]
fn the_paper_changes_when_the_style_names_another_picture() {
    let mut gpu = gpu();
    for (name, is_high) in [("left", true), ("right", false)] {
        let heights = Picture::new(32, 8, |x, _| grey(f64::from((x < 16) == is_high)));
        let heights = gpu.upload(&heights, TextureFormat::Rgba8Unorm);
        gpu.painter.set_picture(name, &heights).unwrap();
    }
    let [left, right] = ["left", "right"].map(|name| {
        let painted = gpu.paint(&Picture::flat(32, 8, grey(0.6)), &effect(&format!("paper picture={name} strength=1")));
        painted.at(6, 4).x - painted.at(24, 4).x
    });
    assert!(left > 0.1 && right < -0.1, "{left} and {right}");
}

#[test]
fn watercolor_darkens_rims_and_ends_on_bare_paper() {
    let blue = DVec4::new(0.3, 0.45, 0.7, 1.0);
    let disc = Picture::new(128, 128, |x, y| if (x - 64).pow(2) + (y - 64).pow(2) < 1600 { blue } else { grey(1.0) });
    let calm = paint(&disc, "watercolor turbulence=0 granulation=0 wobble=0 bleeding=0");
    assert!(calm.at(64, 64).x > blue.x + 0.1, "diluted: {:.2}", calm.at(64, 64));
    assert!(calm.at(64, 25).x < calm.at(64, 64).x - 0.05, "a dried rim");
    let wash = paint(&Picture::flat(128, 128, blue), "watercolor");
    assert!(wash.at(0, 0).xyz().min_element() > 0.99 && wash.at(64, 64).x < 0.8);
}

#[test]
fn impasto_gives_relief_with_a_brush_and_without() {
    let flat = Picture::flat(96, 96, grey(0.6));
    let mut style = effect("brush variation=0 bristles=0");
    assert!(gpu().paint(&flat, &style).variance() < 1e-6);
    style.push(painterly_core::Effect::named("impasto").unwrap()).unwrap();
    style.set("impasto.canvas", 0.0).unwrap();
    assert!(gpu().paint(&flat, &style).variance() > 5e-5);
    assert!(paint(&flat, "impasto canvas=0").variance() > 5e-5);
    assert!(paint(&flat, "impasto canvas=0 relief=0").largest_difference(&flat) < 1e-3);
}
