//! Writes MP4 and WebM.

use std::borrow::Cow;
use std::io::{Seek, Write};
use std::path::Path;
use std::process::Stdio;

use image::DynamicImage;
use painterly_frames::Error;

use super::probe::Rate;
use super::sound::Sound;
use super::tool::{Tool, as_file};
use crate::Format;
use crate::unfinished::Unfinished;
use painterly_frames::over_white;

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
        sound.inspect(|sound| sound.add_to(&mut command, if is_webm { "libopus" } else { "aac" }));
        // Players want even sizes, and colour that says what it is. From 7.1 on, ffmpeg takes that from the frames.
        let tags = "setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv";
        let format = if keeps_alpha { "yuva420p" } else { "yuv420p" };
        command
            .args(["-vf", &format!("scale=ceil(iw/2)*2:ceil(ih/2)*2:out_color_matrix=bt709,format={format},{tags}")]);
        command.args(["-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "iec61966-2-1"]);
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
