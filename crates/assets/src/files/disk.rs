//! The files of the machine.

use std::ffi::OsString;
use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use super::Opened;
use crate::Error;

pub(super) fn open(path: &Path) -> Result<Opened<'static>, Error> {
    // Before opening: to open a pipe is to wait for its writer, and a device may never end.
    let metadata = path.metadata().map_err(|error| Error::io(path, &error))?;
    if !metadata.is_file() {
        let kind = if metadata.is_dir() { "a folder" } else { "not a regular file" };
        return Err(Error::new(path, format!("this is {kind}; name a file")));
    }
    let file = File::open(path).map_err(|error| Error::io(path, &error))?;
    Ok(Opened { stream: Box::new(BufReader::with_capacity(1 << 16, file)), len: metadata.len() })
}

pub(super) fn is_file(path: &Path) -> bool {
    path.is_file()
}

pub(super) fn list(folder: &Path) -> Vec<OsString> {
    let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.file_name()).collect()
}
