//! A painting as a PSD, in layers that add up to it.
//!
//! Strokes build the silhouette and follow the whole picture, so the parts cannot be painted apart and stacked. The
//! painting is made whole, and again with things left out, and each layer is what leads from one version to the next.

mod psd;
mod separation;
mod stack;

pub(crate) use psd::psd_of;
pub(crate) use stack::Easel;
