//! What several effects use: passes, parameters, and analyses that a style makes only once.

pub mod anchored;
pub mod carried;
pub mod cells;
pub mod contours;
pub mod film;
pub mod fitting;
pub mod flow;
pub mod gaussian;
pub mod halving;
pub mod limits;
pub mod neighborhood;
pub mod plan;
pub mod stroke_list;
pub mod strokes;
pub mod study;
pub mod unmarked;
pub mod values;

use crate::Param;

pub const SEED: Param = Param::integer("seed", [0, 9999], 0, "Picks another pattern of the same kind");

/// The directions of a separable filter's two passes.
pub const AXES: [[i32; 2]; 2] = [[1, 0], [0, 1]];

/// The values of a shortcut for work that a parameter can turn off.
pub const OFF_OR_ON: &[u32] = &[0, 1];

/// The thickness of the paint that the latest `brush` laid.
pub const PAINT_HEIGHT: &str = "paint_height";
