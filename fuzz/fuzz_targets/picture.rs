//! Whatever the bytes, reading gives an error or a picture that has pixels.

#![no_main]

use painterly_assets::Picture;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // These are handed to another program.
    if bytes.get(4..8) == Some(b"ftyp") {
        return;
    }
    // The format is told by content, and what has no signature is tried as a TGA.
    if let Ok(picture) = Picture::from_memory("picture.tga", bytes) {
        assert!(!picture.size().contains(&0));
        assert!(picture.resolution().iter().flatten().all(|per_inch| per_inch.is_finite() && *per_inch > 0.0));
    }
});
