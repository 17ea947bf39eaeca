//! What comes in from the clipboard.

use std::path::PathBuf;

use painterly_assets::Picture;
use painterly_frames::Error;

use super::Session;
use crate::state::notices::Topic;

const MOST_KEPT: u64 = 30;

impl Session {
    /// It becomes a file like any other, so that work on it can be kept.
    pub fn paste_picture(&mut self, image: &egui::ColorImage) {
        let [width, height] = image.size.map(|side| side as u32);
        let fits = (1..=Picture::MAX_PIXELS).contains(&(image.pixels.len() as u64));
        let bytes = || image.pixels.iter().flat_map(egui::Color32::to_srgba_unmultiplied).collect();
        let pixels = fits.then(|| image::RgbaImage::from_raw(width, height, bytes())).flatten();
        let too_large =
            || Error::usage("a picture has from 1 pixel to 256 megapixels, and the one on the clipboard does not");
        let folder = self.files.pasted_folder();
        let number_of =
            |file: &PathBuf| file.file_name()?.to_str()?.strip_prefix("pasted-")?.strip_suffix(".png")?.parse().ok();
        let earlier: Vec<(u64, _)> =
            self.files.list(&folder).into_iter().filter_map(|file| Some((number_of(&file)?, file))).collect();
        let number = earlier.iter().map(|(number, _)| number.saturating_add(1)).max().unwrap_or(1);
        let path = folder.join(format!("pasted-{number}.png"));
        let saved = pixels.ok_or_else(too_large).and_then(|pixels| self.files.save_picture(&pixels.into(), &path));
        if self.notices.report(Topic::Source, saved).is_some() {
            earlier
                .iter()
                .filter(|(own, _)| number - own >= MOST_KEPT)
                .for_each(|(_, file)| drop(self.files.remove(file)));
            self.opener.playlist = [self.playlist(), vec![path.clone()]].concat();
            self.load(path);
        }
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
