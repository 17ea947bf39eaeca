//! What earlier releases had in this crate, and now has its home elsewhere. Nothing in the workspace uses these names.

pub use painterly_assets::{
    Bounds, Depth, Error, Material, Picture, Progress, Scene, Source, Up, can_allocate, read_text,
};
