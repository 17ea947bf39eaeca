//! The filters in float64, written straight from their maths and sharing nothing with the shaders.

mod kuwahara;
mod neighbours;
mod tonemap;

use painterly_core::Style;
pub use tonemap::{decode, encode};

use crate::support::Picture;

pub fn paint(picture: &Picture, style: &Style) -> Picture {
    style.stages().iter().fold(picture.clone(), |picture, stage| {
        let radius = f64::from(stage.number("radius"));
        match stage.effect().name() {
            "kuwahara" => kuwahara::filter(&picture, stage),
            "tonemap" => tonemap::filter(&picture, stage),
            _ => between_whole_radii(radius, |radius| neighbours::filter(&picture, stage, radius)),
        }
    })
}

fn between_whole_radii(radius: f64, filter: impl Fn(i32) -> Picture) -> Picture {
    let below = filter(radius as i32);
    if radius.fract() == 0.0 {
        return below;
    }
    let above = filter(radius as i32 + 1);
    below.remake(|x, y| below.at(x, y).lerp(above.at(x, y), radius.fract()))
}

/// A weighted mean along one axis.
fn blur_along(picture: &Picture, [dx, dy]: [i32; 2], half_width: i32, weight: impl Fn(f64) -> f64) -> Picture {
    let total: f64 = (-half_width..=half_width).map(|step| weight(step.into())).sum();
    let term = |x, y, step: i32| picture.at(x + step * dx, y + step * dy) * weight(step.into()) / total;
    picture.remake(|x, y| (-half_width..=half_width).map(|step| term(x, y, step)).sum())
}
