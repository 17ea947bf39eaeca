//! The host's mask, its picture of detail and its map of dials, joined into what effects read.

use painterly_shaders::direction as shaders;
use wgpu::TextureFormat::{R16Float, Rgba16Float};

use super::{Content, GraphBuilder, Handle, HostTexture};
use crate::Error;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Direction {
    /// `direction/reading.wgsl` says what its channels mean.
    pub map: Option<Handle>,
    /// Its first channel scales every effect.
    pub mask: Option<Handle>,
}

pub(super) fn add(graph: &mut GraphBuilder) -> Result<Direction, Error> {
    let frame = graph.frame().clone();
    let mut given = |is_given: bool, texture| is_given.then(|| graph.host(texture));
    let mask = given(frame.has_mask, HostTexture::Mask);
    let (detail, dials) = (given(frame.has_detail, HostTexture::Detail), given(frame.has_dials, HostTexture::Dials));
    let dials_depth = given(frame.has_dials_depth, HostTexture::DialsDepth);
    if detail.or(dials).is_none() {
        return Ok(Direction { map: None, mask });
    }
    let pass = graph.pass("direction").surface().wgsl(shaders::JOIN).read_optional("detail", detail);
    let pass = pass.read_optional("dials", dials).read_optional("dials_depth", dials_depth).reach(1.0);
    let map = pass.writes(Content::Data, Rgba16Float).channels(&["detail", "size", "subject", "coverage"]).add()?;
    if dials.is_none() {
        return Ok(Direction { map: Some(map), mask });
    }
    let pass = graph.pass("mask").wgsl(shaders::MASK).read("direction", map).read_optional("mask", mask);
    Ok(Direction { map: Some(map), mask: Some(pass.writes(Content::Scalar, R16Float).reach(1.0).add()?) })
}
