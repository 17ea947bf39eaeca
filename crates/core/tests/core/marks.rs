//! Marks belong to surfaces, and to the picture rather than to its pixels.

use glam::DVec3;
use painterly_core::Style;

use crate::support::{Lens, MEDIA, Picture, Shot, effect, gpu};

#[test]
fn with_rest_positions_marks_stay_on_a_moving_object() {
    // Through this lens, the ball moves by exactly 12 pixels.
    let [before, after] = [0.0, 0.18].map(|x| Shot::new([320, 240], Lens::Orthographic, 25.0, DVec3::X * x));
    for words in [
        "brush size=14 variation=1",
        "watercolor granulation=0 border=0 turbulence=2 wobble=0 edge_darkening=0 glazes=0",
    ] {
        let change = |with_rest_positions| {
            let [before, after] =
                [&before, &after].map(|shot| shot.paint(&mut gpu(), &effect(words), with_rest_positions));
            before.crop(125, 85, 70, 70).mean_square_error(&after.crop(137, 85, 70, 70))
        };
        assert!(change(true) < 0.1 * change(false), "`{words}`: {:e} against {:e}", change(true), change(false));
    }
}

#[test]
fn a_style_has_the_same_marks_at_every_resolution() {
    let shrunk =
        |picture: &Picture, by: i32| Picture::new(120, 135, |x, y| picture.crop(by * x, by * y, by, by).mean());
    let [small, large] = [[480, 540], [960, 1080]].map(Shot::usual);
    for name in MEDIA {
        let style = Style::builtin(name).unwrap();
        let mut reseeded = style.clone();
        for stage in style.stages().iter().filter(|stage| stage.get("seed").is_some()) {
            reseeded.set(&format!("{}.seed", stage.id()), 1).unwrap();
        }
        let mut gpu = gpu();
        let [same, other] = [&style, &reseeded].map(|style| shrunk(&small.paint(&mut gpu, style, false), 4));
        let large = shrunk(&large.paint(&mut gpu, &style, false), 8);
        let ratio = large.mean_square_error(&same) / large.mean_square_error(&other);
        println!("{name}: {ratio:.3}");
        assert!(ratio < 0.15, "{name}: {ratio:.3}");
    }
}

#[test]
fn a_floor_at_a_grazing_angle_gets_no_line_and_a_silhouette_does() {
    let shot = Shot::new([320, 240], Lens::Standard, 2.0, DVec3::ZERO);
    let inked = shot.paint(&mut gpu(), &effect("outline colors=0"), false);
    let horizon = (0..240).find(|y| shot.depth.at(0, *y).x < 1.0).unwrap();
    let floor = |picture: &Picture| picture.crop(0, horizon + 6, 70, 234 - horizon);
    assert!(floor(&inked).largest_difference(&floor(&shot.color)) < 1e-3);
    assert!((35..60).any(|y| inked.at(160, y).x < 0.2));
}

#[test]
fn hatching_darkens_shadows_only() {
    let halves = Picture::new(96, 48, |x, _| crate::support::grey(if x < 48 { 0.3 } else { 0.9 }));
    let inked = gpu().paint(&halves, &effect("outline colors=0 hatching=0.6"));
    assert!(inked.crop(0, 0, 40, 48).variance() > 1e-3 && inked.crop(56, 0, 40, 48).variance() < 1e-6);
}

#[test]
fn every_style_keeps_a_seamless_texture_seamless() {
    let flat = Picture::flat(384, 320, glam::DVec4::new(0.6, 0.4, 0.2, 1.0)).wrapping();
    for name in MEDIA {
        let painted = gpu().paint(&flat, &Style::builtin(name).unwrap());
        let across_x = |x| painted.crop(x - 1, 0, 1, 320).mean_square_error(&painted.crop(x, 0, 1, 320));
        let across_y = |y| painted.crop(0, y - 1, 384, 1).mean_square_error(&painted.crop(0, y, 384, 1));
        assert!(across_x(0) <= 1.2 * (1..384).map(across_x).fold(0.0, f64::max), "{name}");
        assert!(across_y(0) <= 1.2 * (1..320).map(across_y).fold(0.0, f64::max), "{name}");
    }
}
