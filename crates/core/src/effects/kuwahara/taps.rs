//! The fixed patterns of `balanced` and `fast`.
//!
//! A pattern is the centre and a few *orbits*: one point of the unit disc in all eight rotations by
//! 45°. Each tap stands for the part of the disc nearest to it, and its weights are the sector
//! weights integrated over that part. By symmetry, an orbit needs only one set of eight.

use std::f32::consts::FRAC_PI_4;
use std::sync::OnceLock;

use glam::Vec2;

use super::weights::{Shape, Weights};

/// As many as `tap_weights` in `sectors.wgsl` has room for.
const MAX_ORBITS: usize = 6;

pub(super) struct Pattern {
    /// Distance from the centre, and angle in degrees from the first sector's axis.
    orbits: &'static [(f32, f32)],
    /// A tap feeds a sector only if it makes up at least this much of it.
    least_weight: f32,
    /// The radius up to which taps lie so close together that they need no blur.
    sharp_radius: f32,
    /// How the blur's sigma grows with the radius.
    blur_rate: f32,
    tables: OnceLock<Tables>,
}

static BALANCED: Pattern = Pattern {
    orbits: &[(0.17, 0.0), (0.33, 22.5), (0.47, 0.0), (0.525, 22.5), (0.815, 0.0), (0.8, 22.5)],
    least_weight: 0.004,
    sharp_radius: 8.0,
    blur_rate: 0.05,
    tables: OnceLock::new(),
};

static FAST: Pattern = Pattern {
    orbits: &[(0.25, 0.0), (0.55, 22.5), (0.83, 0.0)],
    least_weight: 0.004,
    sharp_radius: 8.0,
    blur_rate: 0.075,
    tables: OnceLock::new(),
};

/// A point of the first sector's wedge, and the tap nearest to it.
struct Sample {
    point: Vec2,
    area: f32,
    /// The tap's orbit and rotation; `None` for the centre.
    tap: Option<(usize, usize)>,
}

struct Tables {
    samples: Vec<Sample>,
    /// For each shape of weights: which sectors each orbit feeds, and the shader that does so.
    unrolled: [OnceLock<(Vec<[bool; 8]>, String)>; 4],
}

impl Pattern {
    pub fn for_quality(quality: &str) -> Option<&'static Self> {
        match quality {
            "balanced" => Some(&BALANCED),
            "fast" => Some(&FAST),
            _ => None,
        }
    }

    pub fn taps(&self) -> usize {
        1 + 8 * self.orbits.len()
    }

    /// The blur that fills the gaps between taps. It grows from nothing, so an animated radius does not step.
    pub fn blur_sigma(&self, radius: f32) -> f32 {
        let excess = radius - self.sharp_radius;
        if excess > 0.0 { (self.blur_rate * radius).min(0.25 + 0.15 * excess) } else { 0.0 }
    }

    /// Each orbit's weights, by sector relative to the tap's own rotation, and the centre's. A sector's add up to 1.
    pub fn weights(&self, weights: Weights) -> ([[f32; 8]; MAX_ORBITS], f32) {
        let (mut orbits, centre) = self.integrate(weights);
        for (orbit, feeds) in orbits.iter_mut().zip(&self.unrolled(weights.shape).0) {
            *orbit = std::array::from_fn(|sector| if feeds[sector] { orbit[sector] } else { 0.0 });
        }
        let total = centre + orbits.as_flattened().iter().sum::<f32>();
        let shares = std::array::from_fn(|index| orbits.get(index).map_or([0.0; 8], |orbit| orbit.map(|w| w / total)));
        (shares, centre / total)
    }

    /// The WGSL function `gather`.
    pub fn gather_wgsl(&'static self, shape: Shape) -> &'static str {
        &self.unrolled(shape).1
    }

    fn position(&self, orbit: usize, rotation: usize) -> Vec2 {
        let (distance, degrees) = self.orbits[orbit];
        distance * Vec2::from_angle(degrees.to_radians() + rotation as f32 * FRAC_PI_4)
    }

    fn tables(&self) -> &Tables {
        const RINGS: usize = 40;
        const SPOKES: usize = 12;
        let sample = |index: usize| {
            let distance = ((index / SPOKES) as f32 + 0.5) / RINGS as f32;
            let angle = (((index % SPOKES) as f32 + 0.5) / SPOKES as f32 - 0.5) * FRAC_PI_4;
            let point = distance * Vec2::from_angle(angle);
            let gap = |&(orbit, rotation): &(usize, usize)| self.position(orbit, rotation).distance(point);
            let taps = (0..8 * self.orbits.len()).map(|tap| (tap / 8, tap % 8));
            let tap = taps.min_by(|a, b| gap(a).total_cmp(&gap(b))).filter(|tap| gap(tap) < distance);
            Sample { point, area: distance, tap }
        };
        self.tables
            .get_or_init(|| Tables { samples: (0..RINGS * SPOKES).map(sample).collect(), unrolled: Default::default() })
    }

    fn integrate(&self, weights: Weights) -> (Vec<[f32; 8]>, f32) {
        let (mut orbits, mut centre) = (vec![[0.0; 8]; self.orbits.len()], 0.0);
        for sample in &self.tables().samples {
            for (sector, weight) in weights.at(sample.point).into_iter().enumerate() {
                match sample.tap {
                    Some((orbit, rotation)) => orbits[orbit][(sector + 8 - rotation) % 8] += weight * sample.area,
                    None => centre += weight * sample.area,
                }
            }
        }
        (orbits, centre)
    }

    fn unrolled(&self, shape: Shape) -> &(Vec<[bool; 8]>, String) {
        self.tables().unrolled[shape as usize].get_or_init(|| {
            // Which sectors a tap feeds is part of the shader, so it is settled at the widest usual sectors.
            let (orbits, centre) = self.integrate(Weights { shape, radius: 6.0, sharpness: 2.0 });
            let least = self.least_weight * (centre + orbits.as_flattened().iter().sum::<f32>());
            let feeds: Vec<_> = orbits.iter().map(|orbit| orbit.map(|weight| weight >= least)).collect();
            let wgsl = self.generate_gather(&feeds);
            (feeds, wgsl)
        })
    }

    fn generate_gather(&self, feeds: &[[bool; 8]]) -> String {
        let mut lines = vec![
            "fn gather(pixel: vec2i, ellipse: Ellipse, radius: f32) -> Disc {".to_owned(),
            "let axes = axes_of(ellipse, radius);".into(),
            "let centre = add(Sum(), tap(pixel), params.centre_weight);".into(),
            "var offset: vec2i; var value: Sum;".into(),
        ];
        lines.extend((0..8).map(|sector| format!("var s{sector} = centre;")));
        // One direction after another, so that few sectors are being summed at any time.
        for (rotation, orbit) in (0..4).flat_map(|rotation| (0..feeds.len()).map(move |orbit| (rotation, orbit))) {
            let Vec2 { x, y } = self.position(orbit, rotation);
            lines.push(format!("offset = offset_of(axes, vec2f({x:.5}, {y:.5}));"));
            for (sign, rotation) in [('+', rotation), ('-', rotation + 4)] {
                lines.push(format!("value = tap(pixel {sign} offset);"));
                for relative in (0..8).filter(|&relative| feeds[orbit][relative]) {
                    let (sector, vector, lane) = ((rotation + relative) % 8, 2 * orbit + relative / 4, relative % 4);
                    lines.push(format!("s{sector} = add(s{sector}, value, params.tap_weights[{vector}][{lane}]);"));
                }
            }
        }
        lines.push("return Disc(side_by_side(s0, s1, s2, s3), side_by_side(s4, s5, s6, s7));\n}".into());
        lines.join("\n    ")
    }
}
