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
    /// One for each model that it moves.
    pub(crate) tracks: Vec<Track>,
}

/// The channels of one model, which repeat at their own length.
#[derive(Clone, Debug)]
pub(crate) struct Track {
    pub channels: Arc<[Channel]>,
    /// The node from which the channels count.
    pub first_node: usize,
    pub seconds: f64,
    /// Whether it holds its first and last keys instead.
    pub plays_once: bool,
}

impl Track {
    pub fn moment(&self, time: f64) -> f64 {
        if self.plays_once || self.seconds == 0.0 || (0.0..=self.seconds).contains(&time) {
            time.clamp(0.0, self.seconds.max(0.0))
        } else {
            time.rem_euclid(self.seconds)
        }
    }
}

impl Clip {
    /// The earliest moment that has the same pose as `time`, as far as that can be told.
    pub fn looped(&self, time: f64) -> f64 {
        if let [track] = &self.tracks[..] { track.moment(time) } else { time }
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
