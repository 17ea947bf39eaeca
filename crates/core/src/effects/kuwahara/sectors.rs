//! The sector filter of both round modes, at every quality.

use std::f32::consts::PI;

use encase::ShaderType;
use glam::Vec4;
use painterly_shaders::kuwahara as shaders;
use wgpu::TextureFormat;

use super::flow;
use super::moments::{self, Moments};
use super::taps::{MAX_ORBITS, Pattern};
use super::weights::Weights;
use crate::{Content, Error, GraphBuilder, Handle, Stage};

#[derive(ShaderType)]
struct Params {
    radius: f32,
    hardness: f32,
    threshold: f32,
    eccentricity: f32,
    sharpness: f32,
    depth_scale: f32,
    shrink: i32,
    flow_shrink: f32,
    moments_shift: u32,
    spread_gain: f32,
    tap_weights: [Vec4; 2 * MAX_ORBITS],
    centre_weight: f32,
}

/// The radius at the pixel where depth makes it largest.
pub(super) fn largest_radius(graph: &GraphBuilder, stage: &Stage) -> f32 {
    let varies = graph.frame().has_depth && stage.number("depth_scale") != 0.0;
    stage.number("radius") * if varies { 2.0 } else { 1.0 }
}

pub(super) fn filter(
    graph: &mut GraphBuilder,
    stage: &Stage,
    prefix: &str,
    picture: Handle,
    flow: Option<Handle>,
) -> Result<Handle, Error> {
    Filter::new(graph, stage, prefix, picture, flow)?.add(graph, &format!("{prefix}color"), false)
}

/// The result, and the sum of its sectors' spreads.
pub(super) fn filter_with_spread(
    graph: &mut GraphBuilder,
    stage: &Stage,
    prefix: &str,
    picture: Handle,
    flow: Option<Handle>,
) -> Result<(Handle, Handle), Error> {
    let filter = Filter::new(graph, stage, prefix, picture, flow)?;
    Ok((filter.add(graph, &format!("{prefix}color"), false)?, filter.add(graph, &format!("{prefix}spread"), true)?))
}

struct Filter<'a> {
    stage: &'a Stage,
    /// `None` for `exact`.
    pattern: Option<&'static Pattern>,
    moments: Moments,
    flow: Option<Handle>,
    shrink: u32,
}

impl<'a> Filter<'a> {
    fn new(
        graph: &mut GraphBuilder,
        stage: &'a Stage,
        prefix: &str,
        picture: Handle,
        flow: Option<Handle>,
    ) -> Result<Self, Error> {
        let pattern = Pattern::for_quality(stage.text("quality"));
        let moments = match pattern {
            Some(pattern) => moments::blurred(graph, prefix, picture, pattern.blur_sigma(stage.number("radius")))?,
            None => Moments::of_single_pixels(graph, picture),
        };
        Ok(Self { stage, pattern, moments, flow, shrink: graph.info(picture).shrink()[0] })
    }

    fn add(&self, graph: &mut GraphBuilder, part: &str, writes_spread: bool) -> Result<Handle, Error> {
        let Self { stage, pattern, moments, flow, shrink } = *self;
        let weights = Weights::of(stage);
        let shrink_of = |handle| graph.info(handle).shrink()[0] / shrink;
        let (moments_shrink, flow_shrink) = (shrink_of(moments.mean), flow.map_or(1, shrink_of));
        let (tap_weights, centre_weight) = pattern.map(|pattern| pattern.weights(weights)).unwrap_or_default();
        let params = Params {
            radius: stage.number("radius"),
            hardness: stage.number("hardness"),
            threshold: stage.number("threshold"),
            eccentricity: stage.number("eccentricity"),
            sharpness: stage.number("sharpness"),
            depth_scale: if graph.frame().has_depth { stage.number("depth_scale") } else { 0.0 },
            shrink: shrink as i32,
            flow_shrink: flow_shrink as f32,
            moments_shift: moments_shrink.ilog2(),
            spread_gain: moments.spread_gain,
            tap_weights,
            centre_weight,
        };
        let radius = largest_radius(graph, stage).ceil();
        let stretch = if flow.is_some() { 1.0 + params.eccentricity } else { 1.0 };
        let reads = pattern.map_or(PI * radius * radius, |pattern| pattern.taps() as f32 * moments.reads_per_tap());

        let pass = flow::with_orientation(moments.bind(graph.pass(part))).surface().wgsl(shaders::SECTORS);
        let pass = match pattern {
            Some(pattern) => pass.wgsl(shaders::TAPS).wgsl(pattern.gather_wgsl(weights.shape)),
            None => pass.wgsl(shaders::EXACT).constant("WEIGHTS", weights.shape as u32),
        };
        let pass = if writes_spread { pass.writes(Content::Scalar, TextureFormat::R16Float) } else { pass };
        pass.constant("FIXED_TAPS", pattern.is_some())
            .constant("WRITES_SPREAD", writes_spread)
            .read_optional("flow", flow)
            .uniforms(&params)
            .shrink([shrink; 2])
            .reach((radius * stretch + (moments_shrink + 2 * flow_shrink) as f32) * shrink as f32)
            .reads_per_pixel(reads + f32::from(u8::from(flow.is_some())))
            .add()
    }
}
