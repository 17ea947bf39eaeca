//! The picture that says where to paint, or where to paint finely.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use image::DynamicImage;
use painterly_assets::Picture;

use crate::Error;
use crate::pixels::check_memory;

/// Paint strength per pixel: a picture's brightness times its alpha, stretched over the frame.
#[derive(Clone, Debug)]
pub struct Mask {
    pub path: PathBuf,
    pub(crate) strength: Arc<Picture>,
    /// If `path` has `{frame}` in it. `strength` is then one of the frames.
    numbered: Option<Arc<Numbered>>,
}

#[derive(Debug)]
struct Numbered {
    files: BTreeMap<u128, PathBuf>,
    latest: Mutex<(u128, Arc<Picture>)>,
}

const FRAME: &str = "{frame}";

/// The number that `file` has where `pattern` has `{frame}`.
fn number_in(file: &Path, pattern: &Path) -> Option<u128> {
    let [file, pattern] = [file, pattern].map(Path::to_string_lossy);
    let (start, places) = (pattern.find(FRAME)?, pattern.matches(FRAME).count());
    let digits = (file.len() + places * FRAME.len()).checked_sub(pattern.len())? / places;
    file.get(start..start + digits)?.parse().ok()
}

impl Mask {
    pub fn open(path: &Path) -> Result<Self, Error> {
        let picture = Picture::open(path)?;
        check_memory(picture.size(), 3).map_err(|error| error.about(path))?;
        let pixels = picture.image().to_luma_alpha8();
        let strength = image::GrayImage::from_fn(pixels.width(), pixels.height(), |x, y| {
            let [brightness, alpha] = pixels[(x, y)].0.map(u16::from);
            image::Luma([((brightness * alpha + 127) / 255) as u8])
        });
        Ok(Self::new(path.into(), strength))
    }

    /// `files` are those that `path` stands for: itself, or its frames.
    pub fn open_numbered(path: &Path, files: Vec<PathBuf>) -> Result<Self, Error> {
        if files == [path] && !path.exists() && path.to_string_lossy().contains(['#', '%']) {
            return Err(Error::file(
                path,
                "there is no such file; for numbered pictures, write {frame} for the number",
            ));
        }
        if files == [path] {
            return Self::open(path);
        }
        let files: BTreeMap<_, _> =
            files.into_iter().filter_map(|file| Some((number_in(&file, path)?, file))).collect();
        let problem = "no file has this name with a number in place of {frame}, or two have the same number";
        let (number, file) = files.first_key_value().ok_or_else(|| Error::file(path, problem))?;
        let strength = Self::open(file)?.strength;
        let latest = Mutex::new((*number, strength.clone()));
        Ok(Self { path: path.into(), strength, numbered: Some(Numbered { files, latest }.into()) })
    }

    pub fn is_numbered(&self) -> bool {
        self.numbered.is_some()
    }

    pub fn numbered_files(&self) -> impl Iterator<Item = &Path> {
        self.numbered.iter().flat_map(|numbered| numbered.files.values()).map(PathBuf::as_path)
    }

    /// The one for frame `number` of a film that starts at `first`. Equal numbers go together. But the first goes with
    /// the first if the film counts from 0 and the pictures from 1, as Blender's do, or if they end before it starts.
    pub fn of_frame(&self, number: u128, first: u128) -> Result<Self, Error> {
        let Some(Numbered { files, latest }) = self.numbered.as_deref() else { return Ok(self.clone()) };
        let own_first =
            files.keys().next().filter(|own| (first, **own) == (0, 1) || files.range(first..).next().is_none());
        let own_first = own_first.unwrap_or(&first);
        let wanted = own_first + number.saturating_sub(first);
        let mut latest = latest.lock().unwrap_or_else(PoisonError::into_inner);
        if latest.0 != wanted {
            let problem =
                format!("it has no picture {wanted}, which frame {number} needs; add that, or paint fewer frames");
            *latest =
                (wanted, Self::open(files.get(&wanted).ok_or_else(|| Error::file(&self.path, problem))?)?.strength);
        }
        Ok(Self { strength: latest.1.clone(), ..self.clone() })
    }

    /// One that is made in memory. Its `path` is empty if no file holds it.
    pub fn new(path: PathBuf, strength: image::GrayImage) -> Self {
        Self { path, strength: Picture::new(DynamicImage::ImageLuma8(strength)).into(), numbered: None }
    }

    /// In 8-bit grey.
    pub fn image(&self) -> &DynamicImage {
        self.strength.image()
    }
}

impl PartialEq for Mask {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.strength, &other.strength)
    }
}
