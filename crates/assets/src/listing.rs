//! Which files of a folder are to be painted. Opening a file goes by its content, but a folder holds other things too.

use std::path::Path;

use image::ImageFormat;

use crate::files::Store;
use crate::files::sniff::{self, has_extension};
use crate::{formats, picture, video};

/// Besides those that the `image` crate knows.
const PICTURE_EXTENSIONS: [&str; 14] =
    ["apng", "avif", "avifs", "btf", "dds", "dib", "heic", "heics", "heif", "hif", "jfif", "jif", "jpe", "pjpeg"];
/// Pictures that are not read. Most raw files begin as a TIFF does, with a thumbnail.
const FOREIGN_PICTURE_EXTENSIONS: [&str; 20] = [
    "arw", "cr2", "cr3", "dng", "ico", "j2k", "jp2", "jxl", "nef", "orf", "pef", "pgm", "ppm", "psd", "qoi", "raf",
    "rw2", "srw", "svg", "xcf",
];

/// Whether the name suggests a scene, or an archive with one.
pub fn has_scene_extension(path: &Path) -> bool {
    has_extension(path, &formats::EXTENSIONS)
}

/// Whether the name suggests a scene, a picture or a video that can be read.
pub fn has_known_extension(path: &Path) -> bool {
    has_scene_extension(path)
        || has_extension(path, &PICTURE_EXTENSIONS)
        || ImageFormat::from_path(path).is_ok_and(|format| format.reading_enabled())
        || video::has_video_extension(path)
}

/// Whether the name is that of a scene or a picture in a format that is not read.
pub fn has_foreign_extension(path: &Path) -> bool {
    has_extension(path, &FOREIGN_PICTURE_EXTENSIONS) || is_foreign_scene(path)
}

pub fn is_foreign_scene(path: &Path) -> bool {
    sniff::foreign_scene(path).is_some()
}

/// Whether it begins as a picture of a common kind does, whatever its name.
pub fn starts_like_picture(path: &Path) -> bool {
    let head = Store::Disk.open(path).and_then(|mut file| file.head(path)).unwrap_or_default();
    let is_common =
        |format| [ImageFormat::Jpeg, ImageFormat::Png, ImageFormat::WebP, ImageFormat::Gif].contains(&format);
    image::guess_format(&head).is_ok_and(is_common) || picture::is_heif(&head)
}
