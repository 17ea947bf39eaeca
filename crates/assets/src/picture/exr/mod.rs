//! OpenEXR, with one part or many.
//!
//! `channels` picks the passes by their names, and `planes` decodes only those. If there is depth or position,
//! `geometry` makes a depth buffer of it, for a camera that is either stated (`camera`) or worked out (`fit`).

mod camera;
mod channels;
mod fit;
mod geometry;
mod planes;
mod primaries;
mod read;

pub(super) use read::{read, size};
