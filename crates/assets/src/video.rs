//! Tells videos from other files. Reading them is left to ffmpeg.

use std::path::Path;

use crate::files::Store;
use crate::files::sniff::has_extension;

/// Each with the place where it stands. The file-format crate lacks Y4M, IVF and DV, and takes some text for MPEG.
const SIGNATURES: [(usize, &[u8]); 16] = [
    (4, b"ftyp"),
    (4, b"moov\0"),
    (4, b"mdat\0"),
    (0, b"\0\0\0\x08wide"),
    (0, b"\x1a\x45\xdf\xa3"),
    (8, b"AVI LIST"),
    (0, b"FLV\x01"),
    (0, b"\x06\x0e\x2b\x34"),
    (0, b"\0\0\x01\xba"),
    (0, b"\0\0\x01\xb3"),
    (0, b"\x30\x26\xb2\x75"),
    (0, b"OggS\0"),
    (0, b"YUV4MPEG2"),
    (0, b"DKIF"),
    (0, b".RMF"),
    (0, b"\x1f\x07\0\x3f"),
];

const EXTENSIONS: [&str; 27] = [
    "mp4", "m4v", "mov", "mkv", "webm", "avi", "mpg", "mpeg", "ogv", "wmv", "mts", "m2ts", "flv", "mxf", "3gp", "3g2",
    "vob", "y4m", "h264", "hevc", "asf", "dv", "f4v", "ivf", "m2t", "m2v", "qt",
];

/// An MPEG transport stream is packets that each start with one byte, in Blu-ray's form after four of a clock.
fn is_transport_stream(head: &[u8]) -> bool {
    let has_packets =
        |(first, size): (usize, usize)| (0..4).all(|packet| head.get(first + packet * size) == Some(&0x47));
    head.contains(&0) && [(0, 188), (4, 192)].into_iter().any(has_packets)
}

/// By its content. A file that has a video's name counts too, unless it is plainly something else.
pub fn is_video(path: &Path) -> bool {
    let Ok((head, length)) = Store::Disk.open(path).and_then(|mut file| Ok((file.head(path)?, file.len))) else {
        return has_extension(path, &EXTENSIONS);
    };
    let has_signature =
        SIGNATURES.iter().any(|(at, bytes)| head.get(*at..).is_some_and(|rest| rest.starts_with(bytes)));
    let is_other =
        || crate::picture::is_picture(path, &head) || crate::formats::marked_format(path, &head, length).is_some();
    (has_signature || is_transport_stream(&head) || has_extension(path, &EXTENSIONS)) && !is_other()
}

/// For listing folders, where a sound file must not be taken for a video. A `.ts` may be a program's text.
pub(crate) fn has_video_extension(path: &Path) -> bool {
    has_extension(path, &EXTENSIONS) || (has_extension(path, &["ts"]) && is_video(path))
}
