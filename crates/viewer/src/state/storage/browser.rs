//! A browser's storage and its downloads. What is saved is put on the page's disk too, to be read from there.

use std::hash::{DefaultHasher, Hasher};
use std::io::Cursor;
use std::path::{Path, PathBuf};

use image::DynamicImage;
use painterly_assets::listing::{has_known_extension, has_scene_extension};
pub(crate) use painterly_assets::page_disk::is_file;
use painterly_assets::{Access, Grant, Source, page_disk};
use painterly_frames::{Error, Look, Project, Resolution, check_style_name, encode_picture, is_shader};

use crate::state::dom;

/// A file in this folder is an item of the browser's local storage, under its path. All sites on a host share that.
const KEPT_FOLDER: &str = "painterly-config";

/// What outlasts the page.
#[derive(Clone, Debug)]
pub struct ConfigFolder;

impl ConfigFolder {
    pub fn of_user() -> Option<Self> {
        Self.read_again();
        Some(Self)
    }

    /// Another tab may have saved something.
    fn read_again(&self) {
        for (key, text) in dom::stored_items().into_iter().filter(|(key, _)| is_kept(key.as_ref())) {
            page_disk::write(key.as_ref(), text.into_bytes());
        }
    }

    pub fn path(&self) -> &Path {
        KEPT_FOLDER.as_ref()
    }

    /// Each saved style's name and file.
    pub fn styles(&self) -> Vec<(String, PathBuf)> {
        self.read_again();
        let files = page_disk::list(&self.path().join("styles"));
        let names = files.iter().filter_map(|file| file.to_str()?.strip_suffix(".json"));
        names.filter_map(|name| Some((name.to_owned(), self.style_path(name).ok()?))).collect()
    }

    pub fn style_path(&self, name: &str) -> Result<PathBuf, Error> {
        check_style_name(name).map(|()| self.path().join("styles").join(format!("{name}.json")))
    }
}

pub(crate) fn is_kept(path: &Path) -> bool {
    path.starts_with(KEPT_FOLDER)
}

pub(crate) fn exists(path: &Path) -> bool {
    Source::builtin_name(path).is_some() || is_file(path)
}

/// A page does not know where a file lies, so it goes by its content.
pub(crate) fn identity(path: &Path) -> PathBuf {
    let Some(bytes) = page_disk::read(path).filter(|_| Source::builtin_name(path).is_none()) else {
        return path.into();
    };
    let mut hasher = DefaultHasher::new();
    hasher.write(bytes.as_ref());
    Path::new(&format!("{:x}", hasher.finish())).join(path.file_name().unwrap_or_default())
}

pub(crate) fn files_in(folder: &Path) -> Vec<PathBuf> {
    page_disk::list(folder).into_iter().map(|name| folder.join(name)).collect()
}

/// It names its files as the page was handed them, and is downloaded without them.
pub(crate) fn save_project(project: &mut Project, path: &Path, _: Option<&ConfigFolder>) -> Result<(), Error> {
    save_text(&project.to_json(path)?, path)
}

pub(crate) fn save_text(text: &str, path: &Path) -> Result<(), Error> {
    let text = format!("{text}\n");
    if is_kept(path) {
        let refused = "this browser would not store it; download it instead";
        dom::store(&path.to_string_lossy(), Some(&text)).map_err(|_| Error::usage(refused))?;
    } else {
        download(text.as_bytes(), path)?;
    }
    page_disk::write(path, text.into_bytes());
    Ok(())
}

/// The style's pictures go beside it, but only for as long as the page is open.
pub(crate) fn save_look(look: &Look, path: &Path, access: &Access) -> Result<Look, Error> {
    let saved = look.saved_as(path, access, |picture| {
        let name = picture.file_name().unwrap_or_default();
        let copy = path.with_file_name(name);
        match page_disk::read(picture) {
            Some(text) if is_shader(picture) && is_kept(path) => {
                save_text(String::from_utf8_lossy(text.as_ref()).trim_end(), &copy)?
            }
            bytes => bytes.into_iter().for_each(|bytes| page_disk::write(&copy, bytes)),
        }
        Ok(name.into())
    })?;
    save_text(&saved.style.to_json(), path).map(|()| saved)
}

/// A page never has to ask, since it has only the files that it was handed.
pub(crate) fn remember_grant(_: &ConfigFolder, _: &Grant) -> Result<(), Error> {
    Ok(())
}

/// A page has no sequences.
pub(crate) fn files_named_by(path: &Path) -> Vec<PathBuf> {
    vec![path.into()]
}

pub(crate) fn save_picture(image: &DynamicImage, path: &Path) -> Result<(), Error> {
    save_for_print(image, path, None)
}

pub(crate) fn save_for_print(image: &DynamicImage, path: &Path, resolution: Resolution) -> Result<(), Error> {
    let mut bytes = Cursor::new(Vec::new());
    encode_picture(image, path, resolution, &mut bytes)?;
    download(bytes.get_ref(), path)
}

pub(crate) fn download(bytes: &[u8], path: &Path) -> Result<(), Error> {
    dom::download(bytes, &path.file_name().unwrap_or_default().to_string_lossy())
        .map_err(|cause| Error::file(path, format!("it cannot be downloaded ({cause}); try a smaller size")))
}

pub(crate) fn remove_file(path: &Path) -> Result<(), Error> {
    dom::store(&path.to_string_lossy(), None)
        .map_err(|cause| Error::file(path, format!("it cannot be deleted ({cause})")))?;
    page_disk::retain(|other| other != path);
    Ok(())
}

/// A page is handed a folder's files, and never the folder.
pub(crate) fn expand_folders(files: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    Ok(files.into())
}

/// A page cannot look into the user's folders, so the way leads on to the built-in scenes.
pub(crate) fn neighbours_of(_: &Path) -> Vec<PathBuf> {
    let own = page_disk::list("".as_ref()).into_iter().map(PathBuf::from);
    let (scenes, others): (Vec<_>, Vec<_>) =
        own.filter(|path| has_known_extension(path)).partition(|path| has_scene_extension(path));
    // Beside a scene, pictures are its textures.
    if scenes.is_empty() { others } else { scenes }.into_iter().chain(Source::builtin_paths()).collect()
}
