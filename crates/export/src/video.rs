//! Videos, through the user's `ffmpeg`: frames go over a pipe, and no shell is involved.

use std::borrow::Cow;
use std::ffi::OsString;
use std::fs::File;
use std::io::{BufRead, BufReader, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};

use image::DynamicImage;
use painterly_assets::Picture;

use crate::Format;
use crate::format::over_white;
use crate::unfinished::Unfinished;
use painterly_frames::Error;

/// Frames per second, as the fraction that a video states.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rate(pub f64, pub f64);

impl Rate {
    pub fn fps(self) -> f64 {
        self.0 / self.1
    }

    fn argument(self) -> String {
        format!("{}/{}", self.0, self.1)
    }
}

pub(crate) fn is_video(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    ["mp4", "m4v", "mov", "mkv", "webm", "avi", "mpg", "mpeg", "ogv", "wmv", "mts"].contains(&extension.as_str())
}

/// With the prefix, no name is taken for an option or a network address.
fn as_file(path: &Path) -> OsString {
    ["file:".as_ref(), path.as_os_str()].into_iter().collect()
}

fn add_input(command: &mut Command, path: &Path) {
    // A playlist under a video's name must not reach out to the network.
    command.args(["-protocol_whitelist", "file", "-i"]).arg(as_file(path));
}

/// A running `ffmpeg` or `ffprobe`. Dropping it stops it.
struct Tool {
    child: Child,
    /// A file, since a pipe that nobody reads would fill up and stall it.
    messages: File,
    subject: PathBuf,
}

impl Tool {
    fn command(program: &str) -> Command {
        let mut command = Command::new(program);
        command.args(["-v", "error"]).stdin(Stdio::null()).stdout(Stdio::null());
        command
    }

    fn start(command: &mut Command, subject: &Path) -> Result<Self, Error> {
        let started = tempfile::tempfile().and_then(|messages| {
            let child = command.stderr(messages.try_clone()?).spawn()?;
            Ok(Self { child, messages, subject: subject.into() })
        });
        started.map_err(|error| {
            let program = command.get_program().to_string_lossy();
            let remedy = "install ffmpeg, or use numbered pictures or a GIF";
            Error::file(
                subject,
                format!("video needs `{program}`, which cannot be started ({}); {remedy}", error.kind()),
            )
        })
    }

    /// Waits for it to end.
    fn check(&mut self, remedy: &str) -> Result<(), Error> {
        if self.child.wait().is_ok_and(|status| status.success()) {
            return Ok(());
        }
        let mut bytes = Vec::new();
        self.messages.rewind().and_then(|()| (&self.messages).take(4096).read_to_end(&mut bytes)).ok();
        let text = String::from_utf8_lossy(&bytes);
        let cause = text.lines().next().unwrap_or("it was stopped").trim();
        Err(Error::file(&self.subject, format!("ffmpeg failed ({cause}); {remedy}")))
    }
}

impl Drop for Tool {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}

const CHECK_VIDEO: &str = "check that the file is a video that plays";

/// A video's frame rate, and about how many seconds it lasts.
pub(crate) fn probe(path: &Path) -> Result<(Rate, Option<f64>), Error> {
    if !path.is_file() {
        return Err(Error::file(path, "there is no such file; check the name and the folder"));
    }
    let mut command = Tool::command("ffprobe");
    let entries = "stream=r_frame_rate,avg_frame_rate:format=duration";
    add_input(command.args(["-select_streams", "V:0", "-of", "default=nw=1", "-show_entries", entries]), path);
    let mut tool = Tool::start(command.stdout(Stdio::piped()), path)?;
    let text = tool.child.stdout.take().and_then(|out| std::io::read_to_string(out).ok()).unwrap_or_default();
    tool.check(CHECK_VIDEO)?;
    let value = |key: &str| text.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix('='));
    let rate = |key| {
        let (frames, seconds) = value(key)?.split_once('/')?;
        Some(Rate(frames.parse().ok()?, seconds.parse().ok()?)).filter(|rate| (0.01..=1000.0).contains(&rate.fps()))
    };
    let rate = match (rate("r_frame_rate"), rate("avg_frame_rate")) {
        // For a variable rate, the stated one is the finest clock that fits all frames, and can be far too high.
        (Some(stated), Some(mean)) if stated.fps() > 1.5 * mean.fps() => Some(mean),
        (stated, mean) => stated.or(mean),
    };
    let rate = rate.ok_or_else(|| Error::file(path, format!("it holds no moving picture; {CHECK_VIDEO}")))?;
    Ok((rate, value("duration").and_then(|seconds| seconds.parse().ok())))
}

/// A video's frames, upright, with square pixels and at a steady rate.
pub(crate) struct VideoReader {
    tool: Tool,
    frames: Option<BufReader<ChildStdout>>,
}

impl VideoReader {
    pub fn open(path: &Path, rate: Rate, first_frame: u32) -> Result<Self, Error> {
        let mut command = Tool::command("ffmpeg");
        if first_frame > 0 {
            command.args(["-ss", &format!("{:.6}", (f64::from(first_frame) - 0.25) / rate.fps())]);
        }
        add_input(command.arg("-nostdin"), path);
        let filters = format!("fps={}:start_time=0,scale=iw*sar:ih", rate.argument());
        command.args(["-map", "0:V:0", "-vf", &filters, "-pix_fmt", "rgb24", "-c:v", "ppm", "-f", "image2pipe", "-"]);
        let mut tool = Tool::start(command.stdout(Stdio::piped()), path)?;
        Ok(Self { frames: tool.child.stdout.take().map(BufReader::new), tool })
    }

    /// ffmpeg reads what it can of a damaged video, complains, and still ends with success.
    pub fn has_complained(&self) -> bool {
        self.tool.messages.metadata().is_ok_and(|messages| messages.len() > 0)
    }

    pub fn next_frame(&mut self) -> Result<Option<Picture>, Error> {
        let frame = self.frames.as_mut().and_then(read_ppm);
        if frame.is_none() {
            self.frames = None;
            self.tool.check(CHECK_VIDEO)?;
        }
        Ok(frame.map(Picture::new))
    }
}

/// As ffmpeg writes it: three lines of header, the second with the size.
fn read_ppm(stream: &mut impl BufRead) -> Option<DynamicImage> {
    let header: Vec<String> = stream.lines().take(3).map_while(Result::ok).collect();
    let (width, height) = header.get(1)?.split_once(' ')?;
    let (width, height): (u32, u32) = (width.parse().ok()?, height.parse().ok()?);
    let is_within_limit = u64::from(width) * u64::from(height) <= Picture::MAX_PIXELS;
    let mut pixels = is_within_limit.then(|| image::RgbImage::new(width, height))?;
    stream.read_exact(&mut pixels).ok()?;
    Some(pixels.into())
}

/// The sound of a video, from one moment and for a time, in seconds.
#[derive(Clone, Debug)]
pub(crate) struct Sound {
    pub path: PathBuf,
    pub span: Option<(f64, f64)>,
}

pub(crate) struct VideoWriter {
    tool: Tool,
    file: Unfinished,
    keeps_alpha: bool,
}

impl VideoWriter {
    const REMEDY: &str = "check the free space, and that ffmpeg has the encoders libx264 and libvpx-vp9";

    pub fn create(path: &Path, first: &DynamicImage, rate: Rate, sound: Option<&Sound>) -> Result<Self, Error> {
        let (file, is_webm) = (Unfinished::create(path)?, Format::of(path)? == Format::WebM);
        let keeps_alpha = is_webm && first.has_alpha();
        let mut command = Tool::command("ffmpeg");
        command.args(["-y", "-f", "rawvideo", "-pix_fmt", if keeps_alpha { "rgba" } else { "rgb24" }]);
        command.args([
            "-s",
            &format!("{}x{}", first.width(), first.height()),
            "-framerate",
            &rate.argument(),
            "-i",
            "-",
        ]);
        if let Some(sound) = sound {
            if let Some((start, length)) = sound.span {
                command.args(["-ss", &start.to_string(), "-t", &length.to_string()]);
            }
            add_input(&mut command, &sound.path);
            command.args([
                "-map",
                "0:v",
                "-map",
                "1:a?",
                "-c:a",
                if is_webm { "libopus" } else { "aac" },
                "-b:a",
                "192k",
            ]);
        }
        // Players want even sizes, and colour that says what it is.
        command.args(["-vf", "scale=ceil(iw/2)*2:ceil(ih/2)*2:out_color_matrix=bt709"]);
        command.args(["-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "iec61966-2-1"]);
        command.args(["-pix_fmt", if keeps_alpha { "yuva420p" } else { "yuv420p" }]);
        command.args(match is_webm {
            true => ["-c:v", "libvpx-vp9", "-crf", "26", "-b:v", "0", "-cpu-used", "4", "-f", "webm"].as_slice(),
            false => &["-c:v", "libx264", "-crf", "17", "-movflags", "+faststart", "-f", "mp4"],
        });
        let tool = Tool::start(command.arg(as_file(file.temporary_path())).stdin(Stdio::piped()), path)?;
        Ok(Self { tool, file, keeps_alpha })
    }

    pub fn add(&mut self, image: &DynamicImage) -> Result<(), Error> {
        // In a sequence, some frames may have alpha and others not.
        let pixels = match (self.keeps_alpha, image.has_alpha()) {
            (false, _) => over_white(image),
            (true, true) => Cow::Borrowed(image),
            (true, false) => Cow::Owned(image.to_rgba8().into()),
        };
        let bytes = pixels.as_bytes();
        if self.tool.child.stdin.as_mut().is_some_and(|pipe| pipe.write_all(bytes).is_ok()) {
            return Ok(());
        }
        self.tool.check(Self::REMEDY)?;
        Err(Error::writing(&self.tool.subject, "ffmpeg ended early"))
    }

    pub fn finish(mut self) -> Result<(), Error> {
        self.tool.check(Self::REMEDY)?;
        // Some versions of ffmpeg report a full disk, and still end with success.
        if self.is_disk_error() {
            return Err(Error::writing(&self.tool.subject, "ffmpeg could not write it all"));
        }
        self.file.finish()
    }

    fn is_disk_error(&mut self) -> bool {
        let text = self.tool.messages.rewind().and_then(|()| std::io::read_to_string(&self.tool.messages));
        text.is_ok_and(|text| text.contains("Error writing") || text.contains("Error closing"))
    }
}
