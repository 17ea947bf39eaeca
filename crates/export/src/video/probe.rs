//! What ffprobe says of a file and its streams.

use std::collections::HashMap;
use std::path::Path;

use painterly_assets::VideoCurve;
use painterly_frames::Error;
use serde::Deserialize;

use super::tool::Tool;
use crate::timeline::Rate;

const ENTRIES: &str = "format=format_name:format_tags=major_brand:stream=index,codec_type,codec_name,time_base,start_time,duration_ts,nb_frames,\
    r_frame_rate,avg_frame_rate,width,height,pix_fmt,field_order,color_space,color_transfer,color_primaries,channels:\
    stream_disposition=default,attached_pic,timed_thumbnails:stream_tags=alpha_mode,stereo_mode:\
    stream_side_data=type,inverted";

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub(super) struct Probe {
    pub format: Container,
    pub streams: Vec<Stream>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub(super) struct Container {
    pub format_name: String,
    tags: HashMap<String, String>,
}

/// What ffprobe leaves out is empty, or 0.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(super) struct Stream {
    pub index: usize,
    pub codec_type: String,
    pub codec_name: String,
    pub channels: u32,
    /// In ticks.
    pub duration_ts: Option<i64>,
    time_base: String,
    start_time: String,
    nb_frames: String,
    r_frame_rate: String,
    avg_frame_rate: String,
    width: u32,
    height: u32,
    pix_fmt: String,
    field_order: String,
    color_space: String,
    color_transfer: String,
    color_primaries: String,
    disposition: HashMap<String, u8>,
    tags: HashMap<String, String>,
    side_data_list: Vec<serde_json::Value>,
}

impl Container {
    /// Whether it lists its frames, so that a seek is exact, and its reader notices when some are missing.
    pub fn is_indexed(&self) -> bool {
        ["mov,", "matroska,"].iter().any(|name| self.format_name.starts_with(name))
    }

    /// Whether its clock may jump, as it does where recordings were joined.
    pub fn may_jump(&self) -> bool {
        ["mpegts", "mpeg", "ogg"].contains(&self.format_name.as_str())
    }
}

impl Probe {
    pub fn of(path: &Path) -> Result<Self, Error> {
        Ok(Tool::probe(path, &["-show_entries", ENTRIES])?.0)
    }

    /// The moving picture that the file marks as its main one, or else its first.
    pub fn main_stream(&self) -> Option<&Stream> {
        let is_picture = |stream: &&Stream| {
            stream.codec_type == "video" && !stream.is_marked("attached_pic") && !stream.is_marked("timed_thumbnails")
        };
        let rank = |stream: &&Stream| (stream.stated_frames() == Some(1), !stream.is_marked("default"));
        self.streams.iter().filter(is_picture).min_by_key(rank)
    }

    /// An animated AVIF has its alpha in a grey track, after that of its colour.
    pub fn alpha_track(&self, main: &Stream) -> Option<usize> {
        let is_alpha = |next: &&Stream| next.pix_fmt.starts_with("gray") && next.nb_frames == main.nb_frames;
        let is_avif = self.format.tags.get("major_brand").is_some_and(|brand| brand == "avis");
        self.streams.get(main.index + 1).filter(is_alpha).filter(|_| is_avif).map(|alpha| alpha.index)
    }
}

fn fraction(text: &str) -> Option<Rate> {
    let (frames, seconds) = text.split_once('/')?;
    Some(Rate { frames: frames.parse().ok()?, seconds: seconds.parse().ok()? })
}

impl Stream {
    fn is_marked(&self, disposition: &str) -> bool {
        self.disposition.get(disposition) == Some(&1)
    }

    fn tag(&self, name: &str) -> Option<&str> {
        self.tags.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| value.as_str())
    }

    /// The unit of its timestamps, in seconds.
    pub fn tick(&self) -> f64 {
        fraction(&self.time_base).map_or(0.0, Rate::fps)
    }

    pub fn start(&self) -> Option<f64> {
        self.start_time.parse().ok()
    }

    pub fn stated_frames(&self) -> Option<u64> {
        self.nb_frames.parse().ok()
    }

    /// The rates that it claims, the likelier first.
    pub fn stated_rates(&self) -> Vec<Rate> {
        let stated = [&self.r_frame_rate, &self.avg_frame_rate].into_iter().filter_map(|text| fraction(text));
        let mut rates: Vec<Rate> = stated.filter(|rate| (0.01..=1000.0).contains(&rate.fps())).collect();
        // The first is the finest clock that fits all frames, or counts fields.
        if matches!(rates[..], [finest, mean] if finest.fps() > 1.5 * mean.fps()) {
            rates.reverse();
        }
        rates
    }

    /// The decoder that would read its alpha, if ffmpeg's usual one does not.
    pub fn alpha_decoder(&self) -> Option<&'static str> {
        let decoder =
            [("vp8", "libvpx"), ("vp9", "libvpx-vp9")].into_iter().find(|(codec, _)| *codec == self.codec_name);
        decoder.map(|(_, name)| name).filter(|_| self.tag("alpha_mode") == Some("1"))
    }

    pub fn has_alpha_format(&self) -> bool {
        let formats = ["yuva", "ayuv", "rgba", "argb", "bgra", "abgr", "gbrap", "ya8", "ya16", "pal8"];
        formats.iter().any(|start| self.pix_fmt.starts_with(start))
    }

    /// Whether it has more than 8 bits. Only such formats have a byte order, apart from packed 16-bit colour.
    pub fn is_deep(&self) -> bool {
        let is_packed = ["555", "565"].iter().any(|bits| self.pix_fmt.contains(bits));
        (self.pix_fmt.ends_with("le") || self.pix_fmt.ends_with("be")) && !is_packed
    }

    /// Whether it is to be taken as BT.709, as players take HD that has no tags.
    pub fn is_untagged_hd(&self) -> bool {
        ["", "unknown"].contains(&self.color_space.as_str())
            && self.codec_name != "mjpeg"
            && (self.width >= 1280 || self.height > 576)
    }

    pub fn is_interlaced(&self) -> bool {
        ["tt", "bb", "tb", "bt"].contains(&self.field_order.as_str())
    }

    /// Which frames to deinterlace, in ffmpeg's words.
    pub fn interlaced_frames(&self) -> Option<&'static str> {
        match self.field_order.as_str() {
            _ if self.width.min(self.height) < 8 => None,
            _ if self.is_interlaced() => Some("all"),
            "" | "unknown" if self.pix_fmt.starts_with("yuv") => Some("interlaced"),
            _ => None,
        }
    }

    /// With the number of its primaries in ITU-T H.273, if its colours have to be converted.
    pub fn foreign_curve(&self) -> Option<(VideoCurve, u8)> {
        let primaries = match self.color_primaries.as_str() {
            "bt709" => Some(1),
            "bt2020" => Some(9),
            "smpte431" | "smpte432" => Some(12),
            _ => None,
        };
        match self.color_transfer.as_str() {
            "arib-std-b67" => Some((VideoCurve::Hlg, primaries.unwrap_or(9))),
            "smpte2084" => Some((VideoCurve::Pq, primaries.unwrap_or(9))),
            _ => Some(VideoCurve::Sdr).zip(primaries.filter(|number| *number != 1)),
        }
    }

    pub fn is_hdr(&self) -> bool {
        self.foreign_curve().is_some_and(|(curve, _)| curve != VideoCurve::Sdr)
    }

    /// How the views for two eyes share its frame, in Matroska's words.
    pub fn stereo_mode(&self) -> Option<&'static str> {
        let layouts =
            [("side by side", ["left_right", "right_left"]), ("top and bottom", ["top_bottom", "bottom_top"])];
        let of_side_data = |data: &serde_json::Value| {
            let (_, modes) = layouts.into_iter().find(|(name, _)| data["type"] == *name)?;
            Some(modes[usize::from(data["inverted"] == 1)])
        };
        let tagged =
            || layouts.into_iter().flat_map(|(_, modes)| modes).find(|mode| self.tag("stereo_mode") == Some(mode));
        self.side_data_list.iter().find_map(of_side_data).or_else(tagged)
    }
}
