//! A pass's own numbers, in the units that the manual gives.

use std::io::{Seek, Write};
use std::path::Path;

use glam::UVec2;
use image::Rgba32FImage;
use painterly_core::{Content, Pass};

use crate::pixels::check_memory;
use crate::readback::decode_texel;
use crate::tiles::Tile;
use crate::{Error, Gpu, Painting};

/// It has the size of the pass, which may be smaller than the frame.
pub struct RawPass {
    name: String,
    values: Rgba32FImage,
    channels: &'static [&'static str],
    content: Content,
    shrink: UVec2,
    /// Whether it has a size of its own, rather than a texel for each part of the frame.
    is_table: bool,
}

impl RawPass {
    pub(crate) fn blank(pass: Pass, frame_size: [u32; 2], is_tiled: bool) -> Result<Self, Error> {
        let (shrink, frame_size) = (UVec2::from(pass.shrink()), UVec2::from(frame_size));
        let shrunk = (frame_size + shrink - 1) / shrink;
        let is_table = pass.content() == Content::Data && UVec2::from(pass.size()) != shrunk;
        if is_table && is_tiled {
            let name = pass.name();
            return Err(Error::Usage(format!(
                "`{name}` is a table, of which each tile has its own; use a smaller --size"
            )));
        }
        let size @ [width, height] = if is_table { pass.size() } else { shrunk.into() };
        check_memory(size, 16)?;
        let (name, channels, content) = (pass.name().into(), pass.channels(), pass.content());
        Ok(Self { name, values: Rgba32FImage::new(width, height), channels, content, shrink, is_table })
    }

    pub fn values(&self) -> &Rgba32FImage {
        &self.values
    }

    /// Copies a tile's part in.
    pub(crate) async fn read(&mut self, gpu: &Gpu, painting: &Painting, tile: &Tile) -> Result<(), Error> {
        let Some(pass) = painting.texture(Some(&self.name)) else { return Ok(()) };
        let shrunk = |pixels: [u32; 2]| (UVec2::from(pixels) + self.shrink - 1) / self.shrink;
        let (start, offset) = (shrunk(tile.inner.origin.map(|start| start as u32)), shrunk(tile.inner_offset()));
        let size = if self.is_table { pass.size() } else { shrunk(tile.inner.size).into() };
        let (format, content, values) = (pass.view.texture().format(), self.content, &mut self.values);
        let store = |y, row: &[u8]| {
            for (x, texel) in (0..).zip(row.chunks_exact(row.len() / size[0] as usize)) {
                values[(start.x + x, start.y + y)].0 = in_units(content, decode_texel(format, texel), painting.focus);
            }
        };
        gpu.read_rows(&pass.view, offset.into(), size, store).await
    }

    /// As an OpenEXR of 32-bit floats. `path` is for the message.
    pub fn encode(&self, path: &Path, writer: &mut (impl Write + Seek)) -> Result<(), Error> {
        use exr::prelude::{AnyChannel, AnyChannels, FlatSamples, Image, WritableImage};
        let samples = |index: usize| FlatSamples::F32(self.values.pixels().map(|pixel| pixel[index]).collect());
        let channels = self.channels.iter().enumerate().map(|(index, name)| AnyChannel::new(*name, samples(index)));
        let size = (self.values.width() as usize, self.values.height() as usize);
        let file = Image::from_channels(size, AnyChannels::sort(channels.collect()));
        file.write().to_buffered(writer).map_err(|error| Error::writing(path, error))
    }
}

/// Undoes the scales and offsets with which a texture holds them.
fn in_units(content: Content, stored @ [first, second, third, alpha]: [f32; 4], focus: f32) -> [f32; 4] {
    match content {
        Content::Tensor => stored.map(|value| value / Content::TENSOR_SCALE),
        Content::Depth => [(first + second / Content::DEPTH_REMAINDER_SCALE) * focus, 0.0, 0.0, 0.0],
        Content::Normals => [2.0 * first - 1.0, 2.0 * second - 1.0, 2.0 * third - 1.0, alpha],
        _ => stored,
    }
}
