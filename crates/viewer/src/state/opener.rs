//! Which files the window goes through, which it is reading, and which it watches.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use painterly_frames::{Changes, Setup, ShaderFolder, ShotOptions};

use super::tasks::Ticket;
use super::working_style::StyleKey;

pub(crate) struct Loading {
    pub path: PathBuf,
    pub done: f32,
    /// Whether no file is read, and the scene is only made again.
    pub is_quiet: bool,
}

/// What the command line said, which the first file gets.
pub(crate) struct Flags {
    pub options: ShotOptions,
    pub changes: Changes,
    /// For a project's own style. `None` if another style was named.
    pub assignments: Option<Vec<String>>,
}

#[derive(Default)]
pub(crate) struct Opener {
    pub tickets: Ticket,
    pub loading: Option<Loading>,
    /// The files that Left and Right go through, if several were given.
    pub playlist: Vec<PathBuf>,
    /// The latest file asked for, whether it opened or not.
    pub current_file: PathBuf,
    pub flags: Option<Flags>,
    /// What a file starts with: the light and the backdrop that were last chosen.
    pub options: ShotOptions,
    /// What a link gave, which waits for a file of its model's name.
    pub linked: Option<Setup>,
    /// For each project that was left with unsaved changes, the style that it had.
    pub styles_of_projects: BTreeMap<PathBuf, StyleKey>,
}

/// The files that what is on show was read from.
#[derive(Default)]
pub(crate) struct Watched {
    pub shader_folder: Option<ShaderFolder>,
    pub files: Vec<PathBuf>,
    /// Those that have changed, and are not read again yet.
    pub changed: BTreeSet<PathBuf>,
}
