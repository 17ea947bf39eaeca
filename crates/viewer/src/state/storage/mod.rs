//! Where styles, preferences and pictures are kept: on the disk, or in the browser and among its downloads.

#[cfg(target_family = "wasm")]
mod browser;
#[cfg(not(target_family = "wasm"))]
mod desktop;
mod kinds;

#[cfg(target_family = "wasm")]
pub(crate) use browser::*;
#[cfg(not(target_family = "wasm"))]
pub(crate) use desktop::*;
pub(crate) use kinds::{is_style, pasted_folder};

pub(crate) const IS_IN_BROWSER: bool = cfg!(target_family = "wasm");
