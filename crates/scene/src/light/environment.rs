//! A panorama as light. If it has a sun, that is taken out of it and made a lamp, so that it casts shadows.

use std::f32::consts::PI;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use glam::Vec3;
use image::GenericImageView;
use painterly_assets::model::{angles_of, luminance, srgb_decode};
use painterly_assets::{Depth, Error, Picture};

use super::dome::{Dome, Panorama};

const WIDTHS: [usize; 2] = [128, 4096];
/// The sun is what lies within this cosine of the brightest point, and is over so many times the mean.
const SUN_COSINE: f32 = 0.97;
const SUN_CONTRAST: f32 = 6.0;
/// The brightest point is sought at this width, where a glint no longer outshines a window.
const SEARCH_WIDTH: usize = 128;
/// Light is stored at any scale. A panorama whose mean lies outside this range is brought to it.
const USUAL_MEANS: [f32; 2] = [0.45, 0.75];

/// A panorama that lights a scene and stands behind it. Clones share their data.
#[derive(Clone, Debug)]
pub struct Environment {
    path: PathBuf,
    pub(super) dome: Arc<Dome>,
    pub(super) sunlight: Vec3,
    sun: [f32; 2],
}

impl PartialEq for Environment {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.dome, &other.dome)
    }
}

impl Environment {
    /// Reads any picture as longitude across and latitude down.
    pub fn open(path: &Path) -> Result<Self, Error> {
        let picture = Picture::open(path)?;
        let mut seen = resampled(&picture);
        let mean = luminance(seen.mean()).max(1e-12);
        let exposure =
            if picture.depth() == Depth::Float { mean.clamp(USUAL_MEANS[0], USUAL_MEANS[1]) / mean } else { 1.0 };
        seen.light.iter_mut().for_each(|light| *light *= exposure);

        let smaller = |level: &Panorama| (level.width > SEARCH_WIDTH).then(|| level.halved());
        let coarse = std::iter::successors(smaller(&seen), smaller).last();
        let brightest =
            coarse.as_ref().unwrap_or(&seen).texels().max_by(|a, b| luminance(a.2).total_cmp(&luminance(b.2)));
        let peak = brightest.map_or(Vec3::Y, |(direction, ..)| direction);
        let (mut lighting, mut sunlight, mut toward) = (seen.clone(), Vec3::ZERO, Vec3::ZERO);
        for (kept, (direction, solid_angle, light)) in lighting.light.iter_mut().zip(seen.texels()) {
            let excess = light * (1.0 - SUN_CONTRAST * mean * exposure / luminance(light).max(1e-12)).max(0.0);
            if direction.dot(peak) > SUN_COSINE {
                *kept -= excess;
                sunlight += excess * solid_angle / PI;
                toward += direction * luminance(excess) * solid_angle;
            }
        }
        let (dome, sun) = (Dome::new(&seen, &lighting).into(), angles_of(toward.normalize_or(peak)));
        Ok(Self { path: path.into(), dome, sunlight, sun })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The azimuth and the elevation of its brightest light.
    pub fn sun(&self) -> [f32; 2] {
        self.sun
    }
}

/// As linear light, at the power of two below its width.
fn resampled(picture: &Picture) -> Panorama {
    let ([own_width, own_height], image) = (picture.size().map(|side| side as usize), picture.image());
    let width = (1usize << own_width.ilog2()).clamp(WIDTHS[0], WIDTHS[1]);
    let of_byte: [f32; 256] = std::array::from_fn(|byte| srgb_decode(byte as f32 / 255.0));
    let light_at = |x: u32, y: u32| match image {
        image::DynamicImage::ImageRgb32F(floats) => Vec3::from(floats[(x, y)].0),
        image::DynamicImage::ImageRgba32F(floats) => Vec3::from_slice(&floats[(x, y)].0),
        _ => Vec3::from_slice(&image.get_pixel(x, y).0.map(|byte| of_byte[usize::from(byte)])),
    };
    let span = |index: usize, count: usize, own: usize| {
        let [start, end] = [index, index + 1].map(|edge| (edge as u64 * own as u64 / count as u64) as u32);
        start..end.max(start + 1)
    };
    let mean = |index: usize| {
        let (columns, rows) = (span(index % width, width, own_width), span(index / width, width / 2, own_height));
        let count = (columns.len() * rows.len()) as f32;
        let block = rows.flat_map(|y| columns.clone().map(move |x| light_at(x, y)));
        block.map(|light| light.map(|value| if value > 0.0 { value.min(1e9) } else { 0.0 })).sum::<Vec3>() / count
    };
    Panorama { width, light: (0..width * width / 2).map(mean).collect() }
}
