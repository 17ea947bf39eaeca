//! The error of every reader.

use std::path::{Path, PathBuf};

use crate::Grant;

/// The warning of every reader that has made do with the start of a file.
pub(crate) const CUT_SHORT: &str = "it is cut short, so a part of it is missing; copy or export it again";

/// A file that cannot be opened, as one sentence: the file, the cause, and what to do.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}: {problem}", path.display())]
pub struct Error {
    path: PathBuf,
    problem: String,
    lacked: Option<Box<Grant>>,
}

impl Error {
    pub(crate) fn new(path: &Path, problem: impl Into<String>) -> Self {
        Self { path: path.into(), problem: problem.into(), lacked: None }
    }

    pub(crate) fn lacking(self, grant: Grant) -> Self {
        Self { lacked: Some(grant.into()), ..self }
    }

    /// What the user would have to allow, if the file was refused for naming others that are out of its bounds.
    pub fn lacked_grant(&self) -> Option<&Grant> {
        self.lacked.as_deref()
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
