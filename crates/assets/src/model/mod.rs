//! A scene, whatever format it came from: meshes, materials and textures, and facts about its shape.

mod front;
mod hull;
mod material;
mod mesh;
mod scene;
mod texture;
mod up;

pub use hull::Hull;
pub use material::{Map, Material};
pub use mesh::{Mesh, Part, Vertex};
pub use scene::{Bounds, Scene};
pub use texture::{Coverage, Role, Texture, srgb_decode};
pub use up::{Up, rotation};
