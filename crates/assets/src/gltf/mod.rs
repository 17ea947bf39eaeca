//! glTF 2.0, as `.gltf` and as `.glb`.
//!
//! `schema` is the JSON. `document` finds the bytes behind it, and `accessor` reads numbers from those.
//! On top of them, `primitive` makes meshes, `materials` makes materials, `tree` places the meshes, and
//! `animation` moves them. `read` runs it all in order.
//!
//! The `gltf` crate is not used, because it refuses files whose geometry is compressed. Every index and
//! count is checked where it is used, and all that is allocated is first charged to a `budget`.

mod accessor;
mod animation;
mod budget;
mod cameras_and_lamps;
mod document;
mod draco;
mod extensions;
mod materials;
mod meshopt;
mod primitive;
mod read;
mod schema;
mod textures;
mod tree;
mod uri;
mod visibility;

pub(crate) use read::read;
