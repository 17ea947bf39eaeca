//! Smaller copies of a picture, for work that needs no fine detail.

use wgpu::TextureFormat;

use crate::{Content, Error, GraphBuilder, Handle};

pub fn halve(graph: &mut GraphBuilder, part: &str, source: Handle) -> Result<Handle, Error> {
    let shrink = 2 * source.shrink()[0];
    let content = source.content();
    let format = if content == Content::Scalar { TextureFormat::R16Float } else { TextureFormat::Rgba16Float };
    let pass = graph.pass(part).wgsl(painterly_shaders::common::HALVE).read("source", source).writes(content, format);
    pass.shrink([shrink; 2]).reach(shrink as f32).add()
}

/// The power of two nearest to a length in pixels at the reference height. A pass shrunk by it
/// holds the same picture at every resolution, and does not change size as a slider moves.
pub fn shrink_for(graph: &GraphBuilder, length: f32) -> u32 {
    1 << (length * graph.length_scale()).log2().round().clamp(0.0, 7.0) as u32
}

/// Halves `picture` until its pixels span about `length`, in passes called `PART2`, `PART4` and so on.
pub fn reduce(graph: &mut GraphBuilder, part: &str, mut picture: Handle, length: f32) -> Result<Handle, Error> {
    while picture.shrink()[0] < shrink_for(graph, length) {
        picture = halve(graph, &format!("{part}{}", 2 * picture.shrink()[0]), picture)?;
    }
    Ok(picture)
}
