//! Parsers for the values of flags. Each refuses what cannot work, and says what can.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use painterly_assets::Up;
use painterly_export::FrameNumber;
use painterly_frames::{Error, Fit, parse};

pub fn within(min: f64, max: f64) -> impl Fn(&str) -> Result<f64, Error> + Clone {
    move |text| parse::number_within(text, min, max)
}

#[derive(Clone, Copy)]
pub enum Size {
    /// A picture is stretched to it.
    Exact([u32; 2]),
    /// A picture is fitted inside it.
    Named([u32; 2]),
}

pub fn size(text: &str) -> Result<Size, String> {
    if let Some((_, size)) = Fit::NAMED.iter().find(|(name, _)| name.eq_ignore_ascii_case(text)) {
        return Ok(Size::Named(*size));
    }
    let named = |error| format!("{error}, or 720p, 1080p or 4k");
    parse::size(text)
        .map(Size::Exact)
        .map_err(|error| if text.contains(['x', 'X', '×']) { error.to_string() } else { named(error) })
}

/// Clap would take a bare `Option` for a flag that was left out.
#[derive(Clone, Copy)]
pub struct UpChoice(pub Option<Up>);

pub fn up(text: &str) -> Result<UpChoice, Error> {
    parse::up(text).map(UpChoice)
}

pub fn folder(path: PathBuf) -> Result<PathBuf, &'static str> {
    if path.is_dir() { Ok(path) } else { Err("there is no such folder; name one that exists") }
}

pub fn frame_range(text: &str) -> Result<RangeInclusive<FrameNumber>, String> {
    let (first, last) = text.split_once("..").unwrap_or((text, text));
    let range = first.parse().ok().zip(last.parse().ok()).map(|(first, last)| first..=last);
    range.filter(|range| !range.is_empty()).ok_or_else(|| "give the first and the last frame, as in 0..29".into())
}

pub fn crop(text: &str) -> Result<[u32; 4], &'static str> {
    let numbers: Option<Vec<u32>> = text.split(',').map(|part| part.trim().parse().ok()).collect();
    let crop = numbers.and_then(|numbers| <[u32; 4]>::try_from(numbers).ok()).filter(|crop| !crop[2..].contains(&0));
    crop.ok_or("give the left, the top, the width and the height in pixels, as in 400,300,160,120")
}
