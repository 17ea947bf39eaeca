//! A video that has been looked through, and can be read at any moment.

use std::path::Path;

use painterly_frames::Error;

use super::decoder::{Decoding, Start};
use super::index::{Index, Packets};
use super::probe::Probe;
use super::tool::{CHECK_VIDEO, Tool};

#[derive(Debug)]
pub(crate) struct Video {
    pub(super) probe: Probe,
    pub(super) decoding: Decoding,
    /// The time of its first frame, as the decoder gives it.
    pub(super) origin: f64,
    pub index: Index,
}

impl Video {
    pub fn open(path: &Path) -> Result<Self, Error> {
        if !path.is_file() {
            return Err(Error::file(path, "there is no such file; check the name and the folder"));
        }
        let probe = Probe::of(path)?;
        let still = || Error::file(path, format!("it holds no moving picture; {CHECK_VIDEO}"));
        let stream = probe.main_stream().ok_or_else(still)?;
        let packets = Packets::read(path, &probe.format, stream)?;
        let alpha_decoder = stream.alpha_decoder().filter(|name| has_decoder(name, path));
        let mut decoding = Decoding {
            path: path.into(),
            stream: stream.clone(),
            alpha_decoder,
            alpha_track: probe.alpha_track(stream),
            has_clock: packets.has_clock,
            size: None,
        };

        // A recording may begin with frames that cannot be decoded, and turning or cropping changes its size.
        let mut decoder = decoding.start(Start::default())?;
        let (origin, first) = decoder.next_frame().ok_or_else(|| decoder.failure())?;
        decoding.size = Some([first.width(), first.height()]);
        let origin = origin.or(stream.start()).unwrap_or(0.0);
        Ok(Self { index: packets.index(&probe.format, stream, origin), probe, decoding, origin })
    }

    pub fn has_alpha(&self) -> bool {
        self.decoding.has_alpha()
    }
}

fn has_decoder(name: &str, subject: &Path) -> bool {
    let list = Tool::output(Tool::command("ffmpeg").arg("-decoders"), subject);
    list.is_ok_and(|list| list.split_whitespace().any(|word| word == name))
}
