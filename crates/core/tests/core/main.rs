//! The core, tested through its public API only, on a device with WebGL2's limits.

mod accuracy;
mod art_direction;
mod backends;
mod conventions;
mod dials;
mod film;
mod geometry;
mod graphs;
mod marks;
mod misuse;
mod objects;
mod on_paper;
mod own_effect;
mod painting;
mod palettes;
mod parameters;
mod photos;
mod properties;
mod purposes;
mod reference;
mod resources;
mod shader_files;
mod slices;
mod strokes;
mod styles;
mod support;
mod viewports;
#[cfg(target_os = "linux")]
mod webgl2;
