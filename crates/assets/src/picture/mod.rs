//! Pictures: the type, and the reader that makes any file upright and sRGB.
//!
//! `read` hands most formats to the `image` crate, and applies what the file says of its pixels. The other
//! modules are for the formats, or the parts of them, that need more.

mod animated;
mod cmyk;
mod dds;
mod decoded;
mod exr;
mod hdr;
mod header;
mod heif;
mod ifd;
mod jpeg;
mod ktx2;
mod passes;
mod pixels;
mod png;
mod profile;
mod read;
mod tiff;

pub use animated::{AnimatedPicture, Outline};
pub(crate) use decoded::Metadata;
pub use hdr::VideoCurve;
pub use header::Header;
pub(crate) use heif::is_heif;
pub use passes::{Geometry, Passes};
pub use pixels::{Depth, Picture};
pub(crate) use read::{is_picture, read};
