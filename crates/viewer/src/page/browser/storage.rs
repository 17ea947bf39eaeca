//! A browser's storage and its downloads. What is saved is put on the page's disk too, to be read from there.

use std::hash::{DefaultHasher, Hasher};
use std::io::Cursor;
use std::path::{Path, PathBuf};

use image::DynamicImage;
use painterly_assets::listing::{has_known_extension, has_scene_extension};
use painterly_assets::{Access, Grant, Source, page_disk};
use painterly_frames::{Error, Look, Project, Resolution, check_style_name, encode_picture, is_shader};

use crate::page::dom;
use crate::state::storage::Files;

/// A file in this folder is an item of the browser's local storage, under its path. All sites on a host share that.
const KEPT_FOLDER: &str = "painterly-config";

pub(super) struct Storage;

pub(super) fn is_kept(path: &Path) -> bool {
    path.starts_with(KEPT_FOLDER)
}

/// Puts what is kept onto the page's disk. Another tab may have saved something.
pub(super) fn read_kept() {
    for (key, text) in dom::stored_items().into_iter().filter(|(key, _)| is_kept(key.as_ref())) {
        page_disk::write(key.as_ref(), text.into_bytes());
    }
}

pub(super) fn save_for_print(image: &DynamicImage, path: &Path, resolution: Resolution) -> Result<(), Error> {
    let mut bytes = Cursor::new(Vec::new());
    encode_picture(image, path, resolution, &mut bytes)?;
    download(bytes.get_ref(), path)
}

pub(super) fn download(bytes: &[u8], path: &Path) -> Result<(), Error> {
    dom::download(bytes, &path.file_name().unwrap_or_default().to_string_lossy())
        .map_err(|cause| Error::file(path, format!("it cannot be downloaded ({cause}); try a smaller size")))
}

impl Files for Storage {
    fn config(&self) -> Option<&Path> {
        Some(KEPT_FOLDER.as_ref())
    }

    fn saved_styles(&self) -> Vec<PathBuf> {
        read_kept();
        let mut files = self.list(&Path::new(KEPT_FOLDER).join("styles"));
        let name_of = |file: &Path| Some(file.file_name()?.to_str()?.strip_suffix(".json")?.to_owned());
        files.retain(|file| name_of(file).is_some_and(|name| check_style_name(&name).is_ok()));
        files
    }

    fn is_file(&self, path: &Path) -> bool {
        page_disk::is_file(path)
    }

    /// A page does not know where a file lies, so it goes by its content.
    fn identity(&self, path: &Path) -> PathBuf {
        let Some(bytes) = page_disk::read(path).filter(|_| Source::builtin_name(path).is_none()) else {
            return path.into();
        };
        let mut hasher = DefaultHasher::new();
        hasher.write(bytes.as_ref());
        Path::new(&format!("{:x}", hasher.finish())).join(path.file_name().unwrap_or_default())
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        page_disk::list(folder).into_iter().map(|name| folder.join(name)).collect()
    }

    /// A page has no sequences.
    fn named_by(&self, path: &Path) -> Vec<PathBuf> {
        vec![path.into()]
    }

    /// A page is handed a folder's files, and never the folder.
    fn expand_folders(&self, paths: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
        Ok(paths.into())
    }

    /// A page cannot look into the user's folders, so the way leads on to the built-in scenes.
    fn neighbours_of(&self, _: &Path) -> Vec<PathBuf> {
        let own = self.list("".as_ref()).into_iter().filter(|path| has_known_extension(path));
        let (scenes, others): (Vec<_>, Vec<_>) = own.partition(|path| has_scene_extension(path));
        // Beside a scene, pictures are its textures.
        if scenes.is_empty() { others } else { scenes }.into_iter().chain(Source::builtin_paths()).collect()
    }

    fn save_text(&self, text: &str, path: &Path) -> Result<(), Error> {
        let text = format!("{text}\n");
        if is_kept(path) {
            let refused = "this browser's storage is full or switched off; download your work instead";
            dom::store(&path.to_string_lossy(), Some(&text)).map_err(|_| Error::usage(refused))?;
        } else {
            download(text.as_bytes(), path)?;
        }
        page_disk::write(path, text.into_bytes());
        Ok(())
    }

    fn save_picture(&self, image: &DynamicImage, path: &Path) -> Result<(), Error> {
        save_for_print(image, path, None)
    }

    /// Its pictures last only for as long as the page is open.
    fn save_look(&self, look: &Look, path: &Path, access: &Access) -> Result<Look, Error> {
        let saved = look.saved_as(path, access, |picture| {
            let name = picture.file_name().unwrap_or_default();
            let copy = path.with_file_name(name);
            match page_disk::read(picture) {
                Some(text) if is_shader(picture) && is_kept(path) => {
                    self.save_text(String::from_utf8_lossy(text.as_ref()).trim_end(), &copy)?
                }
                bytes => bytes.into_iter().for_each(|bytes| page_disk::write(&copy, bytes)),
            }
            Ok(name.into())
        })?;
        self.save_text(&saved.style.to_json(), path).map(|()| saved)
    }

    /// It names its files as the page was handed them, and is downloaded without them.
    fn save_project(&self, project: &mut Project, path: &Path) -> Result<(), Error> {
        self.save_text(&project.to_json(path)?, path)
    }

    /// A page never has to ask, since it has only the files that it was handed.
    fn remember(&self, _: &Grant) -> Result<(), Error> {
        Ok(())
    }

    fn remove(&self, path: &Path) -> Result<(), Error> {
        dom::store(&path.to_string_lossy(), None)
            .map_err(|cause| Error::file(path, format!("it cannot be deleted ({cause})")))?;
        page_disk::retain(|other| other != path);
        Ok(())
    }
}
