//! Getting at files: opening them safely, telling what they are, and finding those that others name.

pub(crate) mod archive;
#[cfg(not(target_family = "wasm"))]
mod disk;
pub(crate) mod find;
mod opened;
#[cfg(target_family = "wasm")]
pub mod page_disk;
pub(crate) mod small_text;
pub(crate) mod sniff;
mod store;
pub(crate) mod text;

pub(crate) use opened::Opened;
pub use opened::Progress;
pub(crate) use store::Store;
