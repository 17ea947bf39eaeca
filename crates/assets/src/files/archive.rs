//! A ZIP archive as a folder. An entry is unpacked into memory when it is asked for, and never to disk.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::io::{Cursor, Read};
use std::path::{Component, Path, PathBuf};

use zip::ZipArchive;

use crate::{Error, can_allocate};

const MAX_ENTRIES: usize = 100_000;
const MAX_UNPACKED_BYTES: u64 = 4 << 30;
/// No model of this size packs this well, so an entry that does is made to exhaust memory.
const LARGE_ENTRY_BYTES: u64 = 128 << 20;
const MAX_RATIO: u64 = 200;

struct Entry {
    zip: usize,
    index: usize,
    size: u64,
    /// It counts toward the limit once, however often it is read.
    is_counted: Cell<bool>,
}

#[derive(Default)]
pub(crate) struct Archive {
    zips: RefCell<Vec<ZipArchive<Cursor<Vec<u8>>>>>,
    entries: BTreeMap<PathBuf, Entry>,
    unpacked_bytes: Cell<u64>,
}

/// Without `.` and `..`, which cannot lead out of the archive. zip's `enclosed_name` would drop such an entry,
/// and does not serve the paths that a model names.
pub(super) fn plain(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match component {
            Component::Normal(name) => plain.push(name),
            Component::ParentDir => drop(plain.pop()),
            _ => {}
        }
    }
    plain
}

/// The files and folders in `folder`, among entries whose paths are [plain].
pub(super) fn names_in<T>(entries: &BTreeMap<PathBuf, T>, folder: &Path) -> Vec<OsString> {
    let folder = plain(folder);
    let inside = entries.range(folder.clone()..).map_while(|(path, _)| path.strip_prefix(&folder).ok());
    let names: BTreeSet<_> = inside.filter_map(|rest| rest.iter().next()).collect();
    names.into_iter().map(Into::into).collect()
}

impl Archive {
    /// Adds the entries of the archive `name` under `folder`.
    pub fn mount(&mut self, name: &Path, bytes: Vec<u8>, folder: &Path) -> Result<(), Error> {
        let damaged =
            |error| Error::new(name, format!("this ZIP archive is damaged or cut short ({error}); download it again"));
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        if self.entries.len() + zip.len() > MAX_ENTRIES {
            return Err(Error::new(name, format!("it has more entries than the limit of {MAX_ENTRIES}; unpack it")));
        }
        let zips = self.zips.get_mut();
        for index in 0..zip.len() {
            let entry = zip.by_index_raw(index).map_err(damaged)?;
            // Archivers often write UTF-8 without saying so.
            let written = super::text::decode_name(entry.name_raw()).replace('\\', "/");
            let path = folder.join(plain(Path::new(&written)));
            let is_clutter = path.iter().any(|step| step == "__MACOSX" || step.as_encoded_bytes().starts_with(b"._"));
            if entry.is_file() && !is_clutter {
                self.entries
                    .insert(path, Entry { zip: zips.len(), index, size: entry.size(), is_counted: false.into() });
            }
        }
        zips.push(zip);
        Ok(())
    }

    /// Each with its unpacked size.
    pub fn files(&self) -> impl Iterator<Item = (&Path, u64)> {
        self.entries.iter().map(|(path, entry)| (path.as_path(), entry.size))
    }

    pub fn holds(&self, path: &Path) -> bool {
        self.entries.contains_key(&plain(path))
    }

    pub fn list(&self, folder: &Path) -> Vec<OsString> {
        names_in(&self.entries, folder)
    }

    pub fn unpack(&self, path: &Path) -> Result<Vec<u8>, Error> {
        let missing = || Error::io(path, &std::io::ErrorKind::NotFound.into());
        let Entry { zip, index, size, ref is_counted } = *self.entries.get(&plain(path)).ok_or_else(missing)?;
        let failed = |error: &dyn std::fmt::Display| {
            Error::new(path, format!("it cannot be unpacked ({error}); unpack the archive with another program"))
        };
        let mut zips = self.zips.borrow_mut();
        let entry = zips[zip].by_index(index).map_err(|error| failed(&error))?;
        let total = self.unpacked_bytes.get().saturating_add(if is_counted.get() { 0 } else { size });
        if total > MAX_UNPACKED_BYTES || !can_allocate(size) {
            return Err(failed(&"the limit for all that is unpacked is 4 GB, or the free memory"));
        }
        if size > LARGE_ENTRY_BYTES && size / MAX_RATIO > entry.compressed_size() {
            return Err(failed(&format!("it would grow more than the limit of {MAX_RATIO} times")));
        }
        self.unpacked_bytes.set(total);
        is_counted.set(true);
        let mut bytes = Vec::with_capacity(size as usize + 1);
        // One byte more reaches the end, where the checksum is tested, and shows up a false size.
        entry.take(size + 1).read_to_end(&mut bytes).map_err(|error| failed(&error))?;
        if bytes.len() as u64 != size {
            return Err(failed(&"its size is not the one that the archive gives"));
        }
        Ok(bytes)
    }
}
