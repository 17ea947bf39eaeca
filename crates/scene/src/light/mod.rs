//! The light on a scene.
//!
//! `choices` are what a user picks. Each comes to a `rig`: a few `lamp`s, of which the first casts shadows,
//! under a `dome` of light from all sides. Those are made by `presets`, from a panorama (`environment`), or
//! from the file's own lamps and glowing faces (`own`), which `crowd` merges if they are very many.

mod choices;
mod crowd;
mod dome;
mod environment;
mod lamp;
mod own;
mod presets;
mod rig;

pub use choices::{Background, Light, Lighting};
pub(crate) use dome::Dome;
pub use environment::Environment;
pub(crate) use lamp::Lamp;
pub(crate) use own::OwnLight;
pub(crate) use rig::LightRig;
