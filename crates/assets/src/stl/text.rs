//! STL as text. Only `vertex` and the ends of faces matter, so odd headers and several solids do no harm.

use glam::DVec3;

use crate::files::text::number;

const LONGEST_LAST_LINE: usize = 4096;

/// Calls `add` with the corners of each face. A number that cannot be read becomes NaN. It says
/// whether the file is cut short, as it is if no `endsolid` follows its last face.
pub(super) fn parse(bytes: &[u8], mut add: impl FnMut(&[DVec3])) -> bool {
    let mut words = bytes.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
    // Outside a face, the word may be part of the solid's name.
    let (mut corners, mut is_in_face) = (Vec::new(), false);
    while let Some(word) = words.next() {
        let is = |keyword: &[u8]| word.eq_ignore_ascii_case(keyword);
        if is(b"vertex") && is_in_face {
            corners.push(DVec3::from([(); 3].map(|()| words.next().and_then(number).unwrap_or(f64::NAN))));
        } else if is(b"facet") || is(b"loop") {
            is_in_face = true;
            corners.clear();
        } else if (is(b"endloop") || is(b"endfacet")) && !corners.is_empty() {
            add(&corners);
            is_in_face = false;
            corners.clear();
        }
    }
    let tail = bytes[bytes.len().saturating_sub(LONGEST_LAST_LINE)..].to_ascii_lowercase();
    let last_of = |words: &[&str]| words.iter().filter_map(|word| memchr::memmem::rfind(&tail, word.as_bytes())).max();
    last_of(&["endsolid", "end solid"]) <= last_of(&["endloop"])
}
