//! Work that the UI does not wait for: reading, asking for file names, and exporting. Each ends in a `message`.

#[cfg(target_family = "wasm")]
mod browser;
#[cfg(not(target_family = "wasm"))]
mod desktop;
mod message;
mod order;
mod stills;

#[cfg(target_family = "wasm")]
pub(crate) use browser::{Tasks, Work};
#[cfg(not(target_family = "wasm"))]
pub(crate) use desktop::{Tasks, Work};
pub(crate) use message::{FileRequest, Message, Outcome};
pub(crate) use order::{Loaded, Order};
pub(crate) use stills::{SheetCell, SheetOrder, Still};
