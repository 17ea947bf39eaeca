//! STL, as text and as binary, with either of the two ways to colour a binary one.
//!
//! Its normals are not read: they are those of the faces, and often wrong.

mod binary;
mod read;
mod text;

pub(crate) use binary::has_its_size;
pub(crate) use read::read;
