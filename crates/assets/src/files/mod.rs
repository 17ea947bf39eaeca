//! Getting at files: opening them safely, telling what they are, and finding those that others name.

pub(crate) mod find;
pub(crate) mod sniff;
pub(crate) mod text;

use std::fs::File;
use std::io::{BufRead, BufReader, Cursor, Seek};
use std::path::Path;

use crate::Error;

/// Told the fraction of a file that has been read.
pub type Progress<'a> = &'a dyn Fn(f32);

pub(crate) trait Stream: BufRead + Seek + Send {}
impl<T: BufRead + Seek + Send> Stream for T {}

/// An open file that is not empty.
pub(crate) struct Opened<'a> {
    pub stream: Box<dyn Stream + 'a>,
    pub len: u64,
}

impl Opened<'_> {
    /// The first bytes, without consuming them.
    pub fn head(&mut self, path: &Path) -> Result<Vec<u8>, Error> {
        let buffered = self.stream.fill_buf().map_err(|error| Error::io(path, &error))?;
        Ok(buffered[..buffered.len().min(4096)].to_vec())
    }
}

/// Where files are.
#[derive(Clone, Copy)]
pub(crate) enum Store<'a> {
    Disk,
    Memory(&'a [(&'a str, &'a [u8])]),
}

impl<'a> Store<'a> {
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
                Opened { stream: Box::new(Cursor::new(*bytes)), len: bytes.len() as u64 }
            }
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
        }
    }
}
