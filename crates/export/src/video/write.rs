//! Writes MP4 and WebM.

use std::borrow::Cow;
use std::io::Write;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::{ChildStdin, Command, Stdio};

use image::DynamicImage;
use painterly_frames::{Error, Format, over_white};

use super::index::tells_of_early_end;
use super::tool::{Tool, as_file};
use super::tracks::Tracks;
use crate::timeline::Rate;
use crate::unfinished::Unfinished;

const REMEDY: &str = "check the free space, and that ffmpeg is 5.1 or later, with the encoders libx264 and libvpx-vp9";

#[derive(Clone, Debug)]
pub(crate) enum VideoClock {
    Steady(Rate),
    /// Each frame lasts until the next, so only the last one's time has to be known ahead.
    Variable {
        last_frame: Range<f64>,
    },
}

pub(crate) struct VideoWriter {
    tool: Tool,
    pipe: Option<ChildStdin>,
    file: Unfinished,
    path: PathBuf,
    keeps_alpha: bool,
    /// For a variable rate, the ticks of its clock in a second.
    ticks_per_second: Option<f64>,
    frames: u64,
    latest_tick: Option<u64>,
}

impl VideoWriter {
    pub fn create(
        path: &Path,
        [width, height]: [u32; 2],
        may_have_alpha: bool,
        clock: &VideoClock,
        tracks: Option<&Tracks>,
    ) -> Result<Self, Error> {
        let (file, is_webm) = (Unfinished::create(path)?, Format::of(path)? == Format::WebM);
        let keeps_alpha = is_webm && may_have_alpha;
        let mut command = Tool::command("ffmpeg");
        let (rate, ticks_per_second) = match clock {
            VideoClock::Steady(rate) => {
                command.args(["-f", "rawvideo", "-pix_fmt", if keeps_alpha { "rgba" } else { "rgb24" }]);
                command.args([
                    "-s",
                    &format!("{width}x{height}"),
                    "-framerate",
                    &format!("{}/{}", rate.frames, rate.seconds),
                ]);
                (rate.fps(), None)
            }
            // Raw frames have no times, and IVF is the simplest format that adds them. The ticks are each file's own.
            VideoClock::Variable { .. } => {
                command.args(["-f", "ivf", "-c:v", "rawvideo"]);
                let ticks = if is_webm { 1000.0 } else { 90_000.0 };
                (ticks, Some(ticks))
            }
        };
        command.args(["-y", "-i", "-"]);
        tracks.inspect(|tracks| tracks.add_to(&mut command, rate));
        let lead = tracks.map_or(0.0, |tracks| tracks.lead_frames(rate));
        if let VideoClock::Variable { last_frame: Range { start, end } } = clock {
            let (tick, length) = ((start * rate + lead).round() - 0.5, ((end - start) * rate).round().max(1.0));
            // With frames out of order, a file could not say how long its last one is.
            command.args(["-enc_time_base:v", &format!("1/{rate}"), "-bf", "0"]);
            command.args(["-bsf:v", &format!(r"setts=duration=if(gt(PTS\,{tick})\,{length}\,DURATION)")]);
        }
        add_encoder(&mut command, is_webm, keeps_alpha, lead, tracks.and_then(|tracks| tracks.stereo_mode));

        let tool = Tool::start(command.arg(as_file(file.temporary_path())).stdin(Stdio::piped()), path)?;
        let (pipe, path) = (tool.child.take_stdin(), path.into());
        let mut this = Self { tool, pipe, file, path, keeps_alpha, ticks_per_second, frames: 0, latest_tick: None };
        if let Some(ticks) = ticks_per_second {
            let size = [width, height].map(|side| (side as u16).to_le_bytes());
            let clock = [ticks as u32, 1, 0, 0].map(u32::to_le_bytes);
            let pixel_format = if keeps_alpha { b"RGBA" } else { b"RGB\x18" };
            this.send(&[b"DKIF\0\0\x20\0", &pixel_format[..], size.as_flattened(), clock.as_flattened()].concat())?;
        }
        Ok(this)
    }

    /// `start` counts from the first frame.
    pub fn add(&mut self, image: &DynamicImage, start: f64) -> Result<(), Error> {
        // In a sequence, some frames may have alpha and others not.
        let pixels = match (self.keeps_alpha, image.has_alpha()) {
            (false, _) => over_white(image),
            (true, true) => Cow::Borrowed(image),
            (true, false) => Cow::Owned(image.to_rgba8().into()),
        };
        if let Some(ticks) = self.ticks_per_second {
            let tick = ((start * ticks).round() as u64).max(self.latest_tick.map_or(0, |latest| latest + 1));
            self.latest_tick = Some(tick);
            self.send(&[&(pixels.as_bytes().len() as u32).to_le_bytes()[..], &tick.to_le_bytes()].concat())?;
        }
        self.frames += 1;
        self.send(pixels.as_bytes())
    }

    fn send(&mut self, bytes: &[u8]) -> Result<(), Error> {
        if self.pipe.as_mut().is_some_and(|pipe| pipe.write_all(bytes).is_ok()) {
            return Ok(());
        }
        self.pipe = None;
        self.tool.check(REMEDY)?;
        Err(Error::writing(&self.path, "ffmpeg ended early"))
    }

    /// On a full disk ffmpeg can end with success, and its messages can be lost too, so the file is read back.
    pub fn finish(mut self) -> Result<Unfinished, Error> {
        self.pipe = None;
        let has_failed_to_write =
            |line: &String| ["Error writing", "Error closing"].iter().any(|words| line.contains(words));
        let is_sound = !self.tool.check(REMEDY)?.iter().any(has_failed_to_write);
        let entries =
            ["-count_packets", "-select_streams", "v:0", "-show_entries", "stream=nb_read_packets:format=duration"];
        let is_whole = |(found, complaints): (serde_json::Value, Vec<String>)| {
            found["streams"][0]["nb_read_packets"].as_str() == Some(&self.frames.to_string())
                && found["format"]["duration"].is_string()
                && !tells_of_early_end(&complaints)
        };
        if is_sound && Tool::probe(self.file.temporary_path(), &entries).is_ok_and(is_whole) {
            Ok(self.file)
        } else {
            Err(Error::writing(&self.path, "ffmpeg did not write it all"))
        }
    }
}

/// The picture starts `lead` ticks late.
fn add_encoder(command: &mut Command, is_webm: bool, keeps_alpha: bool, lead: f64, stereo_mode: Option<&str>) {
    // Players want even sizes, and colour that says what it is. From 7.1 on, ffmpeg takes that from the frames.
    let tags = "setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv";
    let format = if keeps_alpha { "yuva420p" } else { "yuv420p" };
    let delay = if lead > 0.0 { format!("setpts=PTS+{lead},") } else { String::new() };
    let filters = format!("{delay}scale=ceil(iw/2)*2:ceil(ih/2)*2:out_color_matrix=bt709,format={format},{tags}");
    command.args(["-vf", &filters, "-fps_mode:v", "passthrough"]);
    command.args(["-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "iec61966-2-1"]);
    if is_webm {
        command.args(stereo_mode.iter().flat_map(|mode| ["-metadata:s:v".into(), format!("stereo_mode={mode}")]));
        command.args(["-c:v", "libvpx-vp9", "-crf", "26", "-b:v", "0", "-cpu-used", "4", "-f", "webm"]);
    } else {
        // x264 can say only that the left eye comes first.
        let packing = [("left_right", "frame-packing=3"), ("top_bottom", "frame-packing=4")];
        let packing = packing.into_iter().find(|(mode, _)| Some(*mode) == stereo_mode);
        command.args(packing.into_iter().flat_map(|(_, setting)| ["-x264-params", setting]));
        command.args(["-c:v", "libx264", "-crf", "17", "-movflags", "+faststart", "-f", "mp4"]);
    }
}
