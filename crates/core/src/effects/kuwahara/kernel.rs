//! The sector filter at one pixel, on the CPU, with its workings laid open.

use std::f32::consts::FRAC_PI_2;

use glam::{IVec2, Vec2, Vec4};

use super::effect::EFFECT;
use super::modes::{is_anisotropic, is_round};
use super::weights::Weights;
use crate::Stage;

/// As in `sectors.wgsl`: the factor on the radius where the map of detail is finest, and the bounds of that by depth.
const FINEST_FACTOR: f32 = 0.25;
const LEAST_DEPTH_FACTOR: f32 = 0.25;
const MOST_DEPTH_FACTOR: f32 = 2.0;

/// One of the eight sectors of a [`Kernel`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Sector {
    /// Its weighted mean colour, in the working space.
    pub mean: [f32; 4],
    /// The standard deviation around that mean.
    pub spread: f32,
    /// How much of the result it makes up. The eight add up to 1.
    pub share: f32,
}

/// What a round `kuwahara` does at one pixel at `quality: exact`, for inspectors and teaching.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Kernel {
    /// The ellipse's half-axes in pixels: along the stroke, then across it.
    /// The point `(u, v)` of the unit disc lies at `u·axes[0] + v·axes[1]`.
    pub axes: [[f32; 2]; 2],
    /// Sector `k` lies around the angle `k`·45° of the unit disc.
    pub sectors: [Sector; 8],
    /// The blend of the sectors' means.
    pub result: [f32; 4],
}

impl Kernel {
    /// Works out the kernel, or gives `None` if `stage` is not a round `kuwahara`.
    ///
    /// `stage` comes from [`Style::stages_for`](crate::Style::stages_for), `flow` is the pixel's value in
    /// the pass `ID.flow`, `depth` its value in `input.depth` if there is one, and `color_at` gives
    /// the filter's input at an offset from the pixel. `fineness` is its value in `detail`'s pass `ID.map`, or else 0.
    pub fn at(
        stage: &Stage,
        flow: [f32; 2],
        depth: Option<f32>,
        fineness: f32,
        color_at: impl Fn([i32; 2]) -> [f32; 4],
    ) -> Option<Self> {
        if *stage.effect() != EFFECT || !is_round(stage) {
            return None;
        }
        let nominal = stage.number("radius");
        let distance = depth.map_or(1.0, |depth| if depth > 0.0 { depth.clamp(1e-3, 1e3) } else { 1e3 });
        let narrowing = 1.0 - (1.0 - FINEST_FACTOR) * if fineness > 0.0 { fineness.min(1.0) } else { 0.0 };
        let radius = nominal
            * narrowing
            * distance.powf(stage.number("depth_scale")).clamp(LEAST_DEPTH_FACTOR, MOST_DEPTH_FACTOR);
        let evaluate = |size: f32, direction: Vec2, stretch: f32| {
            let weights = Weights { radius: if radius == nominal { size } else { nominal }, ..Weights::of(stage) };
            let size = size.max(0.01);
            Self::over(stage, weights, [direction * size * stretch, direction.perp() * size / stretch], &color_at)
        };
        if is_anisotropic(stage) {
            let flow = Vec2::from(flow);
            let angle = if flow.is_finite() && flow != Vec2::ZERO { 0.5 * flow.to_angle() } else { FRAC_PI_2 };
            let stretch = 1.0 + stage.number("eccentricity") * flow.length().min(1.0);
            return Some(evaluate(radius, Vec2::from_angle(angle), stretch));
        }
        let [smaller, larger] = [radius.floor(), radius.ceil()].map(|whole| evaluate(whole, Vec2::X, 1.0));
        let result = Vec4::from(smaller.result).lerp(larger.result.into(), radius.fract()).into();
        Some(Self { result, ..if radius.fract() < 0.5 { smaller } else { larger } })
    }

    fn over(stage: &Stage, weights: Weights, axes: [Vec2; 2], color_at: impl Fn([i32; 2]) -> [f32; 4]) -> Self {
        let centre = Vec4::from(color_at([0, 0]));
        let mut sums = [(0.0, Vec4::ZERO, 0.0); 8];
        let extent = (axes[0] * axes[0] + axes[1] * axes[1]).map(f32::sqrt).ceil().as_ivec2();
        for offset in (-extent.y..=extent.y).flat_map(|y| (-extent.x..=extent.x).map(move |x| IVec2::new(x, y))) {
            let point = Vec2::from(axes.map(|axis| offset.as_vec2().dot(axis) / axis.length_squared()));
            if point.length_squared() <= 1.0 + 1e-5 {
                let color = Vec4::from(color_at(offset.into())) - centre;
                for ((total, sum, squares), weight) in sums.iter_mut().zip(weights.at(point)) {
                    *total += weight;
                    *sum += weight * color;
                    *squares += weight * color.length_squared();
                }
            }
        }
        let mut sectors = sums.map(|(total, sum, squares)| {
            let spread = (squares / total - (sum / total).length_squared()).max(0.0).sqrt();
            Sector { mean: (centre + sum / total).into(), spread, share: 0.0 }
        });

        let (threshold, hardness) = (stage.number("threshold"), stage.number("hardness"));
        let unit = sectors.iter().map(|sector| sector.spread).fold(f32::INFINITY, f32::min).max(threshold);
        let votes =
            sectors.map(|sector| 1.0 / ((threshold / unit).powf(hardness) + (sector.spread / unit).powf(hardness)));
        for (sector, vote) in sectors.iter_mut().zip(votes) {
            sector.share = vote / votes.iter().sum::<f32>();
        }
        let result = sectors.iter().map(|sector| sector.share * Vec4::from(sector.mean)).sum::<Vec4>().into();
        Self { axes: axes.map(Into::into), sectors, result }
    }
}
