//! Reads a palette as users give one: as a list of colours, or as a picture.

use std::path::Path;

use painterly_assets::Picture;
use painterly_core::palette_of;

use crate::{Error, parse};

/// A picture's colours are taken from a grid of so many pixels a side.
const GRID: u32 = 112;
/// A scan's border, which may show the frame, is left out by this part of each side.
const BORDER: f32 = 0.02;

/// `none` gives no colours.
pub fn read_palette(given: &Path) -> Result<Vec<[u8; 3]>, Error> {
    let text = given.to_string_lossy();
    if given.exists() || given.extension().is_some() {
        return palette_of_picture(&Picture::open(given)?).map_err(|error| error.about(given));
    }
    let colors = text.split([',', ';', ' ', '\n']).filter(|color| !["", "none"].contains(color));
    colors.map(parse::color).collect()
}

pub fn palette_of_picture(picture: &Picture) -> Result<Vec<[u8; 3]>, Error> {
    let (image, is_light) = (picture.image(), picture.depth() == painterly_assets::Depth::Float);
    let place = |step: u32, side: u32| {
        (side as f32 * (BORDER + (1.0 - 2.0 * BORDER) * (step as f32 + 0.5) / GRID as f32)) as u32
    };
    let pixels = (0..GRID * GRID).filter_map(|index| {
        let pixel = image.crop_imm(place(index % GRID, image.width()), place(index / GRID, image.height()), 1, 1);
        let [r, g, b, alpha] = pixel.to_rgba32f()[(0, 0)].0;
        let encoded = |value: f32| if is_light { (value / alpha).powf(1.0 / 2.2) } else { value };
        (alpha > 0.5).then(|| [r, g, b].map(|value| (255.0 * encoded(value)).round() as u8))
    });
    Some(palette_of(&pixels.collect::<Vec<_>>()))
        .filter(|colors| !colors.is_empty())
        .ok_or_else(|| Error::usage("it is all transparent, so it has no colours to paint with"))
}
