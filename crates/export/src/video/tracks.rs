//! What a painted video takes over from its source: the sound, the subtitles, the chapters and the mark of stereo.

use std::ops::Range;
use std::path::PathBuf;
use std::process::Command;

use painterly_frames::Format;

use super::probe::Stream;
use super::source::Video;
use super::tool::{Tool, add_input};

const MOST_TRACKS: usize = 64;
const KILOBITS_PER_CHANNEL: u32 = 96;
/// Those that both AAC and Opus have. Any other is mixed to the nearest.
const LAYOUTS: &str = "aformat=channel_layouts=7.1|5.1|5.0|3.0|stereo|mono";
/// Sound that starts up to so many seconds before the picture is only an encoder's run-up, and is cut off.
const LONGEST_RUN_UP: f64 = 0.1;

#[derive(Clone, Debug)]
pub(crate) struct Tracks {
    path: PathBuf,
    is_webm: bool,
    /// Those that can be carried over.
    kept: Vec<Stream>,
    pub(super) stereo_mode: Option<&'static str>,
    /// The moment on the file's clock that becomes 0. Without one, ffmpeg counts from the start of the tracks.
    zero: Option<f64>,
    /// How long after that the picture starts.
    picture_start: f64,
    /// Only for a part of the video.
    seconds: Option<f64>,
    pub warnings: Vec<String>,
}

fn is_sound(stream: &Stream) -> bool {
    stream.codec_type == "audio"
}

impl Tracks {
    /// `part` is the time that is painted, unless that is all.
    pub fn of(video: &Video, format: Format, part: Option<Range<f64>>) -> Self {
        let (decoding, is_webm) = (&video.decoding, format == Format::WebM);
        let (mut kept, mut warnings) = (Vec::new(), Vec::new());
        for (kind, name) in [("audio", "sound"), ("subtitle", "subtitle")] {
            let streams = video.probe.streams.iter().filter(|stream| stream.codec_type == kind);
            for (stream, number) in streams.zip(1..) {
                let mut trial = Tool::command("ffmpeg");
                add_input(trial.arg("-nostdin"), &decoding.path);
                trial.args(["-map", &format!("0:{}", stream.index), "-af", LAYOUTS, "-c:s", subtitle_encoder(is_webm)]);
                if number <= MOST_TRACKS
                    && Tool::output(trial.args(["-t", "0.1", "-f", "null", "-"]), &decoding.path).is_ok()
                {
                    kept.push(stream.clone());
                } else {
                    warnings.push(format!("ffmpeg cannot convert its {name} track {number}, which is left out"));
                }
            }
        }

        let first_frame = if decoding.has_clock { video.origin } else { decoding.stream.start().unwrap_or(0.0) };
        let picture = first_frame + part.as_ref().map_or(0.0, |part| part.start);
        let earliest = kept.iter().filter_map(Stream::start).reduce(f64::min).unwrap_or(picture);
        let zero = decoding.has_clock.then_some(if part.is_some() { picture } else { earliest.min(picture) });
        Self {
            path: decoding.path.clone(),
            is_webm,
            kept,
            stereo_mode: decoding.stream.stereo_mode(),
            zero,
            picture_start: picture - zero.unwrap_or(earliest),
            seconds: part.map(|part| part.end - part.start),
            warnings,
        }
    }

    /// For how many frames the other tracks play before the picture starts.
    pub(super) fn lead_frames(&self, fps: f64) -> f64 {
        if self.picture_start > LONGEST_RUN_UP && self.seconds.is_none() {
            (self.picture_start * fps).floor()
        } else {
            0.0
        }
    }

    /// Makes the source the second input of a command, whose first is the picture.
    pub(super) fn add_to(&self, command: &mut Command, fps: f64) {
        if let Some(zero) = self.zero {
            // An offset of exactly a transport stream's start is taken by ffmpeg 5 for its own, and changed.
            command.args(["-copyts", "-itsoffset", &format!("{:.6}", 1e-5 - zero)]);
            if self.seconds.is_some() && zero > 2.0 {
                command.args(["-seek_timestamp", "1", "-noaccurate_seek", "-ss", &format!("{:.6}", zero - 2.0)]);
            }
        }
        add_input(command, &self.path);
        command.args(["-map", "0:v", "-map_chapters", "1"]);
        for (stream, place) in self.kept.iter().zip(1..) {
            command.args(["-map", &format!("1:{}", stream.index)]);
            let rate = format!("{}k", KILOBITS_PER_CHANNEL * stream.channels.clamp(2, 8));
            command.args(is_sound(stream).then(|| [format!("-b:{place}"), rate]).into_iter().flatten());
        }
        // Gaps in the sound are filled with silence, since a file that plays it straight through would lose its sync.
        let cut = self.picture_start - self.lead_frames(fps) / fps;
        let filters = format!("asetpts=PTS-({cut:.6})/TB,atrim=start=0,aresample=async=1:first_pts=0,{LAYOUTS}");
        command.args(["-af", &filters, "-c:a", if self.is_webm { "libopus" } else { "aac" }]);
        command.args(["-c:s", subtitle_encoder(self.is_webm)]);
        command.args(
            self.seconds.iter().flat_map(|seconds| ["-ss".into(), "0".into(), "-t".into(), format!("{seconds:.6}")]),
        );
    }
}

fn subtitle_encoder(is_webm: bool) -> &'static str {
    if is_webm { "webvtt" } else { "mov_text" }
}
