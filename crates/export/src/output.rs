//! Puts paintings in place, and decides what becomes of a file that has the name already.

use std::io::Write;
use std::path::{Path, PathBuf};

use image::DynamicImage;
use painterly_frames::{Error, Format, RawPass, Resolution, encode_picture};

use crate::animation::FrameNumber;
use crate::mark;
use crate::names::{OutputName, replaces_input, resolved};
use crate::sequence::files_named_by;
use crate::unfinished::Unfinished;

/// What to do where an output's name is taken.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Existing {
    /// Replace an empty file, or an output of painterly's that nobody has changed. Refuse anything else.
    #[default]
    ReplaceOwn,
    Overwrite,
    /// Leave any file that is not empty, and do not paint what would replace it.
    Skip,
    /// Replace nothing, and add a number to the output's name.
    KeepBoth,
}

pub(crate) fn has_content(path: &Path) -> bool {
    // The path may lead through a folder that is yet to be made, and out of it again.
    resolved(path).metadata().is_ok_and(|file| file.is_file() && file.len() > 0)
}

pub(crate) fn in_the_way(path: &Path) -> Error {
    let problem = "this file exists, and painterly did not write it, or it has been changed since; \
        give the output another name, or add --overwrite";
    Error::file(path, problem)
}

impl Existing {
    pub(crate) fn skips(self, path: &Path) -> bool {
        self == Self::Skip && has_content(path)
    }

    fn may_replace(self, path: &Path, format: Format) -> bool {
        match self {
            Self::Overwrite => true,
            Self::ReplaceOwn | Self::Skip => !has_content(path) || mark::is_intact(&resolved(path), format),
            Self::KeepBoth => false,
        }
    }

    /// Refuses, before any work is done, a file that is in the way.
    pub(crate) fn check(self, path: &Path, format: Format) -> Result<(), Error> {
        if self == Self::ReplaceOwn && !self.may_replace(path, format) {
            return Err(in_the_way(path));
        }
        Ok(())
    }
}

/// Where the frames of one input go.
pub(crate) struct Output {
    pub name: OutputName,
    pub format: Format,
    pub existing: Existing,
}

impl Output {
    pub fn save_picture(
        &mut self,
        image: &DynamicImage,
        number: FrameNumber,
        resolution: Resolution,
    ) -> Result<PathBuf, Error> {
        let file = encoded(image, &self.name.of_frame(number), resolution)?;
        self.put(file, number)
    }

    pub fn save_raw(&mut self, raw: &RawPass, number: FrameNumber) -> Result<PathBuf, Error> {
        let path = self.name.of_frame(number);
        let mut file = Unfinished::create(&path)?;
        raw.encode(&path, file.writer())?;
        self.put(file, number)
    }

    pub fn save_bytes(&mut self, bytes: &[u8], number: FrameNumber) -> Result<PathBuf, Error> {
        let path = self.name.of_frame(number);
        let mut file = Unfinished::create(&path)?;
        file.writer().write_all(bytes).map_err(|error| Error::writing(&path, error))?;
        self.put(file, number)
    }

    /// Marks the file, and gives it its name. That is checked again, since it may have been taken meanwhile.
    pub fn put(&mut self, mut file: Unfinished, number: FrameNumber) -> Result<PathBuf, Error> {
        file.store(|file| mark::add(file, self.format))?;
        let path = self.name.of_frame(number);
        if file.take_free_name(None)? {
            return Ok(path);
        }
        if self.existing.may_replace(&path, self.format) {
            return file.replace().map(|()| path);
        }
        let mut copy = 2;
        while !file.take_free_name(Some(&self.name.copy(copy).of_frame(number)))? {
            copy += 1;
        }
        // Later frames join this one.
        self.name = self.name.copy(copy);
        let other = self.name.of_frame(number);
        if self.existing == Existing::KeepBoth {
            return Ok(other);
        }
        Err(Error::file(&path, format!("another file has taken this name, so the painting is in {}", other.display())))
    }
}

fn encoded(image: &DynamicImage, path: &Path, resolution: Resolution) -> Result<Unfinished, Error> {
    Format::of(path)?.check_size(path, [image.width(), image.height()])?;
    let mut file = Unfinished::create(path)?;
    encode_picture(image, path, resolution, file.writer()).map(|()| file)
}

/// Writes a picture with the mark that lets a later run replace it. It gives the name that the file got.
pub fn save_marked_picture(image: &DynamicImage, path: &Path, existing: Existing) -> Result<PathBuf, Error> {
    Output { name: OutputName::plain(path), format: Format::of(path)?, existing }.save_picture(image, 0, None)
}

/// Writes a picture that is the user's own work, whole or not at all. It has no mark, so no painting replaces it unasked.
pub fn save_picture(image: &DynamicImage, path: &Path) -> Result<(), Error> {
    encoded(image, path, None)?.finish()
}

/// Refuses a sheet's output that is no picture, is one of `inputs` or of their frames, or may not be replaced.
pub fn check_sheet_output(path: &Path, inputs: &[PathBuf], existing: Existing) -> Result<(), Error> {
    if !matches!(Format::of(path)?, Format::Png | Format::Jpeg | Format::WebP | Format::Tiff) {
        return Err(Error::Usage(format!("{}: a sheet is a .png, .jpg, .webp or .tif", path.display())));
    }
    spare_inputs(path, inputs)?;
    existing.check(path, Format::of(path)?)
}

/// Refuses an output that is one of `inputs`, or of their frames.
pub(crate) fn spare_inputs(path: &Path, inputs: &[PathBuf]) -> Result<(), Error> {
    let output = resolved(path);
    let is_input = inputs.iter().flat_map(|input| files_named_by(input)).any(|file| resolved(&file) == output);
    if is_input { Err(replaces_input(path)) } else { Ok(()) }
}
