//! Exposure and the curves that have a closed form.

use glam::{DVec3, Vec4Swizzles};
use painterly_core::Stage;

use crate::support::Picture;

pub fn encode(light: f64) -> f64 {
    if light <= 0.0031308 { 12.92 * light } else { 1.055 * light.powf(1.0 / 2.4) - 0.055 }
}

pub fn decode(value: f64) -> f64 {
    if value <= 0.04045 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) }
}

pub fn filter(picture: &Picture, stage: &Stage) -> Picture {
    picture.map(|color| {
        let light = (color.xyz() / color.w.max(1e-5)).map(decode) * f64::from(stage.number("exposure")).exp2();
        let shown = match stage.text("operator") {
            "neutral" => neutral(light),
            "reinhard" => light / (1.0 + light),
            _ => light,
        };
        shown.map(encode).extend(1.0) * color.w
    })
}

fn neutral(light: DVec3) -> DVec3 {
    let x = light.min_element();
    let color = light - if x < 0.08 { x - 6.25 * x * x } else { 0.04 };
    let p = color.max_element();
    if p <= 0.76 {
        return color;
    }
    let shown = 1.0 - 0.24 * 0.24 / (p - 0.52);
    (color * shown / p).lerp(DVec3::splat(shown), 1.0 - 1.0 / (0.15 * (p - shown) + 1.0))
}
