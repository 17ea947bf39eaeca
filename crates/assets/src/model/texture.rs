//! Turns a picture into a texture for one role, with its mipmaps.

use std::sync::LazyLock;

use glam::{Vec2, Vec3, Vec4};
use image::{Rgba, RgbaImage};

use crate::{Depth, Picture};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// sRGB-encoded, with straight alpha.
    Color,
    /// sRGB-encoded, with an alpha that hides nothing.
    Tint,
    /// sRGB-encoded, with its alpha made 1.
    Reflectance,
    /// The same as a plain number, from the picture's alpha.
    Shine,
    /// Four channels of plain numbers.
    Data,
    /// Coverage in alpha, from a picture whose red says how clear the surface is.
    Transmission,
    /// Coverage in alpha, from the picture's alpha or else its brightness.
    Opacity,
    /// Tangent-space normals, from a normal map or a height map.
    Normal,
}

impl Role {
    pub fn is_srgb(self) -> bool {
        matches!(self, Self::Color | Self::Tint | Self::Reflectance)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Coverage {
    #[default]
    Opaque,
    /// Holes with hard edges, as in leaves.
    Cutout,
    Translucent,
}

#[derive(Debug)]
#[non_exhaustive]
pub struct Texture {
    /// From the largest that is kept down to 1×1.
    pub levels: Vec<RgbaImage>,
    pub role: Role,
    pub coverage: Coverage,
}

static LIGHT_OF_BYTE: LazyLock<[f32; 256]> =
    LazyLock::new(|| std::array::from_fn(|byte| srgb_decode(byte as f32 / 255.0)));

pub fn srgb_decode(encoded: f32) -> f32 {
    if encoded <= 0.04045 { encoded / 12.92 } else { ((encoded + 0.055) / 1.055).powf(2.4) }
}

/// Of linear sRGB.
pub fn luminance(light: Vec3) -> f32 {
    light.dot(Vec3::new(0.2126, 0.7152, 0.0722))
}

/// The nearest byte. Mipmaps need very many, so a table finds it to within one: no two bytes lie within one step.
pub(crate) fn byte_of_light(light: f32) -> u8 {
    const STEPS: usize = 4096;
    /// The byte at the start of each step, and the light from which the next byte is nearer.
    static TABLE: LazyLock<[(u8, f32); STEPS + 1]> = LazyLock::new(|| {
        let borders: Vec<f32> = LIGHT_OF_BYTE.array_windows().map(|[low, high]| 0.5 * (low + high)).collect();
        std::array::from_fn(|step| {
            let byte = borders.partition_point(|border| *border <= step as f32 / STEPS as f32);
            (byte as u8, borders.get(byte).copied().unwrap_or(f32::NAN))
        })
    });
    let (byte, border) = TABLE[((light * STEPS as f32) as usize).min(STEPS)];
    byte + u8::from(light >= border)
}

impl Texture {
    /// Levels longer than `longest_side` are not kept.
    pub(crate) fn new(picture: Picture, role: Role, longest_side: u32) -> Self {
        let (is_opaque, depth) = (picture.is_opaque(), picture.depth());
        let mut image = match (depth, role) {
            (Depth::Float, _) if role.is_srgb() => {
                let light = picture.into_image().into_rgba32f();
                RgbaImage::from_fn(light.width(), light.height(), |x, y| {
                    let [r, g, b, a] = light[(x, y)].0;
                    Rgba([byte_of_light(r), byte_of_light(g), byte_of_light(b), (a * 255.0).round() as u8])
                })
            }
            _ => picture.into_image().into_rgba8(),
        };
        match role {
            Role::Opacity if is_opaque => image.pixels_mut().for_each(|pixel| pixel[3] = pixel[1]),
            Role::Reflectance => image.pixels_mut().for_each(|pixel| pixel[3] = u8::MAX),
            Role::Shine => image.pixels_mut().for_each(|pixel| pixel.0 = [pixel[3], pixel[3], pixel[3], u8::MAX]),
            Role::Transmission => image.pixels_mut().for_each(|pixel| pixel[3] = u8::MAX - pixel[0] / 10 * 7),
            Role::Normal if !is_normal_map(&image) => image = normals_from_heights(&image),
            _ => {}
        }
        let coverage = if matches!(role, Role::Color | Role::Opacity) { coverage_of(&image) } else { Coverage::Opaque };
        let halved = |level: &RgbaImage| (level.dimensions() != (1, 1)).then(|| halve(level, role));
        let is_kept = |level: &RgbaImage| level.width().max(level.height()) <= longest_side;
        let mut levels: Vec<_> = std::iter::successors(Some(image), halved).filter(is_kept).collect();
        if role == Role::Color && !is_opaque {
            fill_holes(&mut levels);
        }
        Self { levels, role, coverage }
    }

    pub(crate) fn mean_color(&self) -> Vec3 {
        let smallest = &self.levels[self.levels.len() - 1];
        Vec3::from([0, 1, 2].map(|channel| LIGHT_OF_BYTE[usize::from(smallest[(0, 0)][channel])]))
    }

    /// The linear colour at a place from 0 to 1, in a level that is small enough to stay in a cache.
    pub(crate) fn color_near(&self, place: Vec2) -> Vec4 {
        const LONGEST_SIDE: u32 = 256;
        let level = &self.levels[self.levels.partition_point(|level| level.width().max(level.height()) > LONGEST_SIDE)];
        let texel = |place: f32, side: u32| ((place * side as f32) as u32).min(side - 1);
        let [r, g, b, a] = level[(texel(place.x, level.width()), texel(place.y, level.height()))].0;
        Vec3::from([r, g, b].map(|byte| LIGHT_OF_BYTE[usize::from(byte)])).extend(f32::from(a) / 255.0)
    }
}

fn coverage_of(image: &RgbaImage) -> Coverage {
    let count =
        |alphas: std::ops::RangeInclusive<u8>| image.pixels().filter(|pixel| alphas.contains(&pixel[3])).count();
    match (count(0..=15), count(16..=239)) {
        (0, 0) => Coverage::Opaque,
        (clear, partial) if partial > clear => Coverage::Translucent,
        _ => Coverage::Cutout,
    }
}

/// Exporters name both kinds `bump`. A normal map points outward, so it is blue on the whole.
fn is_normal_map(image: &RgbaImage) -> bool {
    let sum = |channel: usize| image.pixels().map(|pixel| u64::from(pixel[channel])).sum::<u64>();
    4 * sum(2) > 5 * sum(0).max(sum(1))
}

fn normals_from_heights(heights: &RgbaImage) -> RgbaImage {
    /// The height of white over black, as a part of the texture's width.
    const RELIEF: f32 = 0.02;
    let (width, height) = heights.dimensions();
    let at = |x: u32, y: u32| f32::from(heights[(x % width, y % height)][1]) / 255.0;
    RgbaImage::from_fn(width, height, |x, y| {
        // v runs up, and the picture's rows down.
        let along_u = (at(x + 1, y) - at(x + width - 1, y)) * width as f32;
        let along_v = (at(x, y + height - 1) - at(x, y + 1)) * height as f32;
        let normal = Vec3::new(-0.5 * RELIEF * along_u, -0.5 * RELIEF * along_v, 1.0).normalize();
        Rgba((normal * 127.5 + 127.5).extend(255.0).round().to_array().map(|value| value as u8))
    })
}

/// Colour is averaged as light, and weighted by alpha so that what is hidden does not leak.
fn halve(level: &RgbaImage, role: Role) -> RgbaImage {
    let (width, height) = level.dimensions();
    RgbaImage::from_fn((width / 2).max(1), (height / 2).max(1), |x, y| {
        let block = [(0, 0), (1, 0), (0, 1), (1, 1)]
            .map(|(dx, dy)| level[((2 * x + dx).min(width - 1), (2 * y + dy).min(height - 1))].0);
        let mean = |channel: usize| {
            (block.iter().map(|pixel| u32::from(pixel[channel])).sum::<u32>() as f32 / 4.0).round() as u8
        };
        if !role.is_srgb() {
            return Rgba([0, 1, 2, 3].map(mean));
        }
        let light = |[r, g, b, a]: [u8; 4]| {
            Vec3::from([r, g, b].map(|byte| LIGHT_OF_BYTE[usize::from(byte)])).extend(1.0)
                * if role == Role::Color { f32::from(a) + 1e-3 } else { 1.0 }
        };
        let sum: Vec4 = block.into_iter().map(light).sum();
        let [r, g, b] = (sum.truncate() / sum.w).to_array().map(byte_of_light);
        Rgba([r, g, b, mean(3)])
    })
}

/// Gives clear texels the colour around them, so that filtering draws no dark fringe.
fn fill_holes(levels: &mut [RgbaImage]) {
    for index in (1..levels.len()).rev() {
        let [fine, coarse] = &mut levels[index - 1..=index] else { continue };
        for (x, y, pixel) in fine.enumerate_pixels_mut().filter(|(_, _, pixel)| pixel[3] == 0) {
            let [r, g, b, _] = coarse[((x / 2).min(coarse.width() - 1), (y / 2).min(coarse.height() - 1))].0;
            *pixel = Rgba([r, g, b, 0]);
        }
    }
}
