//! What a HEIF file says of its primary picture (ISO/IEC 23008-12), which libheif's program does not pass on.

use std::ops::Range;

use crate::picture::hdr::VideoCurve;
use crate::picture::profile::ColorSpace;

/// The version and the flags, with which most boxes begin.
const FULL_BOX: usize = 4;

fn number(bytes: &[u8], at: usize, size: usize) -> Option<u32> {
    Some(bytes.get(at..)?.get(..size)?.iter().fold(0, |sum, byte| sum << 8 | u32::from(*byte)))
}

/// Each box in a part of the file: its type, and where its content is.
fn boxes(bytes: &[u8], mut part: Range<usize>) -> impl Iterator<Item = (&[u8], Range<usize>)> {
    std::iter::from_fn(move || {
        let start = part.start;
        let (header, length) = match number(bytes, start, 4)? {
            0 => (8, part.len()),
            1 => (16, number(bytes, start + 12, 4)? as usize),
            length => (8, length as usize),
        };
        part.start = start.checked_add(length).filter(|end| length >= header && *end <= part.end)?;
        Some((&bytes[start + 4..start + 8], start + header..part.start))
    })
}

fn find(bytes: &[u8], part: Range<usize>, kind: &[u8; 4]) -> Option<Range<usize>> {
    boxes(bytes, part).find(|(own, _)| own == kind).map(|(_, content)| content)
}

/// Whether the file has a track, as an animation does.
pub(in crate::picture) fn has_track(bytes: &[u8]) -> bool {
    find(bytes, 0..bytes.len(), b"moov").is_some()
}

pub(in crate::picture) struct Items<'a> {
    bytes: &'a [u8],
    meta: Range<usize>,
    primary: u32,
}

impl<'a> Items<'a> {
    pub fn read(bytes: &'a [u8]) -> Option<Self> {
        let meta = find(bytes, 0..bytes.len(), b"meta")?;
        let meta = meta.start + FULL_BOX..meta.end;
        let at = find(bytes, meta.clone(), b"pitm")?.start;
        let primary = number(bytes, at + FULL_BOX, if *bytes.get(at)? == 0 { 2 } else { 4 })?;
        Some(Self { bytes, meta, primary })
    }

    /// Of the primary picture, each with its type.
    fn properties(&self) -> Option<Vec<(&'a [u8], &'a [u8])>> {
        let bytes = self.bytes;
        let parent = find(bytes, self.meta.clone(), b"iprp")?;
        let all: Vec<_> = boxes(bytes, find(bytes, parent.clone(), b"ipco")?).collect();
        let table = &bytes[find(bytes, parent, b"ipma")?];
        let (id_size, index_size) = (if *table.first()? == 0 { 2 } else { 4 }, 1 + usize::from(table.get(3)? & 1));
        let mut at = FULL_BOX + 4;
        while number(table, at, id_size)? != self.primary {
            at += id_size + 1 + index_size * usize::from(*table.get(at + id_size)?);
        }
        let property = |place: usize| {
            // The top bit says whether it is essential.
            let index = number(table, at + id_size + 1 + place * index_size, index_size)? % (1 << (8 * index_size - 1));
            all.get(index.checked_sub(1)? as usize).map(|(kind, content)| (*kind, &bytes[content.clone()]))
        };
        Some((0..usize::from(*table.get(at + id_size)?)).filter_map(property).collect())
    }

    pub fn size(&self) -> Option<[u32; 2]> {
        let (_, extent) = self.properties()?.into_iter().find(|(kind, _)| kind == b"ispe")?;
        Some([number(extent, FULL_BOX, 4)?, number(extent, FULL_BOX + 4, 4)?])
    }

    /// That of the decoded pixels, if they are HDR.
    pub fn hdr_color_space(&self) -> Option<ColorSpace> {
        let coded = |(kind, content): (&[u8], &'a [u8])| content.strip_prefix(b"nclx").filter(|_| kind == b"colr");
        let [_, primaries, _, transfer] = *self.properties()?.into_iter().find_map(coded)?.first_chunk()?;
        VideoCurve::hdr(transfer).map(|_| ColorSpace::Coded { primaries, transfer, is_full_range: true })
    }

    /// The file as a still, with every other picture marked as hidden, so that a decoder gives only the primary one.
    pub fn with_others_hidden(&self) -> Option<Vec<u8>> {
        let (bytes, mut changed) = (self.bytes, self.bytes.to_vec());
        if has_track(bytes) {
            let brand = changed.get_mut(8..12)?;
            brand.copy_from_slice(if brand.starts_with(b"avi") { b"avif" } else { b"heic" });
        }
        let list = find(bytes, self.meta.clone(), b"iinf")?;
        let count_size = if *bytes.get(list.start)? == 0 { 2 } else { 4 };
        for (_, entry) in boxes(bytes, list.start + FULL_BOX + count_size..list.end) {
            let id_size = if *bytes.get(entry.start)? < 3 { 2 } else { 4 };
            if number(bytes, entry.start + FULL_BOX, id_size)? != self.primary {
                changed[entry.start + FULL_BOX - 1] |= 1;
            }
        }
        Some(changed)
    }
}
