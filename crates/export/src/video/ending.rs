//! Whether a file has its end, for formats where ffmpeg does not say. `None` if that cannot be told.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::Path;

/// Its last page is whole, and marked as the last of its stream (RFC 3533).
pub(super) fn is_whole_ogg(path: &Path) -> Option<bool> {
    const LONGEST_PAGE: u64 = 65_307;
    const IS_LAST: u8 = 4;
    let (mut file, mut tail) = (File::open(path).ok()?, Vec::new());
    file.seek(SeekFrom::Start(file.metadata().ok()?.len().saturating_sub(LONGEST_PAGE))).ok()?;
    file.read_to_end(&mut tail).ok()?;
    let page = &tail[tail.windows(5).rposition(|start| start == b"OggS\0")?..];
    let is_whole = || {
        let ([.., segments], rest) = page.split_first_chunk::<27>()?;
        let (lengths, body) = rest.split_at_checked(usize::from(*segments))?;
        Some(page[5] & IS_LAST != 0 && lengths.iter().copied().map(usize::from).sum::<usize>() <= body.len())
    };
    Some(is_whole() == Some(true))
}

/// It is as long as its header says. That of a broadcast says nothing.
pub(super) fn is_whole_asf(path: &Path) -> Option<bool> {
    const FILE_PROPERTIES: &[u8] = b"\xa1\xdc\xab\x8c\x47\xa9\xcf\x11";
    const IS_BROADCAST: u8 = 1;
    let mut head = Vec::new();
    File::open(path).ok()?.take(1 << 20).read_to_end(&mut head).ok()?;
    let properties = head.windows(92).find(|object| object.starts_with(FILE_PROPERTIES))?;
    let stated = u64::from_le_bytes(*properties[40..].first_chunk()?);
    Some(properties[88] & IS_BROADCAST != 0 || stated <= path.metadata().ok()?.len())
}
