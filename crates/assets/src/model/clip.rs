//! Animation: keys in time, and the values between them (glTF 2.0, appendix C).

use std::sync::Arc;

use glam::{Quat, Vec4};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Interpolation {
    Step,
    Linear,
    /// Each key has three values: the tangent before it, its own, and the tangent after it.
    CubicSpline,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Property {
    Translation,
    Rotation,
    Scale,
    MorphWeights,
}

/// One property of one node over time.
#[derive(Clone, Debug)]
pub(crate) struct Channel {
    pub node: usize,
    pub property: Property,
    pub interpolation: Interpolation,
    /// At least one, and in order.
    pub times: Arc<[f32]>,
    pub values: Arc<[f32]>,
    /// How many numbers make one value.
    pub width: usize,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Clip {
    pub name: String,
    pub seconds: f64,
    pub(crate) channels: Vec<Channel>,
}

impl Clip {
    /// The moment within the clip at `time`. Before its start and after its end, it repeats.
    pub fn looped(&self, time: f64) -> f64 {
        if self.seconds == 0.0 || (0.0..=self.seconds).contains(&time) { time } else { time.rem_euclid(self.seconds) }
    }
}

impl Channel {
    /// Replaces the contents of `value`. A rotation is left to be normalised.
    pub fn sample(&self, time: f32, value: &mut Vec<f32>) {
        let next = self.times.partition_point(|key| *key <= time);
        let [before, after] = [next.saturating_sub(1), next.min(self.times.len() - 1)];
        let span = self.times[after] - self.times[before];
        let t = if span > 0.0 { (time - self.times[before]) / span } else { 0.0 };
        let at = |index: usize| &self.values[index * self.width..][..self.width];
        value.clear();
        match self.interpolation {
            Interpolation::Step => value.extend(at(before)),
            Interpolation::Linear if self.property == Property::Rotation => {
                let [from, to] =
                    [before, after].map(|key| Quat::from_vec4(Vec4::from_slice(at(key)).normalize_or(Vec4::W)));
                value.extend(from.slerp(to, t).to_array());
            }
            Interpolation::Linear => value.extend(at(before).iter().zip(at(after)).map(|(a, b)| a + (b - a) * t)),
            Interpolation::CubicSpline => {
                let ease = t * t * (3.0 - 2.0 * t);
                let hermite = [
                    (3 * before + 1, 1.0 - ease),
                    (3 * before + 2, span * t * (1.0 - t) * (1.0 - t)),
                    (3 * after, span * t * t * (t - 1.0)),
                    (3 * after + 1, ease),
                ];
                let term = |lane: usize| hermite.iter().map(|(index, weight)| at(*index)[lane] * weight).sum::<f32>();
                value.extend((0..self.width).map(term));
            }
        }
    }
}
