//! Finds out what a file does not say: which way is up, where the front is, and whether it is a room.
//!
//! All of it works on one [`Surface`], a fixed number of points spread evenly over the model, so after
//! one walk over the faces it takes the same short time for any scene.
//! The [`Hull`] alone is made from the vertices, since it must be exact.

mod front;
mod genre;
mod glance;
mod hull;
mod plan;
mod room;
mod scan;
mod setting;
mod surface;
mod surroundings;
mod upright;

pub use genre::Genre;
pub use hull::Hull;
pub use room::Room;
pub(crate) use scan::is_scan;
pub use setting::Setting;
pub use surface::{Sample, Surface};
pub(crate) use surroundings::subject_within;
pub(crate) use upright::likely_up;
