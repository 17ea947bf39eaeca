//! The fixed patterns of `balanced` and `fast`, which `taps.wgsl` reads.
//!
//! A pattern is the centre and a few *orbits*: one point of the unit disc in all eight rotations by
//! 45°. Each tap stands for the part of the disc nearest to it, and its weights are the sector
//! weights integrated over that part. By symmetry, an orbit needs only one set of eight.

use std::f32::consts::{FRAC_PI_4, FRAC_PI_8};
use std::sync::OnceLock;

use glam::Vec2;

use super::weights::{Shape, Weights};
use crate::PassBuilder;

pub(super) struct Pattern {
    /// The distances from the centre of the orbits on the sectors' axes, and on their borders. They were
    /// fitted to the exact filter at radius 6, 12 and 24, on frames of video, paintings and a photo.
    on_axes: &'static [f32],
    on_borders: &'static [f32],
    /// How the blur's sigma grows with the radius.
    blur_rate: f32,
    samples: OnceLock<Vec<Sample>>,
}

/// The radius up to which taps lie so close together that they need no blur.
const SHARP_RADIUS: f32 = 8.0;

static BALANCED: Pattern = Pattern {
    on_axes: &[0.21, 0.5, 0.815],
    on_borders: &[0.35, 0.57, 0.87],
    blur_rate: 0.055,
    samples: OnceLock::new(),
};

static FAST: Pattern =
    Pattern { on_axes: &[0.235], on_borders: &[0.47, 0.76], blur_rate: 0.07, samples: OnceLock::new() };

/// A point of the first sector's wedge, and the tap nearest to it.
struct Sample {
    point: Vec2,
    area: f32,
    /// The tap's orbit and rotation; `None` for the centre.
    tap: Option<(usize, usize)>,
}

impl Pattern {
    pub fn for_quality(quality: &str) -> Option<&'static Self> {
        match quality {
            "balanced" => Some(&BALANCED),
            "fast" | "coarse" => Some(&FAST),
            _ => None,
        }
    }

    pub fn taps(&self) -> usize {
        1 + 8 * self.orbits()
    }

    fn orbits(&self) -> usize {
        self.on_axes.len() + self.on_borders.len()
    }

    /// The blur that fills the gaps between taps. It grows from nothing, so an animated radius does not step.
    pub fn blur_sigma(&self, radius: f32) -> f32 {
        let excess = radius - SHARP_RADIUS;
        if excess > 0.0 { (self.blur_rate * radius).min(0.25 + 0.15 * excess) } else { 0.0 }
    }

    /// Gives a pass the taps' places and weights. What a tap would give to sectors that the shader does
    /// not let it feed goes to its own, so each sector's weights still add up to 1.
    pub fn bind<'g>(&self, pass: PassBuilder<'g>, weights: Weights) -> PassBuilder<'g> {
        let (orbits, centre) = self.integrate(weights);
        let (on_axes, on_borders) = orbits.split_at(self.on_axes.len());
        let is_wide = weights.shape == Shape::Cosine;
        let total = |orbit: &[f32; 8]| orbit.iter().sum::<f32>();
        let ring = on_axes.first().map_or(0.0, |inner| inner[2..7].iter().sum::<f32>() / 5.0);
        let in_ring = |index: usize| if index == 0 { ring } else { 0.0 };

        let beside = three(on_axes, |index, orbit| if is_wide || index == 0 { orbit[1] - in_ring(index) } else { 0.0 });
        let axis = three(on_axes, |index, orbit| total(orbit) - 2.0 * beside[index] - 8.0 * in_ring(index));
        let beyond = three(on_borders, |_, orbit| if is_wide { orbit[2] } else { 0.0 });
        let border = three(on_borders, |index, orbit| 0.5 * total(orbit) - beyond[index]);
        pass.constant("IS_FINE", self.on_axes.len() > 1)
            .constant("IS_WIDE", is_wide)
            .param("axis_distances", three(self.on_axes, |_, distance| *distance))
            .param("border_distances", three(self.on_borders, |_, distance| *distance))
            .param("axis_weights", axis)
            .param("border_weights", border)
            .param("beside_axis_weights", beside)
            .param("beyond_border_weights", beyond)
            .param("centre_weight", centre)
            .param("ring_weight", ring)
    }

    fn position(&self, orbit: usize, rotation: usize) -> Vec2 {
        let on_border = || (self.on_borders[orbit - self.on_axes.len()], FRAC_PI_8);
        let (distance, angle) = self.on_axes.get(orbit).map_or_else(on_border, |distance| (*distance, 0.0));
        distance * Vec2::from_angle(angle + rotation as f32 * FRAC_PI_4)
    }

    fn samples(&self) -> &[Sample] {
        const RINGS: usize = 40;
        const SPOKES: usize = 12;
        let sample = |index: usize| {
            let distance = ((index / SPOKES) as f32 + 0.5) / RINGS as f32;
            let angle = (((index % SPOKES) as f32 + 0.5) / SPOKES as f32 - 0.5) * FRAC_PI_4;
            let point = distance * Vec2::from_angle(angle);
            let gap = |&(orbit, rotation): &(usize, usize)| self.position(orbit, rotation).distance(point);
            let taps = (0..8 * self.orbits()).map(|tap| (tap / 8, tap % 8));
            let tap = taps.min_by(|a, b| gap(a).total_cmp(&gap(b))).filter(|tap| gap(tap) < distance);
            Sample { point, area: distance, tap }
        };
        self.samples.get_or_init(|| (0..RINGS * SPOKES).map(sample).collect())
    }

    /// Each orbit's weights, by sector from the tap's own, and the centre's. Together they add up to 1.
    fn integrate(&self, weights: Weights) -> (Vec<[f32; 8]>, f32) {
        let (mut orbits, mut centre) = (vec![[0.0; 8]; self.orbits()], 0.0);
        for sample in self.samples() {
            for (sector, weight) in weights.at(sample.point).into_iter().enumerate() {
                match sample.tap {
                    Some((orbit, rotation)) => orbits[orbit][(sector + 8 - rotation) % 8] += weight * sample.area,
                    None => centre += weight * sample.area,
                }
            }
        }
        let total = (centre + orbits.as_flattened().iter().sum::<f32>()).max(f32::MIN_POSITIVE);
        (orbits.iter().map(|orbit| orbit.map(|weight| weight / total)).collect(), centre / total)
    }
}

/// A vector for the shader, which is 0 beyond the last item.
fn three<T>(items: &[T], value: impl Fn(usize, &T) -> f32) -> [f32; 3] {
    std::array::from_fn(|index| items.get(index).map_or(0.0, |item| value(index, item)))
}
