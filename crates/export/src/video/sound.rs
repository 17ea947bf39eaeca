//! The sound that a painted video takes over from its source.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::tool::{Tool, add_input};

const MOST_TRACKS: usize = 32;
const KILOBITS_PER_CHANNEL: u32 = 96;
/// Those that both AAC and Opus have. Any other is mixed to the nearest.
const LAYOUTS: &str = "aformat=channel_layouts=7.1|5.1|5.0|3.0|stereo|mono";

#[derive(Clone, Debug)]
pub(crate) struct Sound {
    path: PathBuf,
    /// From one moment and for a time, in seconds.
    span: Option<(f64, f64)>,
    /// Those that ffmpeg can read: each one's place among the sound tracks, and its channels.
    tracks: Vec<(usize, u32)>,
    pub warnings: Vec<String>,
}

impl Sound {
    pub fn of(path: &Path, span: Option<(f64, f64)>) -> Self {
        let mut command = Tool::command("ffprobe");
        add_input(command.args(["-select_streams", "a", "-of", "flat", "-show_entries", "stream=channels"]), path);
        let listed = Tool::output(&mut command, path).unwrap_or_default();
        let channels =
            listed.lines().filter(|line| line.starts_with("streams.")).filter_map(|line| line.split_once(".channels="));
        let is_readable = |(track, _): &(usize, u32)| {
            let mut command = Tool::command("ffmpeg");
            add_input(command.arg("-nostdin"), path);
            command.args(["-map", &format!("0:a:{track}"), "-af", LAYOUTS, "-t", "0.1", "-f", "null", "-"]);
            Tool::output(&mut command, path).is_ok()
        };
        let all = channels.map(|(_, count)| count.parse().unwrap_or(2)).enumerate().take(MOST_TRACKS);
        let (tracks, unreadable): (Vec<_>, Vec<_>) = all.partition(is_readable);
        let warning =
            |(track, _): &(usize, u32)| format!("ffmpeg cannot read its sound track {}, which is left out", track + 1);
        Self { path: path.into(), span, tracks, warnings: unreadable.iter().map(warning).collect() }
    }

    /// Makes it the second input of a command, whose first is the picture.
    pub(super) fn add_to(&self, command: &mut Command, encoder: &str) {
        if self.tracks.is_empty() {
            return;
        }
        if let Some((start, length)) = self.span {
            command.args(["-ss", &start.to_string(), "-t", &length.to_string()]);
        }
        add_input(command, &self.path);
        command.args(["-map", "0:v", "-af", LAYOUTS, "-c:a", encoder]);
        for (index, (track, channels)) in self.tracks.iter().enumerate() {
            let rate = format!("{}k", KILOBITS_PER_CHANNEL * channels.clamp(&2, &8));
            command.args(["-map", &format!("1:a:{track}"), &format!("-b:a:{index}"), &rate]);
        }
    }
}
