//! Tells pixel art from other small textures, for the formats that cannot say how a texture is to be filtered.

use std::collections::HashSet;

use image::RgbaImage;

/// A texture is small enough by its side alone, or up to the second if it has few colours.
const TINY_SIDE: u32 = 32;
const SMALL_SIDE: u32 = 256;
const FEW_COLORS: usize = 64;
/// Steps and noise have second differences about twice as large as their first. A gradient has hardly any.
const LEAST_ROUGHNESS: f32 = 1.0;

pub(super) fn is_pixel_art(image: &RgbaImage) -> bool {
    let (width, height) = image.dimensions();
    let has_few_colors = || image.pixels().collect::<HashSet<_>>().len() <= FEW_COLORS;
    if width.max(height) > TINY_SIDE && (width.max(height) > SMALL_SIDE || !has_few_colors()) {
        return false;
    }
    let (mut first, mut second) = (0, 0);
    for (x, y, pixel) in image.enumerate_pixels() {
        for (dx, dy) in [(1, 0), (0, 1)].into_iter().filter(|(dx, dy)| x + 2 * dx < width && y + 2 * dy < height) {
            let row = [pixel, &image[(x + dx, y + dy)], &image[(x + 2 * dx, y + 2 * dy)]];
            for [a, b, c] in [0, 1, 2, 3].map(|channel| row.map(|pixel| i32::from(pixel[channel]))) {
                (first, second) = (first + (a - b).abs(), second + (a - 2 * b + c).abs());
            }
        }
    }
    second as f32 >= LEAST_ROUGHNESS * first as f32
}
