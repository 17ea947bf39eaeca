//! The sector filter of both round modes, at every quality.

use std::f32::consts::PI;

use painterly_shaders::kuwahara as shaders;
use wgpu::TextureFormat;

use super::moments::{self, Moments};
use super::taps::Pattern;
use super::weights::Weights;
use crate::effects::shared::study::DetailMap;
use crate::effects::shared::{OFF_OR_ON, flow};
use crate::{Content, Error, GraphBuilder, Handle, Stage};

/// Half of this is a power that two squarings give.
const USUAL_HARDNESS: f32 = 8.0;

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
        Ok(Self { stage, pattern, moments, flow, shrink: picture.shrink()[0] })
    }

    fn add(&self, graph: &mut GraphBuilder, part: &str, writes_spread: bool) -> Result<Handle, Error> {
        let Self { stage, pattern, moments, flow, shrink } = *self;
        let (weights, detail) = (Weights::of(stage), DetailMap::of(graph)?);
        let depth_scale = if graph.frame().has_depth { stage.number("depth_scale") } else { 0.0 };
        let radius = largest_radius(graph, stage).ceil();
        let stretch = if flow.is_some() { 1.0 + stage.number("eccentricity") } else { 1.0 };
        let reads = pattern.map_or(PI * radius * radius, |pattern| pattern.taps() as f32);
        let texels = moments.mean.shrink()[0] + 2 * flow.map_or(shrink, |flow| flow.shrink()[0]);

        let pass = flow::with_tensor_scale(detail.bind(moments.bind(graph.pass(part)))).surface();
        let pass = match pattern {
            Some(pattern) => pattern.bind(pass, weights).wgsl(shaders::TAPS).shortcut(
                "HAS_SPREADS",
                u32::from(moments.has_spreads),
                OFF_OR_ON,
            ),
            None => pass
                .wgsl(shaders::EXACT)
                .constant("WEIGHTS", weights.shape as u32)
                .param("sharpness", weights.sharpness),
        };
        let pass = if writes_spread { pass.writes(Content::Scalar, TextureFormat::R16Float) } else { pass };
        pass.constant("FIXED_TAPS", pattern.is_some())
            .constant("WRITES_SPREAD", writes_spread)
            .shortcut("SQUARINGS", if stage.number("hardness") == USUAL_HARDNESS { 2 } else { 0 }, &[0, 2])
            .read_optional("flow", flow)
            .param("settings.radius", stage.number("radius"))
            .param("settings.hardness", stage.number("hardness"))
            .param("settings.threshold", stage.number("threshold"))
            .param("settings.eccentricity", stage.number("eccentricity"))
            .param("settings.depth_scale", depth_scale)
            .shrink([shrink; 2])
            .reach(radius * stretch * shrink as f32 + texels as f32)
            .reads_per_pixel(reads)
            .add()
    }
}
