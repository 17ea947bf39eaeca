//! KTX2 textures with Basis Universal compression, as glTF's optimisers write them.

use basisu::{DecodeFlags, TargetFormat, Transcoder};

use super::Picture;
use crate::can_allocate;

pub(super) const SIGNATURE: &[u8] = b"\xabKTX 20\xbb";

pub(super) fn decode(bytes: &[u8]) -> Result<Picture, String> {
    let failed = |error| format!("this KTX2 texture cannot be read as Basis Universal ({error:?}); convert it to PNG");
    let transcoder = Transcoder::new(bytes).map_err(failed)?;
    let (width, height) = transcoder.base_dimensions();
    let count = u64::from(width) * u64::from(height);
    if !(1..=Picture::MAX_PIXELS).contains(&count) || !can_allocate(4 * count) {
        return Err(format!("at {width}×{height} it is outside the limit of 1 pixel to 256 megapixels; scale it"));
    }
    let pixels = transcoder.transcode(0, TargetFormat::Rgba32, DecodeFlags::NONE).map_err(failed)?;
    let image = image::RgbaImage::from_raw(width, height, pixels).ok_or("this KTX2 texture is cut short")?;
    Ok(Picture::new(image.into()))
}
