//! The classic Kuwahara filter at one pixel, on the CPU, with its workings laid open.

use glam::{IVec2, Vec4};
use painterly_core::Stage;

use crate::state::plan::{BOX_CORNERS, FilterWindow, Part, Workings};

/// A channel's variance counts by its brightness.
const CHANNEL_WEIGHTS: Vec4 = Vec4::new(0.299, 0.587, 0.114, 1.0);

/// A radius that is not whole blends the results of the two beside it. The boxes are those of the nearer.
pub(super) fn workings(stage: &Stage, color_at: impl Fn([i32; 2]) -> [f32; 4]) -> Workings {
    let radius = stage.number("radius");
    let [smaller, larger] =
        [radius.floor(), radius.ceil()].map(|whole| at_whole_radius(stage, whole as i32, &color_at));
    let result = Vec4::from(smaller.result).lerp(larger.result.into(), radius.fract()).into();
    Workings { result, ..if radius.fract() < 0.5 { smaller } else { larger } }
}

fn at_whole_radius(stage: &Stage, radius: i32, color_at: impl Fn([i32; 2]) -> [f32; 4]) -> Workings {
    let count = ((radius + 1) * (radius + 1)) as f32;
    let mut parts = BOX_CORNERS.map(|corner| {
        let offsets = (0..=radius).flat_map(|y| (0..=radius).map(move |x| IVec2::new(x, y) * IVec2::from(corner)));
        let colors = offsets.map(|offset| Vec4::from(color_at(offset.into())));
        let mean = colors.clone().sum::<Vec4>() / count;
        let variance = colors.map(|color| ((color - mean) * (color - mean)).dot(CHANNEL_WEIGHTS)).sum::<f32>() / count;
        Part { mean: mean.into(), spread: variance.sqrt(), share: 0.0 }
    });
    let calmest = (0..parts.len()).min_by(|a, b| parts[*a].spread.total_cmp(&parts[*b].spread)).unwrap_or(0);
    parts[calmest].share = 1.0;
    let window = FilterWindow::Boxes(radius as u32);
    Workings { stage_id: stage.id().into(), window, parts: parts.into(), result: parts[calmest].mean }
}
