//! The host's map of dials.

use glam::DVec4;
use painterly_core::{Encoding, Input, Style};
use wgpu::TextureFormat::{Rgba8Unorm, Rgba32Float};

use crate::support::{MEDIA, Picture, Shot, effect, gpu, grey};

const NEUTRAL: DVec4 = DVec4::new(0.25, 0.25, 0.25, 0.5);

fn paint(picture: &Picture, dials: &Picture, style: &Style) -> Picture {
    let mut gpu = gpu();
    let [color, dials] = [picture, dials].map(|own| gpu.upload(own, Rgba8Unorm));
    gpu.paint_input(&Input::new(&color).dials(&dials), style)
}

#[test]
fn a_neutral_map_of_8_bits_changes_nothing() {
    let picture = Picture::busy(160, 120, 1);
    for name in ["kuwahara", "brush", "hatching", "outline sweep=8"] {
        let plain = gpu().paint(&picture, &effect(name));
        let psnr = paint(&picture, &picture.map(|_| NEUTRAL), &effect(name)).psnr(&plain);
        assert!(psnr > 45.0, "{name}: {psnr} dB");
    }
}

#[test]
fn an_unpainted_object_has_no_halo_in_any_medium() {
    let from_middle = |x: i32, y: i32| f64::from(x - 160).hypot(f64::from(y - 270));
    let picture =
        Picture::new(
            320,
            540,
            |x, y| if from_middle(x, y) < 70.0 { DVec4::new(0.8, 0.1, 0.1, 1.0) } else { grey(0.6) },
        );
    let dials = picture.remake(|x, y| if from_middle(x, y) < 70.0 { NEUTRAL.with_x(0.0) } else { NEUTRAL });
    for name in MEDIA {
        let painted = paint(&picture, &dials, &Style::builtin(name).unwrap());
        let inside = painted.crop(120, 230, 80, 80);
        assert!(inside.largest_difference(&Picture::flat(80, 80, inside.mean())) < 0.01, "{name}");
        let redness = |radii: std::ops::Range<f64>| {
            let ring = |x, y| f64::from(radii.contains(&from_middle(x, y)));
            let sums = painted.remake(|x, y| painted.at(x, y).with_w(1.0) * ring(x, y)).mean();
            (sums.x - sums.y) / sums.w
        };
        let halo = redness(72.0..77.0) - redness(100.0..140.0);
        assert!(halo < 0.05, "{name}: {halo:.3}, against 0.7 within");
    }
}

#[test]
fn each_dial_makes_its_own_half_finer_or_broader() {
    let (picture, style) = (Picture::busy(400, 200, 3), effect("brush size=20 layers=3"));
    let errors = |left: DVec4| {
        let painted = paint(&picture, &picture.remake(|x, _| if x < 200 { left } else { NEUTRAL }), &style);
        [0, 280].map(|x| painted.crop(x, 0, 120, 200).mean_square_error(&picture.crop(x, 0, 120, 200)))
    };
    let [usual, other_half] = errors(NEUTRAL);
    for (finer, broader) in [
        (NEUTRAL.with_y(0.1), NEUTRAL.with_y(0.7)),
        (NEUTRAL.with_z(0.5), NEUTRAL.with_z(0.0)),
        (NEUTRAL.with_w(1.0), NEUTRAL.with_w(0.0)),
    ] {
        let ([fine, beside_fine], [broad, beside_broad]) = (errors(finer), errors(broader));
        assert!(fine < 0.9 * usual && broad > 1.1 * usual, "{finer}: {fine} and {broad}, against {usual}");
        assert_eq!([beside_fine, beside_broad], [other_half; 2]);
    }
}

#[test]
fn dials_with_a_depth_of_their_own_count_only_where_they_are_seen() {
    let (shot, mut gpu, style) = (Shot::usual([96, 96]), gpu(), effect("edges"));
    // On the right, the unpainted thing lies behind the scene.
    let behind = shot.depth.remake(|x, y| shot.depth.at(x, y) + if x < 48 { 0.0 } else { 0.02 });
    let dials = shot.depth.map(|_| NEUTRAL.with_x(0.0));
    let [color, depth, behind, dials] =
        [&shot.color, &shot.depth, &behind, &dials].map(|own| gpu.upload(own, Rgba32Float));
    let input = Input::new(&color).encoding(Encoding::Srgb).depth(&depth, shot.camera);
    let painted = gpu.paint_input(&input, &style);
    let directed = gpu.paint_input(&input.dials(&dials).dials_depth(&behind), &style);
    let gap = |other: &Picture, left| directed.crop(left, 20, 44, 76).largest_difference(&other.crop(left, 20, 44, 76));
    assert!(gap(&shot.color, 0) < 3e-3 && gap(&painted, 0) > 0.1 && gap(&painted, 52) < 3e-3);
}

#[test]
fn the_rim_alone_leaves_the_inside_of_a_cut_out_clear() {
    let busy = Picture::busy(120, 120, 2);
    let disc = busy.remake(|x, y| busy.at(x, y) * f64::from((x - 60).pow(2) + (y - 60).pow(2) < 2500));
    let [all, rim] = ["outline colors=1", "outline colors=1 rim=true"].map(|words| gpu().paint(&disc, &effect(words)));
    let inside = |own: &Picture| own.crop(32, 32, 56, 56).largest_difference(&disc.crop(32, 32, 56, 56));
    assert!(inside(&all) > 0.2 && inside(&rim) < 3e-3 && rim.largest_difference(&disc) > 0.2);
}
