//! The user's palette: how it is found in a picture, and where it goes in a style.

use glam::Vec3;

use crate::effects::swatches::{EFFECT, oklab};
use crate::{Error, Stage, Style, Value};

/// How many colours are found, and how often they move to the middle of the pixels nearest to them.
const COLORS: usize = 14;
const ROUNDS: usize = 6;
/// Chroma counts this much more than lightness, or a few vivid touches would be lost among many greys.
const CHROMA_WEIGHT: Vec3 = Vec3::new(1.0, 2.5, 2.5);
/// A cluster's mean is already a mixture. Its paint is purer by the first factor, and further from the mean of all
/// by the second.
const PURITY: Vec3 = Vec3::new(1.0, 1.25, 1.25);
const DISTINCTNESS: f32 = 0.22;
/// Colours that are closer than this in Oklab count as one.
const LEAST_GAP: f32 = 0.02;

fn nearest(points: &[Vec3], to: Vec3) -> (usize, f32) {
    let gaps = points.iter().map(|point| point.distance_squared(to)).enumerate();
    gaps.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0, f32::MAX))
}

/// The chief colours among some sRGB pixels, from dark to light, for [`Style::PALETTE`].
/// Each is one of the pixels. Ten thousand of those are plenty.
pub fn palette_of(pixels: &[[u8; 3]]) -> Vec<[u8; 3]> {
    let points: Vec<Vec3> =
        pixels.iter().map(|pixel| oklab(pixel.map(|byte| f32::from(byte) / 255.0)) * CHROMA_WEIGHT).collect();
    // k-means, which starts from points that lie far apart (Gonzalez 1985), so that it needs no chance.
    let mut centres = Vec::new();
    for _ in 0..COLORS {
        let gaps = points.iter().map(|point| (*point, nearest(&centres, *point).1));
        centres.extend(gaps.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(point, _)| point));
    }
    for _ in 0..ROUNDS {
        let mut sums = vec![glam::Vec4::ZERO; centres.len()];
        points.iter().for_each(|point| sums[nearest(&centres, *point).0] += point.extend(1.0));
        centres = sums.iter().filter(|sum| sum.w > 0.0).map(|sum| sum.truncate() / sum.w).collect();
    }
    centres.sort_by(|a, b| a.x.total_cmp(&b.x));
    centres.dedup_by(|a, b| a.distance(*b) < LEAST_GAP);
    let mean = centres.iter().sum::<Vec3>() / centres.len() as f32;
    let paint_for = |centre: &Vec3| pixels[nearest(&points, *centre * PURITY + DISTINCTNESS * (*centre - mean)).0];
    let mut paints: Vec<_> = centres.iter().map(paint_for).collect();
    paints.dedup();
    paints
}

impl Style {
    /// The path of the colours that the painting is mixed from. [Setting](Self::set) it adds the effect `swatches`,
    /// and setting it to an empty list takes that away.
    pub const PALETTE: &str = "palette";

    pub(crate) fn palette(&self) -> &Value {
        static NONE: Value = Value::Colors(Vec::new());
        self.swatches().filter(|stage| stage.is_enabled()).and_then(|stage| stage.get("colors")).unwrap_or(&NONE)
    }

    pub(crate) fn mix_from(&mut self, colors: Value) -> Result<(), Error> {
        let mut style = self.clone();
        // The colours are composed first, and marks are made in the result.
        let is_before = |stage: &Stage| ["tonemap", "pigments"].contains(&stage.effect().name());
        let place = style.stages().iter().rposition(is_before).map_or(0, |index| index + 1);
        let id = self.swatches().map_or_else(|| style.insert(place, &EFFECT), |stage| Ok(stage.id().into()))?;
        style.set(&format!("{id}.colors"), colors)?;
        style.set(&format!("{id}.enabled"), true)?;
        if *style.palette() == Value::Colors(Vec::new()) {
            style.remove(&id)?;
        }
        *self = style;
        Ok(())
    }

    fn swatches(&self) -> Option<&Stage> {
        self.stages().iter().find(|stage| stage.effect().name() == EFFECT.name())
    }
}
