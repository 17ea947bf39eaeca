//! The viewer of painterly, in a window or in a browser's page.
//!
//! Each of its frames goes through four layers, and each layer knows only those before it:
//!
//! 1. `state` is all that the viewer knows: the open file, the style with its history, the comparison.
//! 2. `ui` shows that state and changes it, with no GPU at hand, and writes a plan of the panes.
//! 3. `paint` has `painterly-frames` paint what the plan needs, and never waits for it.
//! 4. `window` owns the event loop, the surface and the device, and replaces the last two when they are lost.
//!    In a browser, `page` does that. Each hands the state its `Platform` and its `Files`.
//!
//! This crate serves the `painterly` program. For embedding, use `painterly-core`.

#[cfg(target_family = "wasm")]
mod page;
mod paint;
mod state;
mod ui;
#[cfg(not(target_family = "wasm"))]
mod window;

#[cfg(target_family = "wasm")]
pub use page::Page;
#[cfg(not(target_family = "wasm"))]
pub use {state::startup::Startup, window::rescue_edits, window::run};
