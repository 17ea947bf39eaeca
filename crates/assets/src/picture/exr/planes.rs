//! Decodes chosen channels into the picture's rectangle. Parts that hold none of them are skipped.

use std::io::{Read, Seek};

use exr::block::lines::LineRef;
use exr::block::reader::{ChunksReader, Reader};
use exr::meta::attribute::SampleType;
use exr::prelude::{Vec2, f16};

use super::channels::Channel;

/// Some channels, interleaved. What the file leaves out is 0.
pub(super) struct Plane {
    channels: Vec<Channel>,
    pub values: Vec<f32>,
}

impl Plane {
    pub fn new(channels: &[Channel], pixels: usize) -> Self {
        Self { channels: channels.into(), values: vec![0.0; pixels * channels.len()] }
    }
}

fn samples(line: &LineRef, kind: SampleType) -> Vec<f32> {
    let (words, halves) = (line.value.as_chunks::<4>().0.iter(), line.value.as_chunks::<2>().0.iter());
    match kind {
        SampleType::F16 => halves.map(|bytes| f16::from_ne_bytes(*bytes).to_f32()).collect(),
        SampleType::F32 => words.map(|bytes| f32::from_ne_bytes(*bytes)).collect(),
        SampleType::U32 => words.map(|bytes| u32::from_ne_bytes(*bytes) as f32).collect(),
    }
}

pub(super) fn fill(reader: Reader<impl Read + Seek>, planes: &mut [Plane]) -> exr::error::UnitResult {
    let is_wanted = |part| planes.iter().flat_map(|plane| &plane.channels).any(|channel| channel.part == part);
    let chunks = reader.filter_chunks(false, |_, _, block| block.level == Vec2(0, 0) && is_wanted(block.layer))?;
    chunks.decompress_sequential(false, |meta, block| {
        let header = &meta.headers[block.index.layer];
        let (window, data_origin) =
            (meta.headers[0].shared_attributes.display_window, header.own_attributes.layer_position);
        let [width, height] = [window.size.0, window.size.1].map(|side| side as i64);
        for line in block.lines(&header.channels) {
            let (channel, position) =
                (Channel { part: block.index.layer, index: line.location.channel }, line.location.position);
            let left = position.0 as i64 + i64::from(data_origin.0) - i64::from(window.position.0);
            let y = position.1 as i64 + i64::from(data_origin.1) - i64::from(window.position.1);
            for Plane { channels, values } in planes.iter_mut().filter(|_| (0..height).contains(&y)) {
                for slot in (0..channels.len()).filter(|slot| channels[*slot] == channel) {
                    let row = (left..).zip(samples(&line, header.channels.list[channel.index].sample_type));
                    for (x, value) in row.filter(|(x, _)| (0..width).contains(x)) {
                        values[(y * width + x) as usize * channels.len() + slot] = value;
                    }
                }
            }
        }
        Ok(())
    })
}
