//! Washes and drawings: what they take for shadow, what they leave bare, and how their lines run.

use std::f64::consts::TAU;

use glam::{DVec2, DVec3, DVec4, Vec4Swizzles};
use painterly_core::{Encoding, Input, Style};
use wgpu::TextureFormat;

use crate::support::{MEDIA, Picture, effect, gpu, grey};

fn light_of(encoded: f64) -> f64 {
    if encoded < 0.04045 { encoded / 12.92 } else { ((encoded + 0.055) / 1.055).powf(2.4) }
}

/// CIE L*, of anything but the very blackest.
fn lightness(color: DVec4) -> f64 {
    116.0 * color.xyz().map(light_of).dot(DVec3::new(0.2126, 0.7152, 0.0722)).cbrt() - 16.0
}

#[test]
fn no_medium_with_colour_lightens_a_dark_face_by_more_than_15() {
    let darkest = DVec4::new(0.26, 0.17, 0.125, 1.0);
    let is_in = |x: i32, y: i32, [left, top, across, down]: [f64; 4]| {
        ((DVec2::new(x.into(), y.into()) - DVec2::new(left, top)) / DVec2::new(across, down)).length() < 1.0
    };
    let features = [[135.0, 150.0, 11.0, 5.0], [185.0, 150.0, 11.0, 5.0], [160.0, 215.0, 22.0, 4.0]];
    let (night, washes) = (DVec4::new(0.1, 0.14, 0.2, 1.0), ["watercolor", "ink"].as_slice());
    for (wall, gain, media) in [(grey(0.8), 1.0, MEDIA.as_slice()), (night, 1.0, &MEDIA), (grey(0.8), 2.0, washes)] {
        let skin = darkest * gain;
        let portrait = Picture::new(320, 360, |x, y| match is_in(x, y, [160.0, 170.0, 70.0, 95.0]) {
            true if features.iter().any(|feature| is_in(x, y, *feature)) => grey(0.04),
            true => (skin * (1.0 + f64::from(160 - x) / 300.0)).with_w(1.0),
            false => wall,
        });
        let of_face = |picture: &Picture| picture.crop(115, 115, 90, 110).map(|color| grey(lightness(color))).mean().x;
        assert!((of_face(&portrait) - 20.0 * gain).abs() < 2.0);
        for name in media.iter().filter(|name| **name != "pencil") {
            let lifted = of_face(&gpu().paint(&portrait, &Style::builtin(name).unwrap())) - of_face(&portrait);
            assert!(lifted <= 15.0, "{name}: by {lifted:.1}");
        }
    }
}

#[test]
fn with_an_albedo_a_shadow_is_hatched_and_cooled_and_a_grey_thing_in_the_light_is_not() {
    let mut gpu = gpu();
    let color = gpu.upload(&Picture::flat(384, 192, grey(0.55)), TextureFormat::Rgba8Unorm);
    let own = Picture::new(384, 192, |x, _| grey(light_of(if x < 192 { 0.55 } else { 1.0 })));
    let albedo = gpu.upload(&own, TextureFormat::Rgba16Float);
    let input = Input::new(&color).encoding(Encoding::Srgb).albedo(&albedo);
    let mut halves = |words| {
        let painted = gpu.paint_input(&input, &effect(words));
        [16, 240].map(|left| painted.crop(left, 16, 128, 160).mean())
    };
    let [lit, shaded] = halves("hatching smudge=0");
    assert!(lit.y > 0.97 && shaded.y < 0.9, "{lit:.2} and {shaded:.2}");
    let [lit, shaded] = halves("watercolor turbulence=0 border=0");
    assert!((lit.z - lit.x).abs() < 0.04 && shaded.z - shaded.x > 0.1, "{lit:.2} and {shaded:.2}");
}

#[test]
fn a_drawn_contour_follows_its_edge_swells_and_thins_and_leaves_the_rest_bare() {
    const MIDDLE: DVec2 = DVec2::splat(200.0);
    const RADIUS: f64 = 130.0;
    let from_rim = |x: i32, y: i32| (DVec2::new(x.into(), y.into()) + 0.5).distance(MIDDLE) - RADIUS;
    let disc = Picture::new(400, 400, |x, y| grey(0.6 + 0.4 * (from_rim(x, y) + 0.5).clamp(0.0, 1.0)));
    let drawn = gpu().paint(&disc, &effect("outline sweep=14 width=3 wobble=2 pressure=1 ink=#000000"));
    let ink = drawn.remake(|x, y| grey(1.0 - drawn.at(x, y).y / disc.at(x, y).y));

    let width_at = |step: i32| {
        let points =
            (-8..=8).map(|out| MIDDLE + DVec2::from_angle(TAU * f64::from(step) / 360.0) * (RADIUS + f64::from(out)));
        points.map(|point| ink.at(point.x as i32, point.y as i32).y).sum::<f64>()
    };
    let mut widths: Vec<f64> = (0..360).map(width_at).collect();
    widths.sort_by(f64::total_cmp);
    assert!(widths[54] > 0.5 && widths[324] > 1.5 * widths[54], "{:.1} and {:.1}", widths[54], widths[324]);
    let stray = ink.remake(|x, y| if from_rim(x, y).abs() > 9.0 { ink.at(x, y) } else { grey(0.0) });
    assert!(stray.largest_difference(&Picture::flat(400, 400, grey(0.0))) < 0.01);
}

#[test]
fn a_brush_that_does_not_paint_still_shapes_the_washes() {
    let (mut gpu, photo) = (gpu(), Picture::busy(200, 360, 5));
    assert!(gpu.paint(&photo, &effect("brush paints=false")).largest_difference(&photo) < 1.0 / 255.0);
    let mut style = Style::builtin("watercolor").unwrap();
    let usual = gpu.paint(&photo, &style);
    style.set("brush.size", 70.0).unwrap();
    assert!(gpu.paint(&photo, &style).psnr(&usual) < 35.0);
}
