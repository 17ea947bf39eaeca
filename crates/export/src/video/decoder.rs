//! One run of ffmpeg's decoder. Its frames are upright and whole, with square pixels, and each comes with its time.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{ChildStdout, Stdio};

use image::{DynamicImage, ImageBuffer};
use painterly_assets::{Picture, can_allocate};
use painterly_frames::Error;

use super::probe::Stream;
use super::tool::{CHECK_VIDEO, Tool, add_input};

/// These filters say each frame's time, in microseconds, on standard error, before the frame is written.
const TELL_TIMES: &str =
    r"settb=1/1000000,metadata=delete,metadata=add:key=n:value=1,metadata=print:direct=1:file='pipe\:2'";
const PRINTED_KEY: &str = "n=1";

/// How a stream is decoded, wherever that starts.
#[derive(Debug)]
pub(super) struct Decoding {
    pub path: PathBuf,
    pub stream: Stream,
    pub alpha_decoder: Option<&'static str>,
    pub alpha_track: Option<usize>,
    /// Whether the file's own timestamps are used. If not, ffmpeg mends them.
    pub has_clock: bool,
    /// That of the first frame. One of another shape is fitted inside.
    pub size: Option<[u32; 2]>,
}

/// Both are on the file's clock.
#[derive(Clone, Copy, Default)]
pub(super) struct Start {
    pub seek_to: Option<f64>,
    /// Earlier frames are decoded, but not delivered.
    pub deliver_from: Option<f64>,
}

impl Decoding {
    pub fn has_alpha(&self) -> bool {
        self.alpha_decoder.is_some() || self.alpha_track.is_some() || self.stream.has_alpha_format()
    }

    /// As the filters work in it. The pipe has the same, with the bytes of deep samples the other way round.
    fn pixel_format(&self) -> &'static str {
        match (self.stream.is_deep() || self.stream.is_hdr(), self.has_alpha()) {
            (true, true) => "rgba64le",
            (true, false) => "rgb48le",
            (false, true) => "rgba",
            (false, false) => "rgb24",
        }
    }

    fn filters(&self, deliver_from: Option<f64>) -> String {
        let (stream, format) = (&self.stream, self.pixel_format());
        let size = self.size.map_or("iw*sar:ih".into(), |[w, h]| {
            format!("'if(gt({h}*dar,{w}-1),{w},ceil({h}*dar))':'if(lt({h}*dar,{w}+1),{h},ceil({w}/dar))'")
        });
        let matrix = if stream.is_untagged_hd() { ":in_color_matrix=bt709" } else { "" };
        let depth = if format.ends_with("le") { "16le" } else { "" };
        let merge = |track| {
            let planes = format!("mergeplanes=map1p=1:map2p=2:map3s=1:format=gbrap{depth}");
            format!("format=gbrp{depth}[rgb];[0:{track}]format=gray{depth}[alpha];[rgb][alpha]{planes}")
        };
        let filters = [
            self.alpha_track.map(merge),
            stream.interlaced_frames().map(|frames| format!("yadif=deint={frames}")),
            deliver_from.map(|start| format!("trim=start={start:.6}")),
            Some(TELL_TIMES.into()),
            Some(format!("scale={size}{matrix},format={format}")),
            self.size.map(|[width, height]| format!("pad={width}:{height}:-1:-1:black@0")),
        ];
        format!("[0:{}]{}", stream.index, filters.into_iter().flatten().collect::<Vec<_>>().join(","))
    }

    pub fn start(&self, Start { seek_to, deliver_from }: Start) -> Result<Decoder, Error> {
        let mut command = Tool::command("ffmpeg");
        command.arg("-nostdin").args(self.has_clock.then_some("-copyts"));
        if let Some(seconds) = seek_to {
            command.args(["-seek_timestamp", "1", "-noaccurate_seek", "-ss", &format!("{seconds:.6}")]);
        }
        add_input(command.args(self.alpha_decoder.iter().flat_map(|decoder| ["-c:v", decoder])), &self.path);
        command.args(["-an", "-sn", "-filter_complex", &self.filters(deliver_from)]);
        command.args(["-fps_mode", "passthrough", "-enc_time_base", "1/1000000"]);
        command.args(["-pix_fmt", &self.pixel_format().replace("le", "be"), "-c:v", "pam", "-f", "image2pipe", "-"]);
        let tool = Tool::start(command.stdout(Stdio::piped()), &self.path)?;
        let frames = tool.child.take_stdout().map(BufReader::new);
        Ok(Decoder { tool, frames, times: VecDeque::new(), told: 0, complaints: Vec::new(), complained_after: None })
    }
}

pub(super) struct Decoder {
    tool: Tool,
    frames: Option<BufReader<ChildStdout>>,
    /// Of the frames that are on their way.
    times: VecDeque<Option<f64>>,
    /// How many frames it has told of.
    pub told: usize,
    /// Only the first is kept.
    complaints: Vec<String>,
    /// How many frames it had told of at its latest complaint.
    pub complained_after: Option<usize>,
}

impl Decoder {
    /// With its time, if ffmpeg knew that. After the last frame, ffmpeg has ended.
    pub fn next_frame(&mut self) -> Option<(Option<f64>, DynamicImage)> {
        let frame = self.frames.as_mut().and_then(read_pam);
        if frame.is_none() {
            self.frames = None;
            self.tool.has_succeeded();
        }
        for line in self.tool.new_lines().into_iter().filter(|line| line != PRINTED_KEY) {
            match line.split_once("frame:").and_then(|(_, rest)| rest.split_once(" pts:")?.1.split_once(" pts_time:")) {
                Some((microseconds, _)) => {
                    self.times.push_back(microseconds.trim().parse().ok().map(|count: f64| count / 1e6));
                    self.told += 1;
                }
                None => {
                    self.complaints.extend(self.complaints.is_empty().then_some(line));
                    self.complained_after = Some(self.told);
                }
            }
        }
        frame.map(|frame| (self.times.pop_front().flatten(), frame))
    }

    /// Once it has ended.
    pub fn has_succeeded(&self) -> bool {
        self.tool.has_succeeded()
    }

    pub fn failure(&self) -> Error {
        self.tool.failure(&self.complaints, CHECK_VIDEO)
    }
}

/// As ffmpeg writes it: seven lines of header.
fn read_pam(stream: &mut impl BufRead) -> Option<DynamicImage> {
    let header: Vec<String> = stream.lines().take(7).map_while(Result::ok).collect();
    let number = |key: &str| header.iter().find_map(|line| line.strip_prefix(key)?.trim().parse::<u32>().ok());
    let (width, height, channels, is_deep) =
        (number("WIDTH")?, number("HEIGHT")?, number("DEPTH")?, number("MAXVAL")? > 255);
    let count = Some(u64::from(width) * u64::from(height)).filter(|count| *count <= Picture::MAX_PIXELS)?;
    let length =
        Some((count * u64::from(channels.min(4))) << u8::from(is_deep)).filter(|bytes| can_allocate(2 * bytes))?;
    let mut bytes = vec![0; length as usize];
    stream.read_exact(&mut bytes).ok()?;
    let words = || bytes.as_chunks().0.iter().map(|pair| u16::from_be_bytes(*pair)).collect();
    match (is_deep, channels == 4) {
        (true, true) => ImageBuffer::from_raw(width, height, words()).map(DynamicImage::ImageRgba16),
        (true, false) => ImageBuffer::from_raw(width, height, words()).map(DynamicImage::ImageRgb16),
        (false, true) => ImageBuffer::from_raw(width, height, bytes).map(DynamicImage::ImageRgba8),
        (false, false) => ImageBuffer::from_raw(width, height, bytes).map(DynamicImage::ImageRgb8),
    }
}
