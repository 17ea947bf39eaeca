//! The bytes that a URI names: those within it, or a local file's. Nothing is ever fetched.

use std::path::{Path, PathBuf};

use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use percent_encoding::percent_decode_str;

use crate::files::{Companions, text};

/// Buffers of many megabytes come this way, and the data-url crate decodes them a byte at a time.
const BASE64: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::STANDARD,
    GeneralPurposeConfig::new()
        .with_decode_padding_mode(DecodePaddingMode::Indifferent)
        .with_decode_allow_trailing_bits(true),
);

pub(super) enum Resource {
    Inline(Vec<u8>),
    File(PathBuf),
}

/// The problem reads on from the name of what was wanted, as in "the buffer …".
pub(super) fn resolve(uri: &str, companions: &Companions, folder: &Path) -> Result<Resource, String> {
    // A single letter is a drive.
    let is_scheme = |word: &str| word.len() > 1 && word.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let (scheme, rest) = uri.split_once(':').filter(|(scheme, _)| is_scheme(scheme)).unwrap_or(("", uri));
    if scheme.eq_ignore_ascii_case("data") {
        let (kind, data) = rest.split_once(',').ok_or("is a data URI with no data")?;
        let data = std::borrow::Cow::from(percent_decode_str(data));
        let bytes = if kind.ends_with(";base64") { BASE64.decode(data) } else { Ok(data.into()) };
        return bytes.map(Resource::Inline).map_err(|error| format!("is a damaged data URI ({error})"));
    }
    // Some exporters do not escape names. One from the network may still have been saved beside the file.
    let (unescaped, name) = (Vec::from_iter(percent_decode_str(rest)), text::display(uri.as_bytes()));
    let found = companions.find(&unescaped, &[folder]).or_else(|| companions.find(rest.as_bytes(), &[folder]));
    found.map(Resource::File).ok_or_else(|| match scheme {
        "" | "file" => format!("`{name}` was not found, or is not a regular file"),
        _ => format!("`{name}` is on the network, from which nothing is fetched"),
    })
}
