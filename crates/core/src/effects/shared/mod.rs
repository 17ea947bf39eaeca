//! What several effects use: passes, parameters, and the names of the pictures that they publish.

pub mod anchored;
pub mod carried;
pub mod cells;
pub mod film;
pub mod flow;
pub mod gaussian;
pub mod halving;
pub mod limits;
pub mod neighborhood;
pub mod stroke_list;
pub mod strokes;
pub mod study;

use crate::Param;

pub const SEED: Param = Param::integer("seed", [0, 9999], 0, "Picks another pattern of the same kind");

/// The directions of a separable filter's two passes.
pub const AXES: [[i32; 2]; 2] = [[1, 0], [0, 1]];

/// The values of a shortcut for work that a parameter can turn off.
pub const OFF_OR_ON: &[u32] = &[0, 1];

/// The thickness of the paint that the latest `brush` laid.
pub const PAINT_HEIGHT: &str = "paint_height";
// The names below are not promised to hosts, and their prefix keeps them apart from a host's own.
/// The result of the latest `palette`, and the picture that it was made from.
pub const AFTER_PALETTE: &str = "painterly.after_palette";
pub const BEFORE_PALETTE: &str = "painterly.before_palette";
/// The picture as the latest `detail` found it, or as a `kuwahara` directly after that has simplified it.
pub const UNMARKED: &str = "painterly.unmarked";
