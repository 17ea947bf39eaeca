//! Work that the UI does not wait for: reading, asking for file names, and exporting. Each ends in a `message`.

#[cfg(target_family = "wasm")]
mod browser;
#[cfg(not(target_family = "wasm"))]
mod desktop;
#[cfg(not(target_family = "wasm"))]
mod export_job;
#[cfg(not(target_family = "wasm"))]
mod footage;
mod message;
#[cfg(not(target_family = "wasm"))]
mod watch;

#[cfg(target_family = "wasm")]
pub(crate) use browser::{Tasks, Work};
#[cfg(not(target_family = "wasm"))]
pub(crate) use desktop::Tasks;
#[cfg(not(target_family = "wasm"))]
pub(crate) use export_job::{SheetCell, Work};
pub(crate) use message::{FileRequest, Loaded, Message, Outcome, Still};
