//! An open file, wherever its bytes are.

use std::io::{BufRead, Cursor, Read, Seek};
use std::path::Path;

use crate::{Error, can_allocate};

/// Told the fraction of a file that has been read.
pub type Progress<'a> = &'a dyn Fn(f32);

const MAX_WHOLE_BYTES: u64 = 4 << 30;

pub(crate) trait Stream: BufRead + Seek + Send {}
impl<T: BufRead + Seek + Send> Stream for T {}

pub(crate) struct Opened<'a> {
    pub stream: Box<dyn Stream + 'a>,
    pub len: u64,
}

impl<'a> Opened<'a> {
    pub fn of_bytes(bytes: impl AsRef<[u8]> + Send + 'a) -> Self {
        Self { len: bytes.as_ref().len() as u64, stream: Box::new(Cursor::new(bytes)) }
    }

    /// The first bytes, without consuming them.
    pub fn head(&mut self, path: &Path) -> Result<Vec<u8>, Error> {
        let buffered = self.stream.fill_buf().map_err(|error| Error::io(path, &error))?;
        Ok(buffered[..buffered.len().min(4096)].to_vec())
    }

    pub fn read_all(self, path: &Path) -> Result<Vec<u8>, Error> {
        if self.len > MAX_WHOLE_BYTES {
            return Err(Error::new(path, "it is larger than the limit of 4 GB; simplify or split the scene"));
        }
        if !can_allocate(self.len) {
            return Err(Error::new(path, "there is not enough memory to read it; simplify or split the scene"));
        }
        let mut bytes = Vec::with_capacity(self.len as usize);
        self.stream.take(self.len).read_to_end(&mut bytes).map_err(|error| Error::io(path, &error))?;
        Ok(bytes)
    }
}
