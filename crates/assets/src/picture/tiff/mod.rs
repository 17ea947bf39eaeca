//! TIFF. The `image` crate reads the common kinds. For the others, `samples` gets at the bare numbers, and `colors`
//! gives them their meaning.

mod colors;
mod pages;
mod read;
mod samples;
mod tags;

pub(super) use pages::{Pages, pages};
pub(super) use read::{decode, decode_page, size};
