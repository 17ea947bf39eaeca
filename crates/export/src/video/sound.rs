//! The sound that a painted video takes over from its source.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::tool::{Tool, add_input};

const MOST_TRACKS: usize = 32;
const KILOBITS_PER_CHANNEL: u32 = 96;
/// Those that both AAC and Opus have. Any other is mixed to the nearest.
const LAYOUTS: &str = "aformat=channel_layouts=7.1|5.1|5.0|3.0|stereo|mono";

/// A part of a recording.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub start: f64,
    pub seconds: f64,
}

#[derive(Clone, Debug)]
struct Track {
    /// Among the sound tracks.
    place: usize,
    channels: u32,
}

#[derive(Clone, Debug)]
pub(crate) struct Sound {
    path: PathBuf,
    span: Option<Span>,
    /// Those that ffmpeg can read.
    tracks: Vec<Track>,
    pub warnings: Vec<String>,
}

impl Sound {
    pub fn of(path: &Path, span: Option<Span>) -> Self {
        let mut command = Tool::command("ffprobe");
        add_input(command.args(["-select_streams", "a", "-of", "flat", "-show_entries", "stream=channels"]), path);
        let listed = Tool::output(&mut command, path).unwrap_or_default();
        let channels =
            listed.lines().filter(|line| line.starts_with("streams.")).filter_map(|line| line.split_once(".channels="));
        let is_readable = |track: &Track| {
            let mut command = Tool::command("ffmpeg");
            add_input(command.arg("-nostdin"), path);
            command.args(["-map", &format!("0:a:{}", track.place), "-af", LAYOUTS, "-t", "0.1", "-f", "null", "-"]);
            Tool::output(&mut command, path).is_ok()
        };
        let track = |(place, (_, count)): (usize, (&str, &str))| Track { place, channels: count.parse().unwrap_or(2) };
        let all = channels.enumerate().map(track).take(MOST_TRACKS);
        let (tracks, unreadable): (Vec<_>, Vec<_>) = all.partition(is_readable);
        let warning =
            |track: &Track| format!("ffmpeg cannot read its sound track {}, which is left out", track.place + 1);
        Self { path: path.into(), span, tracks, warnings: unreadable.iter().map(warning).collect() }
    }

    /// Makes it the second input of a command, whose first is the picture.
    pub(super) fn add_to(&self, command: &mut Command, encoder: &str) {
        if self.tracks.is_empty() {
            return;
        }
        if let Some(Span { start, seconds }) = self.span {
            command.args(["-ss", &start.to_string(), "-t", &seconds.to_string()]);
        }
        add_input(command, &self.path);
        command.args(["-map", "0:v", "-af", LAYOUTS, "-c:a", encoder]);
        for (index, Track { place, channels }) in self.tracks.iter().enumerate() {
            let rate = format!("{}k", KILOBITS_PER_CHANNEL * channels.clamp(&2, &8));
            command.args(["-map", &format!("1:a:{place}"), &format!("-b:a:{index}"), &rate]);
        }
    }
}
