//! Wavefront OBJ, with its MTL libraries.
//!
//! `normalise` rewrites any spelling of OBJ as one that tobj reads right, and `parse` runs the two side
//! by side. `assemble` makes triangles. Beside them, `mtl` reads
//! what a library says, `library` finds materials by name, and `materials` decides what they mean.

mod assemble;
mod groups;
mod library;
mod maps;
mod materials;
mod mtl;
mod normalise;
mod parse;
mod polypaint;
mod read;
mod scan_colors;
mod udim;

pub(crate) use read::read;
