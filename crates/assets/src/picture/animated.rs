//! Files of several pictures: animations, and the pages of a TIFF.

use std::num::NonZeroU32;
use std::path::{Path, PathBuf};

use image::codecs::{gif::GifDecoder, png::PngDecoder, webp::WebPDecoder};
use image::metadata::LoopCount;
use image::{AnimationDecoder, DynamicImage, Frames, ImageDecoder, ImageFormat};

use super::decoded::{Failure, Metadata, check_size, limits};
use super::ifd::Directory;
use super::profile::ColorSpace;
use super::read::{finish, format_of};
use super::{Picture, heif, tiff};
use crate::Error;
use crate::files::{Opened, Store};

/// Browsers show a frame that asks for this many milliseconds or fewer for the second number, and files count on that.
const TOO_SHORT_MS: f64 = 10.0;
const USUAL_MS: f64 = 100.0;

#[derive(Clone, Debug)]
pub struct AnimatedPicture {
    path: PathBuf,
    format: ImageFormat,
}

/// What is known of an animated picture once it has been read through.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    pub count: usize,
    /// How many milliseconds each frame is shown. It is empty for pages.
    pub delays_ms: Vec<f64>,
    /// How often it plays; `None` is for ever.
    pub plays: Option<NonZeroU32>,
    pub may_have_alpha: bool,
    pub is_cut_short: bool,
}

struct Animation {
    frames: Frames<'static>,
    profile: Option<Vec<u8>>,
    loops: LoopCount,
}

fn profile_of(decoder: &mut impl ImageDecoder) -> Option<Option<Vec<u8>>> {
    check_size(decoder.dimensions().into(), 12).ok()?;
    decoder.set_limits(limits()).ok()?;
    Some(decoder.icc_profile().ok().flatten())
}

impl Animation {
    fn new(profile: Option<Vec<u8>>, decoder: impl AnimationDecoder<'static>) -> Self {
        Self { profile, loops: decoder.loop_count(), frames: decoder.into_frames() }
    }
}

impl AnimatedPicture {
    /// `None` for any other file, also for one that cannot be read. Opening it as a picture then says why.
    pub fn open(path: &Path) -> Option<Self> {
        let mut file = Store::Disk.open(path).ok()?;
        let head = file.head(path).ok()?;
        let format = if heif::is_heif(&head) { ImageFormat::Avif } else { format_of(path, &head)? };
        let this = Self { path: path.into(), format };
        let has_several = match format {
            ImageFormat::Avif => heif::has_track(&file.read_all(path).ok()?),
            ImageFormat::Tiff => tiff::pages(&mut this.directory()?).has_several(),
            // A second frame counts even if it is cut short.
            ImageFormat::Gif | ImageFormat::WebP => this.animation()?.frames.take(2).count() == 2,
            ImageFormat::Png => {
                png::Decoder::new(file.stream).read_info().ok()?.info().animation_control?.num_frames > 1
            }
            _ => false,
        };
        has_several.then_some(this)
    }

    /// `Avif` stands for HEIC too.
    pub fn format(&self) -> ImageFormat {
        self.format
    }

    fn file(&self) -> Option<Opened<'static>> {
        Store::Disk.open(&self.path).ok()
    }

    fn directory(&self) -> Option<Directory> {
        Directory::new(self.file()?.read_all(&self.path).ok()?)
    }

    fn animation(&self) -> Option<Animation> {
        let stream = self.file()?.stream;
        match self.format {
            ImageFormat::Gif => {
                let mut decoder = GifDecoder::new(stream).ok()?;
                Some(Animation::new(profile_of(&mut decoder)?, decoder))
            }
            ImageFormat::WebP => {
                let mut decoder = WebPDecoder::new(stream).ok().filter(WebPDecoder::has_animation)?;
                Some(Animation::new(profile_of(&mut decoder)?, decoder))
            }
            ImageFormat::Png => {
                let mut decoder = PngDecoder::with_limits(stream, limits()).ok()?;
                Some(Animation::new(profile_of(&mut decoder)?, decoder.apng().ok()?))
            }
            _ => None,
        }
    }

    /// `None` if no frame can be read here, as in an AVIF or a PNG of 16 bits. ffmpeg reads those.
    pub fn outline(&self) -> Option<Outline> {
        if self.format == ImageFormat::Tiff {
            let tiff::Pages { starts, is_cut_short } = tiff::pages(&mut self.directory()?);
            return Some(Outline { count: starts.len(), may_have_alpha: true, is_cut_short, ..Outline::default() });
        }
        let Animation { frames, loops, .. } = self.animation()?;
        let mut outline = Outline { plays: self.plays(loops), ..Outline::default() };
        for frame in frames {
            let Ok(frame) = frame.inspect_err(|_| outline.is_cut_short = true) else { break };
            let (top, bottom) = frame.delay().numer_denom_ms();
            let delay = f64::from(top) / f64::from(bottom);
            outline.delays_ms.push(if delay > TOO_SHORT_MS { delay } else { USUAL_MS });
            outline.may_have_alpha = outline.may_have_alpha || frame.buffer().pixels().any(|pixel| pixel[3] < u8::MAX);
            outline.count += 1;
        }
        (outline.count > 0).then_some(outline)
    }

    fn plays(&self, loops: LoopCount) -> Option<NonZeroU32> {
        match (self.format, loops) {
            // A GIF counts its repeats, and has none unless it says so. `image` takes that for endless.
            (ImageFormat::Gif, _) => match gif::Decoder::new(self.file()?.stream).ok()?.repeat() {
                gif::Repeat::Finite(repeats) => NonZeroU32::new(u32::from(repeats) + 1),
                gif::Repeat::Infinite => None,
            },
            (_, LoopCount::Finite(plays)) => Some(plays),
            (_, LoopCount::Infinite) => None,
        }
    }

    pub fn frames(&self) -> Box<dyn Iterator<Item = Result<Picture, Error>>> {
        let path = self.path.clone();
        if let Some(mut file) = (self.format == ImageFormat::Tiff).then(|| self.directory()).flatten() {
            return Box::new(tiff::pages(&mut file).starts.into_iter().map(move |start| {
                let page = tiff::decode_page(&mut file, start).map(|page| finish(page, Metadata::All));
                page.map_err(|failure| Error::new(&path, failure.describe("TIFF")))
            }));
        }
        let Some(Animation { frames, profile, .. }) = self.animation() else { return Box::new(std::iter::empty()) };
        Box::new(frames.map(move |frame| {
            let frame = frame.map_err(|error| Error::new(&path, Failure::from(error).describe("animated")))?;
            let mut image = DynamicImage::from(frame.into_buffer());
            // As for a still, a profile that cannot be applied leaves the colours as they are.
            profile.clone().map(|bytes| ColorSpace::Icc(bytes).convert(&mut image));
            Ok(Picture::new(image))
        }))
    }
}
