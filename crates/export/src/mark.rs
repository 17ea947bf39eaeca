//! The mark by which painterly knows its own outputs: a checksum of the file, in a comment at its end.
//!
//! It lies in the file itself, so it survives a copy, and needs nothing of the file system. It is no signature. It
//! tells a painting that can be made again from a file that somebody has worked on.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;

use painterly_frames::Format;

const KEYWORD: &str = "painterly";

pub(crate) fn png_chunk(kind: &[u8; 4], content: &[u8]) -> Vec<u8> {
    let checked = [kind, content].concat();
    [&(content.len() as u32).to_be_bytes()[..], &checked, &crc32fast::hash(&checked).to_be_bytes()].concat()
}

/// The bytes that have to come last.
fn closing(format: Format) -> Vec<u8> {
    match format {
        Format::Png => png_chunk(b"IEND", &[]),
        Format::Jpeg => vec![0xff, 0xd9],
        Format::Gif => vec![0x3b],
        _ => Vec::new(),
    }
}

/// What follows a body with this checksum, in a form that each format's readers pass over. Its length never varies.
fn ending(format: Format, checksum: u32) -> Vec<u8> {
    let text = format!("{KEYWORD} {checksum:08x}").into_bytes();
    let length = text.len() as u8;
    let comment = match format {
        Format::Png => png_chunk(b"tEXt", format!("{KEYWORD}\0{checksum:08x}").as_bytes()),
        Format::Jpeg => [&[0xff, 0xfe, 0, length + 2][..], &text].concat(),
        Format::Gif => [&[0x21, 0xfe, length][..], &text, &[0]].concat(),
        Format::WebP => [&b"PNTL"[..], &[length, 0, 0, 0], &text].concat(),
        Format::Mp4 => [&[0, 0, 0, length + 8][..], b"free", &text].concat(),
        // A void element.
        Format::WebM => [&[0xec, 0x80 | length][..], &text].concat(),
        // These are read by their offsets.
        Format::Tiff | Format::Exr | Format::Psd => text,
    };
    [comment, closing(format)].concat()
}

/// Of the first `length` bytes, after which it leaves the file.
fn checksum(mut file: &File, length: u64) -> io::Result<u32> {
    file.rewind()?;
    let (mut body, mut block, mut hasher) = (file.take(length), vec![0; 1 << 18], crc32fast::Hasher::new());
    loop {
        match body.read(&mut block)? {
            0 => return Ok(hasher.finalize()),
            count => hasher.update(&block[..count]),
        }
    }
}

/// These formats wrap all in one element, whose length has to take in the mark.
fn state_length(mut file: &File, format: Format, total: u64) -> io::Result<()> {
    /// Matroska's segment, and the start of a length of eight bytes.
    const SEGMENT: &[u8] = b"\x18\x53\x80\x67\x01";
    let (at, length) = match format {
        Format::WebP => (4, u32::try_from(total - 8).map_err(|_| io::ErrorKind::FileTooLarge)?.to_le_bytes().to_vec()),
        Format::WebM => {
            let mut head = Vec::new();
            file.rewind().and_then(|()| file.take(256).read_to_end(&mut head))?;
            let start = head.windows(SEGMENT.len()).position(|run| run == SEGMENT).ok_or(io::ErrorKind::InvalidData)?;
            let at = (start + SEGMENT.len()) as u64;
            (at, (total - at - 7).to_be_bytes()[1..].to_vec())
        }
        _ => return Ok(()),
    };
    file.seek(SeekFrom::Start(at)).and_then(|_| file.write_all(&length))
}

/// Marks a file that is otherwise whole.
pub(crate) fn add(mut file: &File, format: Format) -> io::Result<()> {
    let body = file.metadata()?.len().saturating_sub(closing(format).len() as u64);
    state_length(file, format, body + ending(format, 0).len() as u64)?;
    let checksum = checksum(file, body)?;
    file.write_all(&ending(format, checksum))
}

/// Whether painterly wrote the file, and nobody has changed it since.
pub(crate) fn is_intact(path: &Path, format: Format) -> bool {
    let check = || {
        let (mut file, mut found) = (File::open(path)?, ending(format, 0));
        let body = file.seek(SeekFrom::End(-(found.len() as i64)))?;
        file.read_exact(&mut found)?;
        let is_marked = found.windows(KEYWORD.len()).any(|run| run == KEYWORD.as_bytes());
        io::Result::Ok(is_marked && found == ending(format, checksum(&file, body)?))
    };
    check().unwrap_or(false)
}
