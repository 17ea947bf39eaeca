//! Opens a file of any kind: tells its format by its content, and calls that format's reader.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::files::{Companions, Opened, Progress, Store};
use crate::model::Contents;
use crate::{Access, Error, Picture, Scene, formats, picture};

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
        Self::new(Path::new(name), read_from_memory(name, files)?, Vec::new())
    }
}

fn read_from_memory(name: &str, files: &[(&str, &[u8])]) -> Result<Contents, Error> {
    let (store, path) = (Store::Memory(files), Path::new(name));
    formats::read(&Companions::within(store), path, store.open(path)?, &|_| ())
}

fn builtin(path: &Path, name: &str) -> Result<Scene, Error> {
    let scene = painterly_scenes::SCENES.iter().find(|scene| scene.name == name).ok_or_else(|| {
        let known: Vec<_> = Source::builtin_paths().map(|path| path.display().to_string()).collect();
        Error::new(path, format!("there is no such built-in scene; choose from {}", known.join(", ")))
    })?;
    let mut contents = match scene.files.first() {
        Some((first, _)) => read_from_memory(first, scene.files)?,
        // A page has fetched it, as an archive.
        None => formats::read(&Companions::within(Store::Disk), path, Store::Disk.open(path)?, &|_| ())?,
    };
    contents.origin.needs_ground = painterly_scenes::ON_A_TABLE.contains(&name);
    Scene::new(path, contents, Vec::new())
}

/// `None` for a picture.
fn scene_file(path: &Path) -> Result<Option<Opened<'static>>, Error> {
    let mut file = Store::Disk.open(path)?;
    let head = file.head(path)?;
    Ok((formats::marked_format(path, &head, file.len).is_some() || !picture::is_picture(path, &head)).then_some(file))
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

    /// Reads a scene or a picture, whichever the file's content shows it to be.
    pub fn open(path: &Path, access: &Access, progress: Progress) -> Result<Self, Error> {
        if let Some(name) = Self::builtin_name(path) {
            return Ok(Self::Scene(builtin(path, name)?.into()));
        }
        let Some(file) = scene_file(path)? else { return Ok(Self::Picture(Picture::salvage(path)?.into())) };
        let fence = access.fence(path);
        let companions = Companions::on_disk(&fence);
        let contents = formats::read(&companions, path, file, progress);
        fence.check(companions.refused.take())?;
        let mut scene = Scene::new(path, contents?, companions.found.take().into_iter().collect())?;
        scene.missed = companions.missed.take().into_iter().collect();
        Ok(Self::Scene(scene.into()))
    }

    /// The [companions](Self::companions) of a file, as far as they can be told. No picture is decoded.
    pub fn companions_of(path: &Path, access: &Access) -> Vec<PathBuf> {
        let fence = access.fence(path);
        let mut companions = Companions::on_disk(&fence);
        companions.wants_pixels = false;
        if let Ok(Some(file)) = scene_file(path) {
            formats::read(&companions, path, file, &|_| ()).ok();
        }
        companions.found.take().into_iter().chain(companions.refused.take()).collect()
    }

    pub fn scene(&self) -> Option<&Scene> {
        if let Self::Scene(scene) = self { Some(scene) } else { None }
    }

    /// Whether only the start of its file, or of a texture's, was there.
    pub fn is_cut_short(&self) -> bool {
        match self {
            Self::Scene(scene) => scene.is_cut_short(),
            Self::Picture(picture) => picture.is_cut_short(),
        }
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
