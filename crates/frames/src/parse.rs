//! Reads the parts of a shot as users write them, on a command line, in a link or in a project. A refusal says what would do.

use painterly_assets::{Picture, Up};
use painterly_core::{Dial, Frame, Param, ParamKind};
use painterly_scene::{Backdrop, Background, Light, Set};

use crate::Error;

const MOST_DEGREES: f64 = 1e6;
const MOST_SECONDS: f64 = 1e9;

/// Finite numbers, with commas between them.
fn numbers<const N: usize>(text: &str) -> Option<[f64; N]> {
    let parsed: Option<Vec<f64>> = text.split(',').map(|part| part.trim().parse().ok()).collect();
    parsed.filter(|all| all.iter().all(|number| number.is_finite()))?.try_into().ok()
}

pub fn number_within(text: &str, min: f64, max: f64) -> Result<f64, Error> {
    let number = numbers(text).map(|[number]| number).filter(|number| (min..=max).contains(number));
    number.ok_or_else(|| Error::usage(format!("give a number from {min} to {max}")))
}

pub fn azimuth(text: &str) -> Result<f32, Error> {
    Ok(number_within(text, -MOST_DEGREES, MOST_DEGREES)? as f32)
}

pub fn elevation(text: &str) -> Result<f32, Error> {
    Ok(number_within(text, -90.0, 90.0)? as f32)
}

pub fn fov(text: &str) -> Result<f32, Error> {
    Ok(number_within(text, 1.0, 170.0)? as f32)
}

pub fn zoom(text: &str) -> Result<f32, Error> {
    Ok(number_within(text, 0.001, 1000.0)? as f32)
}

pub fn time(text: &str) -> Result<f64, Error> {
    number_within(text, -MOST_SECONDS, MOST_SECONDS)
}

pub fn strength(text: &str) -> Result<f32, Error> {
    Ok(number_within(text, 0.0, Frame::MAX_STRENGTH.into())? as f32)
}

pub fn switch(text: &str) -> Result<bool, Error> {
    match text {
        "true" | "on" => Ok(true),
        "false" | "off" => Ok(false),
        _ => Err(Error::usage("give true or false")),
    }
}

pub fn size(text: &str) -> Result<[u32; 2], Error> {
    let sides =
        text.split_once(['x', 'X', '×']).and_then(|(width, height)| Some([width.parse().ok()?, height.parse().ok()?]));
    let [width, height]: [u32; 2] = sides.ok_or_else(|| Error::usage("give a width and a height, as in 1920x1080"))?;
    if !(1..=Picture::MAX_PIXELS).contains(&(u64::from(width) * u64::from(height)))
        || width.max(height) > Picture::MAX_SIDE
    {
        return Err(Error::usage("a picture has from 1 pixel to 256 megapixels, and at most a million pixels a side"));
    }
    Ok([width, height])
}

pub fn point(text: &str) -> Result<[f64; 3], Error> {
    numbers(text).ok_or_else(|| Error::usage("give three numbers, as in 0,1.5,0"))
}

pub fn sun(text: &str) -> Result<[f32; 2], Error> {
    let angles = text.split_once(',').and_then(|(first, second)| Some([azimuth(first).ok()?, elevation(second).ok()?]));
    angles.ok_or_else(|| Error::usage("give an azimuth and an elevation (-90 to 90) in degrees, as in -30,40"))
}

/// `auto` is `None`, which leaves it to the scene.
pub fn up(text: &str) -> Result<Option<Up>, Error> {
    match text.to_ascii_lowercase().as_str() {
        "auto" => Ok(None),
        "y" => Ok(Some(Up::Y)),
        "z" => Ok(Some(Up::Z)),
        _ => Err(Error::usage("give auto, y or z")),
    }
}

pub fn light(text: &str) -> Result<Light, Error> {
    let names = || Light::ALL.iter().map(|light| light.name()).collect::<Vec<_>>().join(", ");
    let found = Light::ALL.iter().copied().find(|light| light.name().eq_ignore_ascii_case(text));
    found.ok_or_else(|| Error::usage(format!("give one of {}", names())))
}

/// `auto`, or a built-in set.
pub fn backdrop(text: &str) -> Result<Backdrop, Error> {
    let set = Set::ALL.into_iter().find(|set| set.name().eq_ignore_ascii_case(text)).map(Backdrop::Set);
    let found = set.or(text.eq_ignore_ascii_case("auto").then_some(Backdrop::Auto));
    found.ok_or_else(|| Error::usage(format!("give auto, or one of {}", Set::ALL.map(Set::name).join(", "))))
}

/// Reads `studio`, `transparent`, or a colour as CSS writes it.
pub fn background(text: &str) -> Result<Background, Error> {
    if text.eq_ignore_ascii_case("studio") {
        return Ok(Background::Studio);
    }
    match csscolorparser::parse(text).map(|color| color.to_rgba8()) {
        Ok([.., 0]) => Ok(Background::Transparent),
        Ok([r, g, b, 255]) => Ok(Background::Color([r, g, b])),
        _ => Err(Error::usage("give an opaque colour such as white or '#203040', or transparent, or studio")),
    }
}

/// An opaque colour, as CSS writes it.
pub fn color(text: &str) -> Result<[u8; 3], Error> {
    match csscolorparser::parse(text).map(|color| color.to_rgba8()) {
        Ok([r, g, b, 255]) => Ok([r, g, b]),
        _ => Err(Error::Usage(format!("`{text}` is no colour; write each as in '#203040'"))),
    }
}

/// The share of the picture that is left free on each side, in per cent.
pub fn margin(text: &str) -> Result<f32, Error> {
    number_within(text.trim().trim_end_matches('%'), 0.0, 45.0).map(|percent| percent as f32)
}

/// An object's factor on the style's dial of this name, which has that dial's range.
pub fn dial(name: &str, text: &str) -> Result<f32, Error> {
    match Dial::ALL.iter().map(|dial| dial.param()).find(|param| param.name() == name).map(Param::kind) {
        Some(ParamKind::Number { min, max, .. }) => Ok(number_within(text, min.into(), max.into())? as f32),
        _ => Err(Error::Usage(format!("there is no dial `{name}`"))),
    }
}
