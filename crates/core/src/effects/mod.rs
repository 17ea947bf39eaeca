//! The built-in effects. Each is a module here and a folder of shaders, listed once in [`ALL`].

mod anchored;
mod blur;
mod brush;
mod edges;
mod gaussian;
mod halving;
mod impasto;
pub(crate) mod kuwahara;
mod outline;
mod palette;
mod paper;
mod sharpen;
mod snn;
mod tonemap;
mod watercolor;
mod window;

use glam::IVec2;

use crate::{Effect, Error, Param, ParamKind, Stage};

pub(crate) static ALL: &[&Effect] = &[
    &brush::EFFECT,
    &kuwahara::EFFECT,
    &tonemap::EFFECT,
    &palette::EFFECT,
    &impasto::EFFECT,
    &watercolor::EFFECT,
    &outline::EFFECT,
    &paper::EFFECT,
    &snn::EFFECT,
    &edges::EFFECT,
    &sharpen::EFFECT,
    &blur::EFFECT,
];

const SEED: Param = Param::integer("seed", [0, 9999], 0, "Picks another pattern of the same kind");

const KERNEL: Param = Param::choice("kernel", &["bell", "box"], "Weights that fall off with distance, or equal ones");
const TWO_PASS: Param = Param::switch("two_pass", false, "Rows and then columns: much faster at a large radius");

const AXES: [IVec2; 2] = [IVec2::X, IVec2::Y];

/// The largest radius, after scaling, of a filter that visits every pixel of its window. Software
/// drivers end a shader's loops after 65,535 rounds, and say nothing.
const MAX_FULL_WINDOW_RADIUS: f32 = 96.0;

/// The same for filters whose cost grows with the radius, or not at all.
const MAX_RADIUS: f32 = 2048.0;

/// Refuses a length that scaling or another parameter has put out of reach.
fn check_length(stage: &Stage, name: &str, pixels: f32, limit: f32, remedy: &str) -> Result<(), Error> {
    if pixels <= limit {
        return Ok(());
    }
    Err(Error::Limit(format!(
        "`{}.{name}` comes to {pixels} pixels on this picture, and can be at most {limit}; {remedy}",
        stage.id()
    )))
}

/// Checks `radius`, for a filter that reads a row and a column, or else its whole window.
fn check_window(stage: &Stage, is_separable: bool) -> Result<(), Error> {
    let limit = if is_separable { MAX_RADIUS } else { MAX_FULL_WINDOW_RADIUS };
    check_length(stage, "radius", stage.number("radius"), limit, "lower it")
}

/// The position of a choice among its options, which is how shaders know it.
fn choice_index(stage: &Stage, name: &str) -> usize {
    match stage.entry(name).map(|(param, _)| param.kind()) {
        Ok(ParamKind::Choice(options)) => options.iter().position(|option| *option == stage.text(name)).unwrap_or(0),
        _ => 0,
    }
}
