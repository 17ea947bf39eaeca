//! Files that get their name only once they are whole.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use painterly_frames::Error;

static IN_PROGRESS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn in_progress() -> MutexGuard<'static, Vec<PathBuf>> {
    IN_PROGRESS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the temporary files of all that is being written, then calls `exit` before another can be made.
pub fn remove_unfinished_files(exit: impl FnOnce()) {
    let paths = in_progress();
    for path in paths.iter() {
        std::fs::remove_file(path).ok();
    }
    exit();
}

/// Where a chain of links leads, even if no file is there yet.
fn end_of_links(path: &Path) -> Option<PathBuf> {
    const MOST_LINKS: usize = 40;
    let followed = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
    std::iter::successors(Some(path.to_owned()), followed).take(MOST_LINKS).find(|path| !path.is_symlink())
}

/// Dropped before it is [finished](Self::finish), it leaves nothing behind.
pub(crate) struct Unfinished {
    writer: BufWriter<File>,
    temporary: Temporary,
    path: PathBuf,
}

struct Temporary(PathBuf);

impl Drop for Temporary {
    fn drop(&mut self) {
        std::fs::remove_file(&self.0).ok();
        in_progress().retain(|path| *path != self.0);
    }
}

impl Unfinished {
    pub fn create(path: &Path) -> Result<Self, Error> {
        // Through a link to its file, so that the link stays one.
        let looped = || Error::file(path, "this link leads back to itself; name a file to write");
        let path = &end_of_links(path).ok_or_else(looped)?;
        if path.metadata().is_ok_and(|found| !found.is_file()) {
            return Err(Error::file(path, "this is a folder or a device; name a file to write"));
        }
        let failed = |error: std::io::Error| Error::writing(path, error.kind());
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        std::fs::create_dir_all(folder).map_err(failed)?;
        let mut paths = in_progress();
        let made = tempfile::Builder::new()
            .prefix(".painterly-")
            .suffix(".part")
            .make_in(folder, |path| File::create_new(path));
        let (file, temporary) = made.map_err(failed)?.keep().map_err(|error| failed(error.error))?;
        paths.push(temporary.clone());
        Ok(Self { writer: BufWriter::with_capacity(1 << 18, file), temporary: Temporary(temporary), path: path.into() })
    }

    pub fn writer(&mut self) -> &mut BufWriter<File> {
        &mut self.writer
    }

    /// For another program to write to.
    pub fn temporary_path(&self) -> &Path {
        &self.temporary.0
    }

    pub fn finish(mut self) -> Result<(), Error> {
        let stored = self.writer.flush().and_then(|()| self.writer.get_ref().sync_all());
        drop(self.writer);
        stored
            .and_then(|()| std::fs::rename(&self.temporary.0, &self.path))
            .map_err(|error| Error::writing(&self.path, error))
    }
}

impl Write for Unfinished {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        self.writer.flush()
    }
}
