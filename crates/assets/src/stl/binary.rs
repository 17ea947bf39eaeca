//! Binary STL: a header, a count, and for each face a normal, three corners and two spare bytes.

use glam::Vec3;

pub(super) const HEADER_BYTES: usize = 80;
const FIRST_FACE: usize = HEADER_BYTES + 4;
const FACE_BYTES: usize = 50;

fn face_count(bytes: &[u8]) -> Option<u64> {
    Some(u32::from_le_bytes(*bytes.get(HEADER_BYTES..)?.first_chunk()?).into())
}

/// The format has no signature, but the count of faces in `head` gives the file's length.
pub(crate) fn has_its_size(head: &[u8], len: u64) -> bool {
    face_count(head).is_some_and(|count| count > 0 && len == FIRST_FACE as u64 + count * FACE_BYTES as u64)
}

/// Calls `add` with the corners of each face, and its colour if it has one. It says whether the file is cut short.
pub(super) fn parse(bytes: &[u8], mut add: impl FnMut([Vec3; 3], Option<[u8; 3]>)) -> Result<bool, String> {
    let count = face_count(bytes).ok_or("this STL is cut short within its header; copy it again")?;
    let (faces, _) = bytes[FIRST_FACE..].as_chunks::<FACE_BYTES>();
    let is_cut_short = count > faces.len() as u64;
    if is_cut_short && faces.is_empty() {
        return Err(format!("this STL should have {count} faces, and is cut short before the first; copy it again"));
    }
    let header = &bytes[..HEADER_BYTES];
    let overall = memchr::memmem::find(header, b"COLOR=").and_then(|at| header[at + 6..].first_chunk().copied());
    // Exporters that stream their faces leave the count at 0.
    let faces = if count == 0 || is_cut_short { faces } else { &faces[..count as usize] };
    // Some write that header and never colour a face, which read by the rule would make all faces black.
    let colors_faces = faces.iter().any(|face| face[48..] != [0, 0]);
    for face in faces {
        let numbers = face.as_chunks::<4>().0;
        let corner = |index: usize| Vec3::from([3, 4, 5].map(|axis| f32::from_le_bytes(numbers[3 * index + axis])));
        let color = color_of(u16::from_le_bytes([face[48], face[49]]), overall);
        add([0, 1, 2].map(corner), if colors_faces { color } else { overall });
    }
    Ok(is_cut_short)
}

/// Five bits to a channel. Materialise Magics, which writes an `overall` colour in the header, has red lowest
/// and clears the top bit of a coloured face. VisCAM and SolidView have blue lowest, and set that bit.
fn color_of(bits: u16, overall: Option<[u8; 3]>) -> Option<[u8; 3]> {
    let channel = |shift: u16| ((bits >> shift & 31) * 255 / 31) as u8;
    match (overall, bits >> 15 == 1) {
        (Some(_), false) => Some([0, 5, 10].map(channel)),
        (None, true) => Some([10, 5, 0].map(channel)),
        _ => overall,
    }
}
