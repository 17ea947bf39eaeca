//! What comes in from the clipboard.

use std::path::PathBuf;

use painterly_assets::{Picture, Source};
use painterly_frames::Error;

use super::Session;
use crate::state::tasks::Loaded;

impl Session {
    pub fn paste_picture(&mut self, image: &egui::ColorImage, context: &egui::Context) {
        let [width, height] = image.size.map(|side| side as u32);
        let fits = (1..=Picture::MAX_PIXELS).contains(&(image.pixels.len() as u64));
        let bytes = || image.pixels.iter().flat_map(egui::Color32::to_srgba_unmultiplied).collect();
        let pixels = fits.then(|| image::RgbaImage::from_raw(width, height, bytes())).flatten();
        let loaded =
            pixels.map(|pixels| Loaded { source: Source::Picture(Picture::new(pixels.into()).into()), footage: None });
        let too_large =
            || Error::usage("a picture has from 1 pixel to 256 megapixels, and the one on the clipboard does not");
        self.tasks.abandon_load();
        self.pasted_count += 1;
        let name = PathBuf::from(format!("pasted-{}", self.pasted_count));
        self.show_loaded(name.clone(), loaded.ok_or_else(too_large), context);
        self.document.iter_mut().filter(|document| document.path == name).for_each(|pasted| pasted.has_file = false);
    }

    /// A file manager copies files as their paths or their `file:` addresses, one on each line.
    pub fn paste_text(&mut self, text: &str) {
        let path_of = |line: &str| match line.strip_prefix("file://") {
            Some(address) => percent_encoding::percent_decode_str(address).decode_utf8_lossy().as_ref().into(),
            None => PathBuf::from(line),
        };
        let files: Vec<_> =
            text.lines().map(|line| path_of(line.trim())).filter(|path| path.is_absolute() && path.is_file()).collect();
        if files.is_empty() {
            self.notices.tell("The clipboard holds no picture.");
        }
        self.open_all(files);
    }
}
