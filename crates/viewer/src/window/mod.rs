//! The window itself. `app` is the event loop, `placement` decides its size, `screen` is all that lives on one
//! device, `surface` gets the textures to draw to, `desktop` is the session's platform, and `rescue` records the
//! last edits at an end that gives no warning.
//!
//! The loop is written by hand, because eframe keeps one device for as long as it runs, and this window
//! has to outlive its device.

mod app;
mod desktop;
mod placement;
mod rescue;
mod screen;
mod slow_input;
mod surface;

pub use app::run;
#[cfg(test)]
pub(crate) use desktop::start_session;
pub use rescue::rescue_edits;
