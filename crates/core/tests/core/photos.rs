//! Figures on photos that are not in the repository. `PAINTERLY_DATA` names their folder.

use std::path::PathBuf;

use painterly_core::Style;

use crate::support::{Picture, effect, gpu};

fn open(name: &str) -> Picture {
    Picture::open(PathBuf::from(std::env::var_os("PAINTERLY_DATA").expect("PAINTERLY_DATA is set")).join(name))
}

#[test]
#[ignore = "needs PAINTERLY_DATA"]
fn exact_matches_blender() {
    for name in ["astronaut", "coffee"] {
        let painted = gpu().paint(&open(&format!("photos/{name}.png")), &effect("kuwahara quality=exact"));
        let db = painted.in_8_bits().psnr(&open(&format!("expected/{name}-blender-r6.png")));
        println!("{name}: {db:.1} dB");
        assert!(db >= 44.0);
    }
}

#[test]
#[ignore = "needs PAINTERLY_DATA"]
fn the_fixed_taps_stay_near_exact_on_the_mosaic() {
    let mosaic = open("photos/mosaic-1080p.png");
    for (radius, least) in [(6, [40.0, 35.0]), (12, [39.0, 34.0]), (24, [37.0, 32.0])] {
        let paint =
            |quality| gpu().paint(&mosaic, &effect(&format!("kuwahara radius={radius} quality={quality}"))).in_8_bits();
        let exact = paint("exact");
        let db = ["balanced", "fast"].map(|quality| paint(quality).psnr(&exact));
        println!("radius {radius}: {db:.2?} dB");
        assert!(db[0] >= least[0] && db[1] >= least[1]);
    }
}

#[test]
#[ignore = "needs PAINTERLY_DATA"]
fn the_fixed_taps_flicker_little_more_than_exact() {
    let photo = open("photos/mosaic-1080p.png").crop(500, 300, 900, 500);
    let slid =
        |picture: &Picture, by: f64| picture.remake(|x, y| picture.sample(f64::from(x) + 0.5 + by, f64::from(y) + 0.5));
    let frames = [0.0, 0.25, 0.5, 0.75, 1.0].map(|by| slid(&photo, by).in_8_bits());
    for radius in [6, 12, 24] {
        // The RMS change from one frame to the next, once the slide is undone.
        let flicker = |quality| {
            let painted = frames
                .each_ref()
                .map(|frame| gpu().paint(frame, &effect(&format!("kuwahara radius={radius} quality={quality}"))));
            painted.windows(2).map(|pair| slid(&pair[0], 0.25).mean_square_error(&pair[1])).sum::<f64>().sqrt()
        };
        let ratios = ["balanced", "fast"].map(|quality| flicker(quality) / flicker("exact"));
        println!("radius {radius}: {ratios:.2?} times the flicker of exact");
        assert!(ratios.iter().all(|ratio| *ratio <= 1.2));
    }
}

/// The mean of CIE L*.
fn lightness(picture: &Picture) -> f64 {
    let of_pixel = |color: &glam::DVec4| {
        let light = color.truncate().map(|value| ((value.max(0.0) + 0.055) / 1.055).powf(2.4));
        (116.0 * light.dot(glam::dvec3(0.2126, 0.7152, 0.0722)).cbrt() - 16.0).max(0.0)
    };
    picture.pixels.iter().map(of_pixel).sum::<f64>() / picture.pixels.len() as f64
}

#[test]
#[ignore = "needs PAINTERLY_DATA"]
fn a_photo_keeps_its_lightness_under_the_brush() {
    for photo in ["astronaut", "coffee", "chelsea"].map(|name| open(&format!("photos/{name}.png"))) {
        for name in ["painterly", "oil", "gouache", "pastel", "impressionist"] {
            let change = lightness(&gpu().paint(&photo, &Style::builtin(name).unwrap())) - lightness(&photo);
            assert!(change.abs() < 10.0, "{name}: {change:.1}");
        }
    }
}
