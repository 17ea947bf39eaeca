//! The error of the program, above the core and the readers.

use std::path::{Path, PathBuf};

/// What went wrong, as one sentence that names the remedy.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The call itself is wrong, whatever the files hold.
    #[error("{0}")]
    Usage(String),
    #[error("{}: {problem}", path.display())]
    File { path: PathBuf, problem: String },
    #[error(transparent)]
    Source(#[from] painterly_assets::Error),
    #[error(transparent)]
    Paint(#[from] painterly_core::Error),
    /// The GPU, the display or another program failed, or a limit was passed.
    #[error("{0}")]
    Failed(String),
    /// The driver gave the device up. Nothing that was made on it can be used, but a new one may work.
    #[error("the GPU stopped working ({0}); try a smaller size or a lighter style, or update its driver")]
    DeviceLost(String),
}

impl Error {
    pub fn file(path: &Path, problem: impl ToString) -> Self {
        Self::File { path: path.into(), problem: problem.to_string() }
    }

    pub fn writing(path: &Path, cause: impl std::fmt::Display) -> Self {
        Self::file(path, format!("it cannot be written ({cause}); check the folder and the free space"))
    }

    /// For a job that has done what it could.
    pub fn cut_short(path: &Path) -> Self {
        Self::file(
            path,
            "it, or a file that it names, is cut short, and was painted only as far as it goes; copy it again",
        )
    }

    /// What the user would have to allow, if a file was refused for naming others that are out of its bounds.
    pub fn lacked_grant(&self) -> Option<&painterly_assets::Grant> {
        if let Self::Source(error) = self { error.lacked_grant() } else { None }
    }

    pub fn usage(cause: impl ToString) -> Self {
        Self::Usage(cause.to_string())
    }

    /// Names the file that was being painted, if the error names none.
    pub fn about(self, path: &Path) -> Self {
        match self {
            Self::Paint(_) | Self::Failed(_) | Self::DeviceLost(_) => Self::file(path, self),
            other => other,
        }
    }
}
