//! Reads a whole text file from disk.

use std::io::Read;
use std::path::Path;

use super::Store;
use super::text::decode;
use crate::Error;

/// Reads a small text file, such as a style, in whatever encoding it was saved.
pub fn read_text(path: &Path, max_bytes: u64) -> Result<String, Error> {
    let opened = Store::Disk.open(path)?;
    if opened.len > max_bytes {
        return Err(Error::new(
            path,
            format!("it is larger than the limit of {} MB; check that it is the right file", max_bytes >> 20),
        ));
    }
    let mut bytes = Vec::new();
    opened.stream.take(max_bytes).read_to_end(&mut bytes).map_err(|error| Error::io(path, &error))?;
    Ok(decode(&bytes).replace("\r\n", "\n").replace('\r', "\n"))
}
