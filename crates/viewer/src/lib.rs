//! The window of painterly.
//!
//! Each of its frames goes through four layers, and each layer knows only those before it:
//!
//! 1. `state` is all that the viewer knows: the open file, the style with its history, the comparison.
//! 2. `ui` shows that state and changes it, with no GPU at hand, and writes a plan of the panes.
//! 3. `paint` has `painterly-frames` paint what the plan needs, and never waits for it.
//! 4. `window` owns the event loop, the surface and the device, and replaces the last two when they are lost.
//!
//! This crate serves the `painterly` program. For embedding, use `painterly-core`.

mod paint;
mod released;
mod state;
mod ui;
mod window;

pub use released::*;
pub use state::startup::Startup;
pub use window::run;
