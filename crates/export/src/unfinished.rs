//! Files that get their name only once they are whole.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use painterly_frames::Error;

static IN_PROGRESS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn in_progress() -> MutexGuard<'static, Vec<PathBuf>> {
    IN_PROGRESS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the temporary files of all that is being written, then calls `exit` before another can be made.
pub(crate) fn remove_unfinished_files(exit: impl FnOnce()) {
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

/// Dropped before it has been put in place, it leaves nothing behind.
pub(crate) struct Unfinished {
    writer: BufWriter<File>,
    temporary: PathBuf,
    /// Where it is meant to go.
    path: PathBuf,
}

impl Drop for Unfinished {
    fn drop(&mut self) {
        let mut paths = in_progress();
        std::fs::remove_file(&self.temporary).ok();
        paths.retain(|path| *path != self.temporary);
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
        let failed = |error: io::Error| Error::writing(path, error.kind());
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        std::fs::create_dir_all(folder).map_err(failed)?;
        let mut options = File::options();
        options.read(true).write(true).create_new(true);
        // What replaces a private file is private from its first byte.
        #[cfg(unix)]
        if path.exists() {
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }
        let mut paths = in_progress();
        let made =
            tempfile::Builder::new().prefix(".painterly-").suffix(".part").make_in(folder, |path| options.open(path));
        let (file, temporary) = made.map_err(failed)?.keep().map_err(|error| failed(error.error))?;
        paths.push(temporary.clone());
        Ok(Self { writer: BufWriter::with_capacity(1 << 18, file), temporary, path: path.into() })
    }

    pub fn writer(&mut self) -> &mut BufWriter<File> {
        &mut self.writer
    }

    /// For an encoder that wants a file of its own.
    pub fn handle(&self) -> Result<File, Error> {
        self.writer.get_ref().try_clone().map_err(|error| Error::writing(&self.path, error))
    }

    /// For another program to write to.
    pub fn temporary_path(&self) -> &Path {
        &self.temporary
    }

    /// Gets it onto the disk, after a last change.
    pub fn store(&mut self, last_change: impl FnOnce(&File) -> io::Result<()>) -> Result<(), Error> {
        let stored = self.writer.flush().and_then(|()| last_change(self.writer.get_ref()));
        stored.and_then(|()| self.writer.get_ref().sync_all()).map_err(|error| Error::writing(&self.path, error))
    }

    /// Puts a stored file in place of any that has its name, with that one's permissions and owner.
    pub fn replace(self) -> Result<(), Error> {
        if let Ok(old) = self.path.metadata() {
            // Not every user, and not every file system, can set these.
            #[cfg(unix)]
            {
                use std::os::unix::fs::{MetadataExt, fchown};
                fchown(self.writer.get_ref(), None, Some(old.gid())).ok();
                fchown(self.writer.get_ref(), Some(old.uid()), None).ok();
            }
            self.writer.get_ref().set_permissions(old.permissions()).ok();
        }
        std::fs::rename(&self.temporary, &self.path).map_err(|error| Error::writing(&self.path, error))
    }

    /// Gives a stored file its name, or `other`, unless a file has that already. It says whether it did.
    pub fn take_free_name(&self, other: Option<&Path>) -> Result<bool, Error> {
        let path = other.unwrap_or(&self.path);
        // Of two programs that link to one name at once, only one succeeds. Some file systems have no links,
        // and tempfile's `persist_noclobber` can fail on those.
        let placed = match std::fs::hard_link(&self.temporary, path) {
            Err(_) if path.symlink_metadata().is_ok() => return Ok(false),
            Err(_) => std::fs::rename(&self.temporary, path),
            linked => linked,
        };
        placed.map(|()| true).map_err(|error| Error::writing(path, error))
    }

    /// Stores it, in place of any file of its name.
    pub fn finish(mut self) -> Result<(), Error> {
        self.store(|_| Ok(()))?;
        self.replace()
    }
}

impl Write for Unfinished {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}
