//! KTX2 textures with Basis Universal compression, as glTF's optimisers write them.

use basisu::{DecodeFlags, TargetFormat, Transcoder};

use super::Picture;
use super::decoded::check_size;

pub(super) const SIGNATURE: &[u8] = b"\xabKTX 20\xbb";

pub(super) fn size(head: &[u8]) -> Option<[u32; 2]> {
    const WIDTH_AT: usize = 20;
    Some(head.get(WIDTH_AT..)?.as_chunks().0.first_chunk()?.map(u32::from_le_bytes))
}

pub(super) fn decode(bytes: &[u8]) -> Result<Picture, String> {
    let failed = |error| format!("this KTX2 texture cannot be read as Basis Universal ({error:?}); convert it to PNG");
    let transcoder = Transcoder::new(bytes).map_err(failed)?;
    let (width, height) = transcoder.base_dimensions();
    check_size([width, height], 4)?;
    let pixels = transcoder.transcode(0, TargetFormat::Rgba32, DecodeFlags::NONE).map_err(failed)?;
    let image = image::RgbaImage::from_raw(width, height, pixels).ok_or("this KTX2 texture is cut short")?;
    Ok(Picture::new(image.into()))
}
