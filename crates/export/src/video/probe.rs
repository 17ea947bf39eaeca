//! What a video says of its picture.

use std::path::Path;

use painterly_assets::HdrCurve;
use painterly_frames::Error;

use super::tool::{CHECK_VIDEO, Tool, add_input};

/// Frames per second, as the fraction that a video states.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rate {
    pub frames: f64,
    pub seconds: f64,
}

impl Rate {
    pub fn per_second(frames: f64) -> Self {
        Self { frames, seconds: 1.0 }
    }

    pub fn fps(self) -> f64 {
        self.frames / self.seconds
    }

    pub(super) fn argument(self) -> String {
        format!("{}/{}", self.frames, self.seconds)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Stream {
    pub rate: Rate,
    /// About how long it lasts.
    pub seconds: Option<f64>,
    pub has_alpha: bool,
    /// The decoder that reads its alpha, if ffmpeg's usual one does not.
    pub alpha_decoder: Option<&'static str>,
    /// Whether it is to be taken as BT.709, as players take HD that has no tags.
    pub is_untagged_hd: bool,
    /// Which frames to deinterlace, in ffmpeg's words.
    pub interlaced_frames: Option<&'static str>,
    /// With the number of its primaries in ITU-T H.273.
    pub hdr: Option<(HdrCurve, u8)>,
}

impl Stream {
    pub fn probe(path: &Path) -> Result<Self, Error> {
        if !path.is_file() {
            return Err(Error::file(path, "there is no such file; check the name and the folder"));
        }
        let mut command = Tool::command("ffprobe");
        let entries = "stream=r_frame_rate,avg_frame_rate,codec_name,width,height,pix_fmt,field_order,color_space,\
            color_transfer,color_primaries:stream_tags=alpha_mode:format=duration";
        add_input(command.args(["-select_streams", "V:0", "-of", "default=nw=1", "-show_entries", entries]), path);
        let text = Tool::output(&mut command, path)?.to_lowercase();
        let value =
            |key: &str| text.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix('=')).unwrap_or_default();
        let rate = |key| {
            let (frames, seconds) = value(key).split_once('/')?;
            Some(Rate { frames: frames.parse().ok()?, seconds: seconds.parse().ok()? })
                .filter(|rate| (0.01..=1000.0).contains(&rate.fps()))
        };
        let rate = match (rate("r_frame_rate"), rate("avg_frame_rate")) {
            // For a variable rate, the stated one is the finest clock that fits all frames, and can be far too high.
            (Some(stated), Some(mean)) if stated.fps() > 1.5 * mean.fps() => Some(mean),
            (stated, mean) => stated.or(mean),
        };
        let [width, height] = ["width", "height"].map(|key| value(key).parse::<u32>().unwrap_or(0));
        let decoder =
            [("vp8", "libvpx"), ("vp9", "libvpx-vp9")].into_iter().find(|(codec, _)| *codec == value("codec_name"));
        let alpha_decoder =
            decoder.map(|(_, name)| name).filter(|name| value("tag:alpha_mode") == "1" && has_decoder(name, path));
        let alpha_formats = ["yuva", "ayuv", "rgba", "argb", "bgra", "abgr", "gbrap", "ya8", "ya16"];
        let curves = [("arib-std-b67", HdrCurve::Hlg), ("smpte2084", HdrCurve::Pq)];
        let primaries =
            [("bt709", 1), ("smpte432", 12)].into_iter().find(|(name, _)| *name == value("color_primaries"));
        let curve = curves.into_iter().find(|(name, _)| *name == value("color_transfer"));
        Ok(Self {
            rate: rate.ok_or_else(|| Error::file(path, format!("it holds no moving picture; {CHECK_VIDEO}")))?,
            seconds: value("duration").parse().ok(),
            has_alpha: alpha_decoder.is_some() || alpha_formats.iter().any(|start| value("pix_fmt").starts_with(start)),
            alpha_decoder,
            is_untagged_hd: value("color_space") == "unknown"
                && value("codec_name") != "mjpeg"
                && (width >= 1280 || height > 576),
            interlaced_frames: match value("field_order") {
                _ if width.min(height) < 8 => None,
                "tt" | "bb" | "tb" | "bt" => Some("all"),
                "unknown" if value("pix_fmt").starts_with("yuv") => Some("interlaced"),
                _ => None,
            },
            hdr: curve.map(|(_, curve)| (curve, primaries.map_or(9, |(_, number)| number))),
        })
    }
}

fn has_decoder(name: &str, subject: &Path) -> bool {
    let list = Tool::output(Tool::command("ffmpeg").arg("-decoders"), subject);
    list.is_ok_and(|list| list.split_whitespace().any(|word| word == name))
}
