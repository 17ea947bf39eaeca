//! The colours behind the subject, chosen in Oklab (Ottosson 2020) to set it off.
//!
//! The ground takes a little of the subject's hue, and the backdrop a little of the opposite one. Both are
//! light behind a dark subject, and darker behind a light one.

use glam::{Mat3, Vec2, Vec3, Vec3Swizzles};
use painterly_assets::model::srgb_decode;

const CONES_FROM_RGB: Mat3 =
    Mat3::from_cols_array(&[0.41222, 0.2119, 0.0883, 0.53633, 0.6807, 0.28172, 0.05145, 0.1074, 0.62998]);
const LAB_FROM_CONES: Mat3 =
    Mat3::from_cols_array(&[0.21045, 1.978, 0.0259, 0.79362, -2.42859, 0.78277, -0.00407, 0.45059, -0.80868]);

/// A subject lighter than this stands before a backdrop that is so much darker; any other, before a lighter one.
const LIGHT_SUBJECT: f32 = 0.72;
const CONTRAST: f32 = 0.25;
const DARKEST_BACKDROP: f32 = 0.67;
const LIGHT_BACKDROPS: [f32; 2] = [0.74, 0.86];
/// A subject with no hue of its own is taken to be this warm.
const LEAST_HUE: Vec2 = Vec2::new(0.004, 0.012);
/// Green and magenta walls flatter nothing, so both hues keep only this much of that axis.
const RED_GREEN_SHARE: f32 = 0.25;
const BACKDROP_CHROMA: f32 = 0.038;
const GROUND_CHROMA: f32 = 0.028;
/// Every ground leans toward sand, and every backdrop away from violet.
const EARTH: Vec2 = Vec2::new(0.003, 0.018);
const SKY: Vec2 = Vec2::new(-0.011, 0.0);

/// Linear light.
pub(crate) struct Backdrop {
    pub ground: Vec3,
    pub haze: Vec3,
    pub zenith: Vec3,
}

impl Backdrop {
    pub fn behind(subject: Vec3) -> Self {
        let lab = LAB_FROM_CONES * (CONES_FROM_RGB * subject).map(f32::cbrt);
        let is_light = lab.x > LIGHT_SUBJECT;
        let lightness = if is_light {
            (lab.x - CONTRAST).max(DARKEST_BACKDROP)
        } else {
            (lab.x + CONTRAST).clamp(LIGHT_BACKDROPS[0], LIGHT_BACKDROPS[1])
        };
        let hue = (lab.yz() + LEAST_HUE).normalize_or(Vec2::Y) * Vec2::new(RED_GREEN_SHARE, 1.0);
        let opposite = -hue * BACKDROP_CHROMA + SKY;
        let color = |lightness: f32, hue: Vec2| {
            let cones = LAB_FROM_CONES.inverse() * Vec3::new(lightness, hue.x, hue.y);
            (CONES_FROM_RGB.inverse() * (cones * cones * cones)).max(Vec3::ZERO)
        };
        Self {
            ground: color(lightness + 0.05, EARTH + hue * GROUND_CHROMA),
            haze: color(lightness - 0.02, opposite),
            zenith: color(lightness - 0.12, 1.6 * opposite),
        }
    }
}

/// The light that Khronos PBR Neutral, the default tone curve, turns into this colour.
pub(crate) fn before_tone_curve(color: [u8; 3]) -> Vec3 {
    let mut light = Vec3::from(color.map(|byte| srgb_decode(f32::from(byte) / 255.0)));
    let shown_peak = light.max_element().min(0.9965);
    if shown_peak > 0.76 {
        let peak_for = |shown: f32| 0.52 + 0.24 * 0.24 / (1.0 - shown);
        // The curve fades bright colours toward white. Stop short where that could not be undone.
        let purity = 1.0 - light.min_element() / light.max_element();
        let peak =
            peak_for(shown_peak).min(1.0 + (1.0 / purity.max(1e-3) - 1.0) / 0.15).max(peak_for(shown_peak).min(1.2));
        let kept = 1.0 / (0.15 * (peak - shown_peak) + 1.0);
        light = ((light / light.max_element() - (1.0 - kept)) / kept).max(Vec3::ZERO) * peak;
    }
    let least = light.min_element();
    light + if least < 0.04 { (least / 6.25).sqrt() - least } else { 0.04 }
}
