//! When each frame of a video is due, from its packets. The file is read through, but nothing is decoded.

use std::path::Path;

use painterly_frames::Error;
use serde::Deserialize;

use super::ending::{is_whole_asf, is_whole_ogg};
use super::probe::{Container, Stream};
use super::tool::Tool;
use crate::animation::Animation;
use crate::timeline::{Rate, Timeline};

/// A longer step of a clock that may jump is a jump, as ffmpeg has it.
const LONGEST_STEP: f64 = 10.0;
/// Frames this many seconds off the beat are still steady, since many files count in milliseconds.
const ROUNDING: f64 = 0.002;
/// A packet of at most so many bytes only repeats the picture before it, and some decoders give no frame for it.
const EMPTY_BYTES: u64 = 8;
/// The lengths that the packets of a transport stream can have.
const TRANSPORT_PACKETS: [u64; 3] = [188, 192, 204];

#[derive(Default, Deserialize)]
#[serde(default)]
struct Packet {
    pts: Option<i64>,
    dts: Option<i64>,
    duration: i64,
    pos: String,
    size: String,
    flags: String,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Packets {
    packets: Vec<Packet>,
    #[serde(skip)]
    tick: f64,
    #[serde(skip)]
    is_cut_short: bool,
    /// Whether its timestamps run forward from start to end, so that they can be taken as they are.
    #[serde(skip)]
    pub has_clock: bool,
}

/// Its times count from the first frame that can be decoded.
#[derive(Debug)]
pub(crate) struct Index {
    pub timeline: Timeline,
    pub(super) keyframes: Vec<f64>,
    /// A decoder that does not get as far as this has lost frames.
    pub(super) nearly_the_end: f64,
    pub is_cut_short: bool,
}

/// For MP4 and Matroska, whose readers also complain of small faults in files that are whole.
pub(super) fn tells_of_early_end(complaints: &[String]) -> bool {
    complaints.iter().any(|line| line.contains("partial file") || line.contains("ended prematurely"))
}

impl Packets {
    pub fn read(path: &Path, container: &Container, stream: &Stream) -> Result<Self, Error> {
        let entries =
            ["-select_streams", &stream.index.to_string(), "-show_entries", "packet=pts,dts,duration,pos,size,flags"];
        let (mut this, complaints): (Self, _) = Tool::probe(path, &entries)?;
        this.tick = stream.tick();
        let stamps: Vec<i64> = this.packets.iter().filter_map(|packet| packet.dts).collect();
        let is_forward = |[before, after]: &[i64; 2]| this.step(*before, *after, container).is_some();
        this.has_clock = container.is_indexed() || (!stamps.is_empty() && stamps.array_windows().all(is_forward));

        let last_byte = |packet: &Packet| Some(packet.pos.parse::<u64>().ok()? + packet.size.parse::<u64>().ok()?);
        let (length, name) = (path.metadata().map_or(0, |file| file.len()), container.format_name.as_str());
        this.is_cut_short = match name {
            // ffmpeg says nothing where these end early.
            "mpegts" => TRANSPORT_PACKETS.iter().all(|size| length % size != 0),
            "yuv4mpegpipe" => this.packets.last().and_then(last_byte).is_some_and(|end| end < length),
            "ogg" => is_whole_ogg(path) == Some(false),
            "asf" => is_whole_asf(path) == Some(false),
            // Its header counts the frames, and its clock ticks once for each.
            "avi" => stream.stated_frames().zip(stamps.last()).is_some_and(|(count, last)| *last + 2 < count as i64),
            "mxf" => stream.duration_ts.is_some_and(|frames| (this.packets.len() as i64) < frames),
            _ if container.is_indexed() => tells_of_early_end(&complaints),
            _ => complaints.iter().any(|line| line.starts_with(&format!("[{name} @"))),
        };
        // An edit list cuts these off.
        this.packets.retain(|packet| !packet.flags.contains('D'));
        Ok(this)
    }

    fn seconds(&self, ticks: i64) -> f64 {
        ticks as f64 * self.tick
    }

    /// `None` for a jump.
    fn step(&self, before: i64, after: i64, container: &Container) -> Option<f64> {
        let step = self.seconds(after) - self.seconds(before);
        (step >= 0.0 && (step < LONGEST_STEP || !container.may_jump())).then_some(step)
    }

    /// `origin` is the time of the first frame that can be decoded.
    pub fn index(&self, container: &Container, stream: &Stream, origin: f64) -> Index {
        let rates = stream.stated_rates();
        let usual = rates.first().copied().unwrap_or(Rate::per_second(Animation::DEFAULT_FPS));
        let stamped = self.stamped_frames(origin);
        // Without stamps, a decoder's delay and the frames that it cannot start on make the end less sure.
        let doubtful_frames = if stamped.is_some() { 0.75 } else { 3.5 };
        let has_stamps = stamped.is_some();
        let frames = stamped.unwrap_or_else(|| self.counted_frames(container, usual));

        let mut starts: Vec<f64> = frames.iter().map(|(start, _)| *start).collect();
        let last_length = frames.last().map(|(_, packet)| self.seconds(packet.duration)).filter(|length| *length > 0.0);
        let end = starts.last().unwrap_or(&0.0) + last_length.unwrap_or(usual.fps().recip());
        let is_on_beat = |rate: &Rate| {
            let (slack, step) = (ROUNDING.min(0.25 / rate.fps()), rate.fps().recip());
            starts.iter().zip(0..).all(|(start, place)| (start - step * f64::from(place)).abs() <= slack)
                && end < step * (starts.len() + 1) as f64
        };
        let is_crowded = !starts.iter().map(|start| (start * usual.fps()).round()).is_sorted_by(|a, b| a < b);
        // An interlaced video is always steady, and may have a packet for each field. Times that are only counted are
        // too rough to keep, unless a steady rate would lose frames.
        let timeline = match rates.into_iter().find(is_on_beat) {
            _ if stream.is_interlaced() || !(has_stamps || is_crowded) => {
                Timeline::even(usual, (end * usual.fps()).round() as u32)
            }
            Some(rate) => Timeline::even(rate, starts.len() as u32),
            None => {
                starts.push(end);
                Timeline::variable(starts)
            }
        };
        let has_picture = |(_, packet): &&(f64, &Packet)| packet.size.parse().is_ok_and(|size: u64| size > EMPTY_BYTES);
        Index {
            timeline,
            keyframes: frames
                .iter()
                .filter(|(_, packet)| packet.flags.contains('K'))
                .map(|(start, _)| *start)
                .collect(),
            nearly_the_end: frames.iter().rfind(has_picture).map_or(0.0, |(start, _)| *start)
                - doubtful_frames / usual.fps(),
            is_cut_short: self.is_cut_short,
        }
    }

    /// In the order of showing, if each packet says when that is.
    fn stamped_frames(&self, origin: f64) -> Option<Vec<(f64, &Packet)>> {
        const MICROSECONDS: f64 = 2e-6;
        let stamped = self.packets.iter().map(|packet| Some((self.seconds(packet.pts?) - origin, packet)));
        let mut frames: Vec<_> = stamped.collect::<Option<_>>().filter(|_| self.has_clock)?;
        frames.retain(|(start, _)| *start > -MICROSECONDS);
        frames.sort_by(|a, b| a.0.total_cmp(&b.0));
        frames.dedup_by_key(|(start, _)| *start);
        frames.first_mut()?.0 = 0.0;
        Some(frames)
    }

    /// In the order of decoding, from the first keyframe, with jumps of the clock closed up.
    fn counted_frames(&self, container: &Container, rate: Rate) -> Vec<(f64, &Packet)> {
        let first = self.packets.iter().position(|packet| packet.flags.contains('K')).unwrap_or(0);
        let mut frames: Vec<(f64, &Packet)> = Vec::new();
        for packet in &self.packets[first..] {
            let after = |(start, before): &(f64, &Packet)| {
                let stamped = before.dts.zip(packet.dts).and_then(|(before, own)| self.step(before, own, container));
                let stated = (before.duration > 0).then(|| self.seconds(before.duration));
                start + stamped.or(stated).unwrap_or(rate.fps().recip())
            };
            frames.push((frames.last().map_or(0.0, after), packet));
        }
        frames
    }
}
