//! What a scene is made of, whatever format it came from.
//!
//! Meshes are in spaces of their own. The rig's nodes place them in the file's space, once for each
//! [`Instance`], and a [`Clip`] moves the nodes. *Model space* is the file's, moved and scaled so that
//! the scene's subject fills a sphere of radius 1 around the origin.

mod bounds;
mod cameras_and_lamps;
mod clip;
mod contents;
mod dials;
mod material;
mod mesh;
mod objects;
mod pixel_art;
mod posed;
mod rig;
mod texture;
mod up;

pub use bounds::Bounds;
pub(crate) use bounds::Extent;
pub use cameras_and_lamps::{Camera, Lamp, LampKind, Lens};
pub use clip::Clip;
pub(crate) use clip::{Channel, Interpolation, Property, Track};
pub(crate) use contents::{Contents, Format, Origin};
pub use dials::{Dials, ModelDials};
pub use material::{Map, Material, Slot, Wrap};
pub use mesh::{Influence, Mesh, MorphDelta, Part, Vertex};
pub(crate) use objects::list_objects;
pub use objects::{Hidden, Object};
pub(crate) use posed::{Face, Posed};
pub use rig::{Instance, Pose};
pub(crate) use rig::{Joint, Node, Rig, Transform};
pub(crate) use texture::byte_of_light;
pub use texture::{Coverage, Role, Texture, luminance, srgb_decode};
pub use up::{Up, angles_of, rotation};
