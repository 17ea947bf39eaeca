//! What stands in for the disk in a browser: the files that the page has been handed, in memory.
//!
//! Whatever this crate opens by its path, it finds here. A built-in scene is a ZIP archive at its own path.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Opened;
use super::archive::{names_in, plain};
use crate::Error;

/// A file's content. Clones share it.
#[derive(Clone)]
pub struct Bytes(Arc<Vec<u8>>);

impl From<Vec<u8>> for Bytes {
    fn from(bytes: Vec<u8>) -> Self {
        Self(bytes.into())
    }
}

impl AsRef<[u8]> for Bytes {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

thread_local!(static FILES: RefCell<BTreeMap<PathBuf, Bytes>> = RefCell::default());

pub fn write(path: &Path, bytes: impl Into<Bytes>) {
    FILES.with_borrow_mut(|files| files.insert(plain(path), bytes.into()));
}

pub fn read(path: &Path) -> Option<Bytes> {
    FILES.with_borrow(|files| files.get(&plain(path)).cloned())
}

pub(super) fn open(path: &Path) -> Result<Opened<'static>, Error> {
    read(path).map(Opened::of_bytes).ok_or_else(|| Error::new(path, "the page does not have this file; open it too"))
}

pub fn is_file(path: &Path) -> bool {
    read(path).is_some()
}

/// Removes the files for which `is_kept` is false.
pub fn retain(is_kept: impl Fn(&Path) -> bool) {
    FILES.with_borrow_mut(|files| files.retain(|path, _| is_kept(path)));
}

/// The names of a folder's files and folders, in order.
pub fn list(folder: &Path) -> Vec<OsString> {
    FILES.with_borrow(|files| names_in(files, folder))
}
