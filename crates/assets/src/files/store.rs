//! The places where a scene and the files that it names can be: on disk, in memory, or in an archive.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use super::Opened;
use super::archive::Archive;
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
            Self::Disk => {
                // Before opening: to open a pipe is to wait for its writer, and a device may never end.
                let metadata = path.metadata().map_err(|error| Error::io(path, &error))?;
                if !metadata.is_file() {
                    let kind = if metadata.is_dir() { "a folder" } else { "not a regular file" };
                    return Err(Error::new(path, format!("this is {kind}; name a file")));
                }
                let file = File::open(path).map_err(|error| Error::io(path, &error))?;
                Opened { stream: Box::new(BufReader::with_capacity(1 << 16, file)), len: metadata.len() }
            }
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
            Self::Disk => path.is_file(),
            Self::Memory(files) => files.iter().any(|(name, _)| Path::new(name) == path),
            Self::Archive(archive) => archive.holds(path),
        }
    }

    pub fn list(self, folder: &Path) -> Vec<std::ffi::OsString> {
        match self {
            Self::Disk => {
                let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
                folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.file_name()).collect()
            }
            Self::Memory(files) => {
                let inside = files.iter().filter_map(|(name, _)| Path::new(name).strip_prefix(folder).ok());
                inside.filter_map(|rest| Some(rest.iter().next()?.to_owned())).collect()
            }
            Self::Archive(archive) => archive.list(folder),
        }
    }
}
