//! A video's frames: upright, whole, with square pixels, in an ordinary display's range, and at a steady rate.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{ChildStdout, Stdio};

use image::{DynamicImage, ImageBuffer};
use painterly_assets::{HdrCurve, Picture};
use painterly_frames::Error;

use super::probe::{Rate, Stream};
use super::tool::{CHECK_VIDEO, Tool, add_input};

pub(crate) struct VideoReader {
    tool: Tool,
    frames: Option<BufReader<ChildStdout>>,
    hdr: Option<(HdrCurve, u8)>,
}

impl VideoReader {
    pub fn open(path: &Path, stream: &Stream, rate: Rate, first_frame: u32) -> Result<Self, Error> {
        let mut command = Tool::command("ffmpeg");
        if first_frame > 0 {
            command.args(["-ss", &format!("{:.6}", (f64::from(first_frame) - 0.25) / rate.fps())]);
        }
        command.args(stream.alpha_decoder.iter().flat_map(|decoder| ["-c:v", decoder]));
        add_input(command.arg("-nostdin"), path);
        let deinterlace = stream.interlaced_frames.map(|frames| format!("yadif=deint={frames},")).unwrap_or_default();
        let matrix = if stream.is_untagged_hd { ":in_color_matrix=bt709" } else { "" };
        let filters = format!("{deinterlace}fps={}:start_time=0,scale=iw*sar:ih{matrix}", rate.argument());
        let format = match (stream.hdr, stream.has_alpha) {
            (Some(_), _) => "rgba64be",
            (None, true) => "rgba",
            (None, false) => "rgb24",
        };
        command.args(["-map", "0:V:0", "-vf", &filters, "-pix_fmt", format, "-c:v", "pam", "-f", "image2pipe", "-"]);
        let mut tool = Tool::start(command.stdout(Stdio::piped()), path)?;
        Ok(Self { frames: tool.child.stdout.take().map(BufReader::new), tool, hdr: stream.hdr })
    }

    /// ffmpeg reads what it can of a damaged video, complains, and still ends with success.
    pub fn has_complained(&self) -> bool {
        self.tool.messages.metadata().is_ok_and(|messages| messages.len() > 0)
    }

    pub fn next_frame(&mut self) -> Result<Option<Picture>, Error> {
        let frame = self.frames.as_mut().and_then(read_pam);
        if frame.is_none() {
            self.frames = None;
            self.tool.check(CHECK_VIDEO)?;
        }
        let displayed =
            |image| self.hdr.iter().fold(image, |image, (curve, primaries)| curve.tone_mapped(&image, *primaries));
        Ok(frame.map(displayed).map(Picture::new))
    }
}

/// As ffmpeg writes it: seven lines of header.
fn read_pam(stream: &mut impl BufRead) -> Option<DynamicImage> {
    let header: Vec<String> = stream.lines().take(7).map_while(Result::ok).collect();
    let number = |key: &str| header.iter().find_map(|line| line.strip_prefix(key)?.trim().parse::<u32>().ok());
    let (width, height, channels, is_deep) =
        (number("WIDTH")?, number("HEIGHT")?, number("DEPTH")?, number("MAXVAL")? > 255);
    let count = Some(u64::from(width) * u64::from(height)).filter(|count| *count <= Picture::MAX_PIXELS)?;
    let mut bytes = vec![0; (count as usize * channels.min(4) as usize) << u8::from(is_deep)];
    stream.read_exact(&mut bytes).ok()?;
    if is_deep {
        let words = bytes.as_chunks().0.iter().map(|pair| u16::from_be_bytes(*pair)).collect();
        ImageBuffer::from_raw(width, height, words).map(DynamicImage::ImageRgba16)
    } else if channels == 4 {
        ImageBuffer::from_raw(width, height, bytes).map(DynamicImage::ImageRgba8)
    } else {
        ImageBuffer::from_raw(width, height, bytes).map(DynamicImage::ImageRgb8)
    }
}
