//! Waves that move a parameter over time. A wave depends only on the time, so any frame can be painted alone.

use std::f64::consts::TAU;

/// The shape of a [`Modulation`]. Each swings between −1 and 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wave {
    /// Starts at 0, rising.
    #[default]
    Sine,
    /// Starts at 0, rising.
    Triangle,
    /// Starts at 0, rises, and drops from 1 to −1 halfway through the cycle.
    Saw,
    /// 1 for the first half of the cycle, then −1.
    Square,
    /// Glides to a new random value each cycle; the same ones in every run.
    Noise,
}

impl Wave {
    /// Every wave, in the order a menu would list them.
    pub const ALL: &'static [Self] = &[Self::Sine, Self::Triangle, Self::Saw, Self::Square, Self::Noise];

    /// Its name in a style file.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sine => "sine",
            Self::Triangle => "triangle",
            Self::Saw => "saw",
            Self::Square => "square",
            Self::Noise => "noise",
        }
    }

    fn at(self, cycles: f64) -> f64 {
        let turn = |shift: f64| (cycles + shift).rem_euclid(1.0);
        match self {
            Self::Sine => (TAU * turn(0.0)).sin(),
            Self::Triangle => 1.0 - 4.0 * (turn(0.25) - 0.5).abs(),
            Self::Saw => 2.0 * turn(0.5) - 1.0,
            Self::Square if turn(0.0) < 0.5 => 1.0,
            Self::Square => -1.0,
            Self::Noise => {
                let (cycle, t) = (cycles.floor() as i64, turn(0.0));
                let (from, to) = (random(cycle), random(cycle.wrapping_add(1)));
                from + (to - from) * t * t * (3.0 - 2.0 * t)
            }
        }
    }
}

/// A fixed value in −1…1 for each cycle, from the SplitMix64 finaliser.
fn random(cycle: i64) -> f64 {
    let mut bits = (cycle as u64).wrapping_add(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    (bits >> 11) as f64 / (1u64 << 52) as f64 - 1.0
}

/// A wave added to a continuous parameter. The sum is kept within the parameter's range.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Modulation {
    /// The parameter's path, such as `kuwahara.radius`.
    pub target: String,
    /// The wave's shape.
    pub wave: Wave,
    /// Cycles per second, from 0 to 1000.
    pub hz: f32,
    /// How far it swings to either side, in the parameter's own unit.
    pub depth: f32,
    /// Where it starts, in cycles.
    pub phase: f32,
}

impl Modulation {
    /// A sine of depth 1 with a period of four seconds.
    pub fn new(target: impl Into<String>) -> Self {
        Self { target: target.into(), wave: Wave::Sine, hz: 0.25, depth: 1.0, phase: 0.0 }
    }

    pub(crate) fn offset_at(&self, seconds: f64) -> f32 {
        let cycles = seconds * f64::from(self.hz) + f64::from(self.phase);
        if cycles.is_finite() { self.depth * self.wave.at(cycles) as f32 } else { 0.0 }
    }
}
