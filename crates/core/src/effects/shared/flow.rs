//! The direction of strokes: the structure tensor, its blur, and the flow that follows from it.

use painterly_shaders::kuwahara as shaders;
use wgpu::TextureFormat;

use super::gaussian;
use crate::{Content, Error, GraphBuilder, Handle, PassBuilder};

pub const SOBEL: f32 = 0.25;
/// Jähne's weight, for which the derivative's error is least dependent on direction.
pub const ISOTROPIC: f32 = 0.183;

/// The variance, in pixels², that averaging 2×2 blocks and interpolating between them already gives.
const HALF_SIZE_VARIANCE: f32 = 0.6;

#[derive(Clone, Copy)]
pub struct TensorSettings {
    pub side_weight: f32,
    /// In pixels of the source.
    pub sigma: f32,
    /// A blurred tensor has little fine detail, so this loses little and quarters the cost.
    pub half_size: bool,
}

/// Defines the constant that a pass needs to import `flow_of` and `direction_of`.
pub fn with_tensor_scale(pass: PassBuilder) -> PassBuilder {
    pass.constant("TENSOR_SCALE", format!("{:?}", Content::TENSOR_SCALE))
}

pub fn tensor(
    graph: &mut GraphBuilder,
    prefix: &str,
    source: Handle,
    settings: TensorSettings,
) -> Result<Handle, Error> {
    let TensorSettings { side_weight, half_size, .. } = settings;
    let shrink = source.shrink()[0] * if half_size { 2 } else { 1 };
    with_tensor_scale(graph.pass(&format!("{prefix}tensor")))
        .wgsl(shaders::TENSOR)
        .constant("HALF_SIZE", half_size)
        .read("source", source)
        .param("side_weight", side_weight)
        .writes(Content::Tensor, TextureFormat::Rgba16Float)
        .shrink([shrink; 2])
        .reach(shrink as f32)
        .add()
}

pub fn blurred_tensor(
    graph: &mut GraphBuilder,
    prefix: &str,
    source: Handle,
    settings: TensorSettings,
) -> Result<Handle, Error> {
    let TensorSettings { sigma, half_size, .. } = settings;
    let tensor = tensor(graph, prefix, source, settings)?;
    let sigma = if half_size { 0.5 * (sigma * sigma - HALF_SIZE_VARIANCE).max(0.0).sqrt() } else { sigma };
    gaussian::blur(graph, &format!("{prefix}tensor_blurred"), tensor, sigma, if half_size { 2.0 } else { 3.0 })
}

pub fn from_tensor(graph: &mut GraphBuilder, prefix: &str, tensor: Handle) -> Result<Handle, Error> {
    let shrink = tensor.shrink();
    with_tensor_scale(graph.pass(&format!("{prefix}flow")))
        .wgsl(shaders::FLOW)
        .read("tensor", tensor)
        .writes(Content::Flow, TextureFormat::Rg16Float)
        .shrink(shrink)
        .add()
}

/// Smooths `source` along the flow of `tensor`, for `length` pixels of the frame to either side.
pub fn smooth_along(
    graph: &mut GraphBuilder,
    part: &str,
    [source, tensor]: [Handle; 2],
    length: f32,
) -> Result<Handle, Error> {
    const STEPS: u32 = 4;
    with_tensor_scale(graph.pass(part))
        .wgsl(painterly_shaders::common::ALONG_FLOW)
        .constant("STEPS", STEPS)
        .read("source", source)
        .read("tensor", tensor)
        .param("step", length / STEPS as f32)
        .writes(source.content(), source.format())
        .shrink(source.shrink())
        .reach(length + tensor.shrink()[0] as f32)
        .add()
}
