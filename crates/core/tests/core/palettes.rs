//! The user's palette.

use glam::{DVec3, DVec4};
use painterly_core::{Style, Value, palette_of};

use crate::support::{MEDIA, Picture, effect, gpu};

const BLUES: &str = "#102a66,#2060b0,#60b0e0";

fn lightness(color: DVec4) -> f64 {
    let light = color.truncate().map(|value| ((value + 0.055) / 1.055).powf(2.4));
    116.0 * light.dot(DVec3::new(0.2126, 0.7152, 0.0722)).cbrt() - 16.0
}

#[test]
fn the_colours_are_the_palettes_and_the_values_the_pictures() {
    let picture = Picture::busy(96, 96, 4);
    let mixed = gpu().paint(&picture, &effect(&format!("swatches colors={BLUES}")));
    assert!(mixed.pixels.iter().all(|color| color.z > color.y && color.y > color.x));
    let shifts = picture.pixels.iter().zip(&mixed.pixels).map(|(own, new)| (lightness(*own) - lightness(*new)).abs());
    assert!(shifts.sum::<f64>() / (96.0 * 96.0) < 3.0);
}

#[test]
fn a_subject_stays_apart_from_a_ground_of_the_same_value() {
    let [red, green] = [DVec4::new(0.8, 0.4, 0.35, 1.0), DVec4::new(0.35, 0.57, 0.4, 1.0)];
    let picture = Picture::new(16, 16, |x, _| if x < 8 { red } else { green });
    let mixed = gpu().paint(&picture, &effect("swatches colors=#203060,#5070b0,#e08030,#f0d070"));
    assert!(mixed.at(0, 0).distance(mixed.at(15, 0)) > 0.5 * red.distance(green));
}

#[test]
fn every_medium_takes_a_palette_and_gives_it_back() {
    let warm = Picture::busy(96, 160, 5).map(|color| DVec4::new(color.z, 0.6 * color.y, 0.4 * color.x, 1.0));
    for name in MEDIA.into_iter().chain(["kuwahara"]) {
        let (own, mut style) = (Style::builtin(name).unwrap(), Style::builtin(name).unwrap());
        style.set(Style::PALETTE, BLUES).unwrap();
        assert_eq!(Style::from_json(&style.to_json()).unwrap().get(Style::PALETTE).unwrap().to_string(), BLUES);
        let mean = gpu().paint(&warm, &style).crop(24, 40, 48, 80).mean();
        assert!(mean.z > mean.x + 0.03, "{name}: {mean:.2}");
        assert!(style.set(Style::PALETTE, "#12").is_err() && style != own);
        style.set(Style::PALETTE, "").unwrap();
        assert_eq!((style.get(Style::PALETTE).unwrap(), &style), (&Value::Colors(Vec::new()), &own));
    }
}

#[test]
fn a_small_vivid_touch_is_among_a_pictures_colours() {
    let (red, greys) = ([220, 30, 20], (0..4000).map(|index| [(40 + index % 170) as u8; 3]));
    let found = palette_of(&greys.chain([red; 40]).collect::<Vec<_>>());
    assert!(found.contains(&red) && found.len() > 6, "{found:?}");
    assert_eq!((palette_of(&[red; 9]), palette_of(&[])), (vec![red], vec![]));
}
