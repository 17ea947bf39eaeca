//! What the window starts with.

use std::path::PathBuf;

use painterly_assets::Access;
use painterly_frames::{Changes, Look, ShaderFolder, ShotOptions};

/// What the window starts with.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Startup {
    /// Scenes, pictures and projects; with none, the built-in scenes.
    pub files: Vec<PathBuf>,
    /// If its pictures are not allowed yet, the window asks.
    pub look: Look,
    pub access: Access,
    pub options: ShotOptions,
    /// For the first file.
    pub changes: Changes,
    /// For the style of a project that is the first file. With `None`, `look` takes that style's place.
    pub assignments: Option<Vec<String>>,
    /// The pass to show first.
    pub pass: Option<String>,
    /// A folder that the built-in shaders are taken from, and read from again when they change.
    pub shaders: Option<ShaderFolder>,
}

impl Startup {
    pub fn new(files: Vec<PathBuf>, look: Look, options: ShotOptions) -> Self {
        Self {
            files,
            look,
            access: Access::default(),
            options,
            changes: Changes::default(),
            assignments: Some(Vec::new()),
            pass: None,
            shaders: None,
        }
    }
}
