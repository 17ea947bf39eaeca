//! Pictures: the type, and the reader that makes any file upright and sRGB.

mod ktx2;
mod pixels;
mod profile;
mod read;

pub use pixels::{Depth, Picture};
pub(crate) use read::{Metadata, format_of, read};
