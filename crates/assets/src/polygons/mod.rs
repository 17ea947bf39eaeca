//! What the formats of plain polygons share: OBJ, STL and PLY.
//!
//! Their faces are cut into triangles by `triangulate`, and gathered in chunks. `doubles` settles those that
//! are written once for each side, and `normals` fills in what the file lacks.
//! `builder` does the gathering for the readers that have faces one at a time.

mod builder;
mod chunk;
mod doubles;
mod normals;
mod triangulate;

pub(crate) use builder::{Builder, Corner, MAX_CORNERS};
pub(crate) use chunk::{Chunk, Smoothing, Triangle};
pub(crate) use doubles::settle as settle_doubles;
pub(crate) use normals::complete as complete_normals;
pub(crate) use triangulate::Triangulator;
