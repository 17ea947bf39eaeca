//! Opens a file of any kind: tells its format by its content, and calls that format's reader.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::files::{Progress, Store, sniff};
use crate::model::Contents;
use crate::picture::Metadata;
use crate::{Error, Picture, Scene, formats, picture};

const BUILTIN_PREFIX: &str = "builtin:";

/// Something to paint. Clones share their data.
#[derive(Clone, Debug)]
pub enum Source {
    Scene(Arc<Scene>),
    Picture(Arc<Picture>),
}

/// Whether the two are clones of one.
impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Scene(a), Self::Scene(b)) => Arc::ptr_eq(a, b),
            (Self::Picture(a), Self::Picture(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }
}

impl Scene {
    /// Reads the scene called `name` from among `files`, which also hold its materials and textures.
    pub fn from_memory(name: &str, files: &[(&str, &[u8])]) -> Result<Self, Error> {
        Self::new(Path::new(name), read_from_memory(name, files)?)
    }
}

fn read_from_memory(name: &str, files: &[(&str, &[u8])]) -> Result<Contents, Error> {
    let (store, path) = (Store::Memory(files), Path::new(name));
    Ok(Contents { files: Vec::new(), ..formats::read(store, path, store.open(path)?, &|_| ())? })
}

impl Source {
    /// The paths that open the built-in scenes. The first is the default.
    pub fn builtin_paths() -> impl Iterator<Item = PathBuf> {
        painterly_scenes::SCENES.iter().map(|scene| format!("{BUILTIN_PREFIX}{}", scene.name).into())
    }

    /// The name of the built-in scene that `path` asks for, if it asks for one.
    pub fn builtin_name(path: &Path) -> Option<&str> {
        path.to_str()?.strip_prefix(BUILTIN_PREFIX)
    }

    /// Whether the name suggests a file that [`open`](Self::open) reads. It is for listing folders: opening goes by content.
    pub fn has_known_extension(path: &Path) -> bool {
        Self::has_scene_extension(path)
            || sniff::has_extension(path, &["avif", "dds", "heic", "heif", "hif"])
            || image::ImageFormat::from_path(path).is_ok_and(|format| format.reading_enabled())
    }

    /// Whether the name suggests a scene, or an archive with one.
    pub fn has_scene_extension(path: &Path) -> bool {
        sniff::has_extension(path, &formats::EXTENSIONS)
    }

    /// Reads a scene or a picture, whichever the file's content shows it to be.
    pub fn open(path: &Path, progress: Progress) -> Result<Self, Error> {
        if let Some(name) = Self::builtin_name(path) {
            let scene = painterly_scenes::SCENES.iter().find(|scene| scene.name == name).ok_or_else(|| {
                let known: Vec<_> = Self::builtin_paths().map(|path| path.display().to_string()).collect();
                Error::new(path, format!("there is no such built-in scene; choose from {}", known.join(", ")))
            })?;
            let mut contents = match scene.files.first() {
                Some((first, _)) => read_from_memory(first, scene.files)?,
                None => formats::read(Store::Disk, path, Store::Disk.open(path)?, progress)?,
            };
            contents.origin.needs_ground = painterly_scenes::ON_A_TABLE.contains(&name);
            return Ok(Self::Scene(Scene::new(path, contents)?.into()));
        }
        let mut file = Store::Disk.open(path)?;
        let head = file.head(path)?;
        if formats::marked_format(path, &head, file.len).is_none() && picture::is_picture(path, &head) {
            return Ok(Self::Picture(picture::read(path, file, Metadata::All)?.into()));
        }
        Ok(Self::Scene(Scene::new(path, formats::read(Store::Disk, path, file, progress)?)?.into()))
    }

    /// What was repaired, left out or not found.
    pub fn warnings(&self) -> &[String] {
        match self {
            Self::Scene(scene) => scene.warnings(),
            Self::Picture(picture) => picture.warnings(),
        }
    }

    /// The other files that it was read from: a scene's libraries, buffers and textures.
    pub fn companions(&self) -> &[PathBuf] {
        match self {
            Self::Scene(scene) => scene.files(),
            Self::Picture(_) => &[],
        }
    }
}
