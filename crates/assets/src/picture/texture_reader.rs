//! Reads the textures of one scene, whatever its format, within one limit for them all.

use std::path::Path;

use super::Picture;
use super::read::{Metadata, read};
use crate::Error;
use crate::files::Opened;

const MAX_PIXELS: u64 = 1 << 30;

#[derive(Default)]
pub(crate) struct TextureReader {
    pixels: u64,
}

impl TextureReader {
    /// It tells `warn` what is wrong with the picture, or why it is left out.
    pub fn read(
        &mut self,
        path: &Path,
        file: Result<Opened, Error>,
        metadata: Metadata,
        mut warn: impl FnMut(String),
    ) -> Option<Picture> {
        if self.pixels >= MAX_PIXELS {
            warn("a texture was left out: the textures together are over the limit of 1000 megapixels".into());
            return None;
        }
        let picture = file.and_then(|file| read(path, file, metadata));
        let picture = picture.inspect_err(|error| warn(format!("a texture was left out: {error}"))).ok()?;
        picture.warnings().iter().for_each(|warning| warn(format!("the texture `{}`: {warning}", path.display())));
        self.pixels += picture.size().map(u64::from).iter().product::<u64>();
        Some(picture)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn textures_past_the_limit_are_left_out_with_a_warning() {
        let (mut reader, mut warnings) = (TextureReader { pixels: MAX_PIXELS - 1 }, Vec::new());
        let [first, second] = [(); 2].map(|()| {
            let file = Opened::of_bytes(&include_bytes!("../../tests/pictures/palette.png")[..]);
            reader.read("a.png".as_ref(), Ok(file), Metadata::None, |warning| warnings.push(warning))
        });
        assert!(first.is_some() && second.is_none());
        assert!(matches!(&warnings[..], [only] if only.contains("1000 megapixels")), "{warnings:?}");
    }
}
