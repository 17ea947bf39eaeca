//! What every pass's shader knows of its frame, and of the sizes of its images.

use glam::{IVec2, UVec2, Vec2, Vec4};
use painterly_shaders::graph::uniforms::{Frame as FrameUniforms, Scales};

use crate::graph::Draw;
use crate::{Camera, Error, Graph, Input, Output};

pub(super) fn frame_uniforms(
    graph: &Graph,
    input: &Input,
    output: &Output,
    camera_before: Option<Camera>,
) -> Result<FrameUniforms, Error> {
    use wgpu::TextureFormat as F;
    let frame = input.frame();
    let is_signed = |view: &wgpu::TextureView| {
        matches!(view.texture().format(), F::Rgba16Float | F::Rgba32Float | F::Rgba8Snorm | F::Rgba16Snorm)
    };
    Ok(FrameUniforms {
        camera: input.depth.map(|(_, camera)| camera.uniforms()).transpose()?.unwrap_or_default(),
        clip_before_from_view: input
            .depth
            .map(|(_, now)| now.into_clip_of(camera_before.unwrap_or(now)))
            .unwrap_or_default(),
        size: UVec2::from(frame.size).as_vec2(),
        origin: IVec2::from(input.origin).as_vec2(),
        picture_size: UVec2::from(frame.picture_size).as_vec2(),
        target_origin: UVec2::from(output.origin).as_vec2(),
        target_size: UVec2::from(output.size).as_vec2(),
        motion_scale: input.motion.map_or(Vec2::ZERO, |(_, scale)| scale.into()),
        film_frame: frame.film_frame.unwrap_or(0),
        coverage: graph.coverage,
        normal_decoding: if input.normals.is_some_and(is_signed) { Vec2::X } else { Vec2::new(2.0, -1.0) },
    })
}

pub(super) fn scales(graph: &Graph, draw: &Draw) -> Scales {
    let mut scales = Scales::default();
    for (scale, image) in scales.by_binding.iter_mut().zip(draw.writes[..1].iter().chain(&draw.reads)) {
        let shrink = UVec2::from(graph.nodes[*image].shrink).as_vec2();
        *scale = Vec4::from((shrink, shrink.recip()));
    }
    scales
}
