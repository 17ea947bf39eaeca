//! The places where a scene and the files that it names can be: on disk, in memory, or in an archive.

use std::path::Path;

use super::Opened;
use super::archive::Archive;
#[cfg(not(target_family = "wasm"))]
use super::disk;
#[cfg(target_family = "wasm")]
use super::page_disk as disk;
use crate::Error;

/// Where files are.
#[derive(Clone, Copy)]
pub(crate) enum Store<'a> {
    Disk,
    Memory(&'a [(&'a str, &'a [u8])]),
    Archive(&'a Archive),
}

impl<'a> Store<'a> {
    /// Refuses an empty file.
    pub fn open(self, path: &Path) -> Result<Opened<'a>, Error> {
        let opened = match self {
            Self::Disk => disk::open(path)?,
            Self::Memory(files) => {
                let found = files.iter().find(|(name, _)| Path::new(name) == path);
                let (_, bytes) = found.ok_or_else(|| Error::io(path, &std::io::ErrorKind::NotFound.into()))?;
                Opened::of_bytes(*bytes)
            }
            Self::Archive(archive) => Opened::of_bytes(archive.unpack(path)?),
        };
        if opened.len == 0 {
            return Err(Error::new(path, "the file is empty; export or copy it again"));
        }
        Ok(opened)
    }

    pub fn is_file(self, path: &Path) -> bool {
        match self {
            Self::Disk => disk::is_file(path),
            Self::Memory(files) => files.iter().any(|(name, _)| Path::new(name) == path),
            Self::Archive(archive) => archive.holds(path),
        }
    }

    pub fn list(self, folder: &Path) -> Vec<std::ffi::OsString> {
        match self {
            Self::Disk => disk::list(folder),
            Self::Memory(files) => {
                let inside = files.iter().filter_map(|(name, _)| Path::new(name).strip_prefix(folder).ok());
                inside.filter_map(|rest| Some(rest.iter().next()?.to_owned())).collect()
            }
            Self::Archive(archive) => archive.list(folder),
        }
    }
}
