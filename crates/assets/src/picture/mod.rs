//! Pictures: the type, and the reader that makes any file upright and sRGB.

mod exr;
mod ktx2;
mod passes;
mod pixels;
mod profile;
mod read;

pub use passes::{Geometry, Passes};
pub use pixels::{Depth, Picture};
pub(crate) use read::{Metadata, format_of, read};
