//! The sector weights on the CPU, for integrating the fixed taps and for the kernel inspector.

use std::f32::consts::{FRAC_PI_4, FRAC_PI_8, PI};

use glam::Vec2;

use crate::Stage;

/// In the order of the `weights` parameter, and of the constants in `exact.wgsl`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    Polynomial,
    Cosine,
    Gaussian,
    Uniform,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Weights {
    pub shape: Shape,
    pub radius: f32,
    pub sharpness: f32,
}

impl Weights {
    pub fn of(stage: &Stage) -> Self {
        let shape = [Shape::Polynomial, Shape::Cosine, Shape::Gaussian, Shape::Uniform][stage.choice_index("weights")];
        Self { shape, radius: stage.number("radius"), sharpness: stage.number("sharpness") }
    }

    /// The weight of a point of the unit disc in each sector. Sector `k` lies around the angle `k`·45°.
    pub fn at(self, point: Vec2) -> [f32; 8] {
        let d2 = point.length_squared();
        if d2 == 0.0 {
            return [0.125; 8];
        }
        let zeta = (2.0 / self.radius).min(1.0);
        let (sin_gamma, cos_gamma) = (3.0 * PI / 16.0).sin_cos();
        let eta = (zeta + cos_gamma) / (sin_gamma * sin_gamma);
        let shares: [f32; 8] = std::array::from_fn(|k| {
            let u = point.dot(Vec2::from_angle(k as f32 * FRAC_PI_4));
            match self.shape {
                Shape::Polynomial => (u + zeta - eta * (d2 - u * u)).max(0.0).powi(2),
                Shape::Cosine => (u / d2.sqrt()).max(0.0).powf(self.sharpness),
                Shape::Gaussian | Shape::Uniform => f32::from(u8::from(u / d2.sqrt() >= FRAC_PI_8.cos() - 1e-6)),
            }
        });
        let decay = match self.shape {
            Shape::Polynomial | Shape::Cosine => -3.125,
            Shape::Gaussian => -4.5,
            Shape::Uniform => 0.0,
        };
        let scale = (decay * d2).exp() / shares.iter().sum::<f32>();
        shares.map(|share| share * scale)
    }
}
