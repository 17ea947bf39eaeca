//! The error of every reader.

use std::path::{Path, PathBuf};

/// A file that cannot be opened, as one sentence: the file, the cause, and what to do.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}: {problem}", path.display())]
pub struct Error {
    path: PathBuf,
    problem: String,
}

impl Error {
    pub(crate) fn new(path: &Path, problem: impl Into<String>) -> Self {
        Self { path: path.into(), problem: problem.into() }
    }

    pub(crate) fn io(path: &Path, error: &std::io::Error) -> Self {
        match error.kind() {
            std::io::ErrorKind::NotFound => Self::new(path, "there is no such file; check the name and the folder"),
            std::io::ErrorKind::PermissionDenied => {
                Self::new(path, "you may not read this file; check its permissions")
            }
            _ => Self::new(path, format!("it cannot be read ({error}); check the file and its disk")),
        }
    }
}
