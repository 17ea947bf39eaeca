//! Getting at files: opening them safely, telling what they are, and finding those that others name.

pub(crate) mod access;
pub(crate) mod archive;
mod companions;
#[cfg(not(target_family = "wasm"))]
mod disk;
mod opened;
#[cfg(target_family = "wasm")]
pub mod page_disk;
pub(crate) mod small_text;
pub(crate) mod sniff;
mod store;
pub(crate) mod text;

pub(crate) use companions::Companions;
pub(crate) use opened::Opened;
pub use opened::Progress;
pub(crate) use store::Store;
