//! HEIC and AVIF, which are left to libheif.

#[cfg(not(target_family = "wasm"))]
mod external;
#[cfg_attr(target_family = "wasm", expect(dead_code, reason = "the page decodes none"))]
mod items;

#[cfg(not(target_family = "wasm"))]
pub(super) use external::decode;
pub(super) use items::{Items, has_track};

const BRANDS: [&[u8; 4]; 10] =
    [b"heic", b"heix", b"heim", b"heis", b"hevc", b"hevx", b"mif1", b"msf1", b"avif", b"avis"];

pub(crate) fn is_heif(head: &[u8]) -> bool {
    head.get(4..8) == Some(b"ftyp") && BRANDS.iter().any(|brand| head.get(8..12) == Some(*brand))
}

#[cfg(target_family = "wasm")]
pub(super) fn decode(_: &[u8]) -> Result<super::decoded::Decoded, String> {
    Err("the page cannot read this HEIC or AVIF picture; convert it to JPEG or PNG".into())
}
