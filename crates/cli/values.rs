//! Parsers for the values of flags. Each refuses what cannot work, and says what can.

use std::ops::RangeInclusive;

use painterly_assets::{Picture, Up};
use painterly_frames::Fit;
use painterly_scene::Light;

fn numbers<const N: usize>(text: &str) -> Option<[f64; N]> {
    let parsed: Option<Vec<f64>> = text.split(',').map(|part| part.trim().parse().ok()).collect();
    parsed.filter(|all| all.iter().all(|number| number.is_finite()))?.try_into().ok()
}

pub fn within(min: f64, max: f64) -> impl Fn(&str) -> Result<f64, String> + Clone {
    move |text| {
        let number = numbers(text).map(|[number]| number).filter(|number| (min..=max).contains(number));
        number.ok_or_else(|| format!("give a number from {min} to {max}"))
    }
}

#[derive(Clone, Copy)]
pub enum Size {
    /// A picture is stretched to it.
    Exact([u32; 2]),
    /// A picture is fitted inside it.
    Named([u32; 2]),
}

pub fn size(text: &str) -> Result<Size, String> {
    if let Some((_, size)) = Fit::NAMED.into_iter().find(|(name, _)| name.eq_ignore_ascii_case(text)) {
        return Ok(Size::Named(size));
    }
    let sides =
        text.split_once(['x', 'X', '×']).and_then(|(width, height)| Some([width.parse().ok()?, height.parse().ok()?]));
    let [width, height]: [u32; 2] = sides.ok_or("give a width and a height, as in 1920x1080, or 720p, 1080p or 4k")?;
    if !(1..=Picture::MAX_PIXELS).contains(&(u64::from(width) * u64::from(height))) {
        return Err("a picture has from 1 pixel to 256 megapixels".into());
    }
    Ok(Size::Exact([width, height]))
}

pub fn point(text: &str) -> Result<[f64; 3], String> {
    numbers(text).ok_or_else(|| "give three numbers, as in 0,1.5,0".into())
}

pub fn sun(text: &str) -> Result<[f32; 2], String> {
    let angles = numbers(text).filter(|[azimuth, elevation]| azimuth.abs() <= 1e6 && elevation.abs() <= 90.0);
    let angles = angles.ok_or("give an azimuth and an elevation (-90 to 90) in degrees, as in -30,40")?;
    Ok(angles.map(|angle| angle as f32))
}

/// `None` leaves it to the scene.
#[derive(Clone, Copy)]
pub struct UpChoice(pub Option<Up>);

pub fn up(text: &str) -> Result<UpChoice, String> {
    match text.to_ascii_lowercase().as_str() {
        "auto" => Ok(UpChoice(None)),
        "y" => Ok(UpChoice(Some(Up::Y))),
        "z" => Ok(UpChoice(Some(Up::Z))),
        _ => Err("give auto, y or z".into()),
    }
}

pub fn light(text: &str) -> Result<Light, String> {
    let names = || Light::ALL.iter().map(|light| light.name()).collect::<Vec<_>>().join(", ");
    Light::ALL
        .iter()
        .copied()
        .find(|light| light.name().eq_ignore_ascii_case(text))
        .ok_or_else(|| format!("give one of {}", names()))
}

pub fn frame_range(text: &str) -> Result<RangeInclusive<u32>, String> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    let range = first.parse().ok().zip(last.parse().ok()).map(|(first, last)| first..=last);
    range.filter(|range| !range.is_empty()).ok_or_else(|| "give the first and the last frame, as in 0..29".into())
}
