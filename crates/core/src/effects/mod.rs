//! The built-in effects. Each is a module here and a folder of shaders, listed once in [`ALL`].
//!
//! They use only the crate's public API, as a host's effects do. A test proves it, by compiling this
//! folder as part of another crate.

mod accents;
mod blur;
mod brush;
mod detail;
mod edges;
mod hatching;
mod impasto;
pub(crate) mod kuwahara;
mod outline;
mod palette;
mod paper;
mod pigments;
mod shader;
mod shared;
mod sharpen;
mod snn;
pub(crate) mod swatches;
mod tonemap;
mod watercolor;

use crate::Effect;

pub(crate) static ALL: &[&Effect] = &[
    &brush::EFFECT,
    &kuwahara::EFFECT,
    &tonemap::EFFECT,
    &palette::EFFECT,
    &impasto::EFFECT,
    &watercolor::EFFECT,
    &outline::EFFECT,
    &detail::EFFECT,
    &pigments::EFFECT,
    &swatches::EFFECT,
    &accents::EFFECT,
    &hatching::EFFECT,
    &paper::EFFECT,
    &snn::EFFECT,
    &edges::EFFECT,
    &sharpen::EFFECT,
    &blur::EFFECT,
    &shader::EFFECT,
];
