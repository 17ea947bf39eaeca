//! GIF, WebP and PNG files of several frames.

use std::path::{Path, PathBuf};

use image::codecs::{gif::GifDecoder, png::PngDecoder, webp::WebPDecoder};
use image::{AnimationDecoder, DynamicImage, Frames, ImageDecoder, ImageFormat, ImageResult};

use super::Picture;
use super::decoded::{Failure, check_size, limits};
use super::profile::ColorSpace;
use crate::Error;
use crate::files::Store;

/// Browsers show a frame that asks for this many milliseconds or fewer for the second number, and files count on that.
const TOO_SHORT_MS: f64 = 10.0;
const USUAL_MS: f64 = 100.0;

#[derive(Clone, Debug)]
pub struct AnimatedPicture {
    path: PathBuf,
}

struct Opened {
    frames: Frames<'static>,
    profile: Option<Vec<u8>>,
}

fn prepare(decoder: &mut impl ImageDecoder) -> Option<Option<Vec<u8>>> {
    check_size(decoder.dimensions().into(), 12).ok()?;
    decoder.set_limits(limits()).ok()?;
    Some(decoder.icc_profile().ok().flatten())
}

impl AnimatedPicture {
    /// `None` for any other file, also for one that cannot be read. Opening it as a picture then says why.
    pub fn open(path: &Path) -> Option<Self> {
        let this = Self { path: path.into() };
        this.start()?.frames.nth(1)?.ok().map(|_| this)
    }

    fn start(&self) -> Option<Opened> {
        let mut file = Store::Disk.open(&self.path).ok()?;
        match image::guess_format(&file.head(&self.path).ok()?).ok()? {
            ImageFormat::Gif => {
                let mut decoder = GifDecoder::new(file.stream).ok()?;
                Some(Opened { profile: prepare(&mut decoder)?, frames: decoder.into_frames() })
            }
            ImageFormat::WebP => {
                let mut decoder = WebPDecoder::new(file.stream).ok().filter(WebPDecoder::has_animation)?;
                Some(Opened { profile: prepare(&mut decoder)?, frames: decoder.into_frames() })
            }
            ImageFormat::Png => {
                let mut decoder =
                    PngDecoder::with_limits(file.stream, limits()).ok().filter(|png| png.is_apng().unwrap_or(false))?;
                Some(Opened { profile: prepare(&mut decoder)?, frames: decoder.apng().ok()?.into_frames() })
            }
            _ => None,
        }
    }

    /// How many milliseconds each frame is shown, as far as the file can be read.
    pub fn delays(&self) -> Vec<f64> {
        let frames = self.start().into_iter().flat_map(|opened| opened.frames).map_while(ImageResult::ok);
        let delays =
            frames.map(|frame| frame.delay().numer_denom_ms()).map(|(top, bottom)| f64::from(top) / f64::from(bottom));
        delays.map(|delay| if delay > TOO_SHORT_MS { delay } else { USUAL_MS }).collect()
    }

    pub fn frames(&self) -> impl Iterator<Item = Result<Picture, Error>> + use<> {
        let (path, opened) = (self.path.clone(), self.start());
        let profile = opened.as_ref().and_then(|opened| opened.profile.clone());
        opened.into_iter().flat_map(|opened| opened.frames).map(move |frame| {
            let frame = frame.map_err(|error| Error::new(&path, Failure::from(error).describe("animated")))?;
            let mut image = DynamicImage::from(frame.into_buffer());
            // As for a still, a profile that cannot be applied leaves the colours as they are.
            profile.clone().map(|bytes| ColorSpace::Icc(bytes).convert(&mut image));
            Ok(Picture::new(image))
        })
    }
}
