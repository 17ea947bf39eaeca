//! The light of a picture apart from its local colours, from which washes and hatching cut their shadows.
//!
//! With the host's albedo, the light is known. Without it, a place is in shade if it is darker than the plan's middle
//! tone, and than its surroundings.

use painterly_shaders::values as shaders;
use wgpu::TextureFormat::Rgba16Float;

use super::study::{DetailMap, Study};
use super::{flow, gaussian, halving, plan};
use crate::{Content, Error, GraphBuilder, Handle};

/// In pixels at the reference height: the texel and the blur of a place's near and wide surroundings.
const NEAR: [f32; 2] = [4.0, 9.0];
const WIDE: [f32; 2] = [16.0, 44.0];
/// Likewise: how far the values are drawn out along the forms, so that specks join up into strokes.
const SWEEP: f32 = 17.0;

#[derive(Clone, Copy)]
struct Values(Handle);

/// The pass `values`, which a style draws only once. `values/reading.wgsl` explains it.
pub fn values(graph: &mut GraphBuilder, source: Handle) -> Result<Handle, Error> {
    Ok(graph.shared_or(|graph| add(graph, source).map(Values))?.0)
}

fn add(graph: &mut GraphBuilder, source: Handle) -> Result<Handle, Error> {
    let Study { picture, tensor, .. } = Study::shared_or_of(graph, source)?;
    let (albedo, plan, detail) = (graph.host_albedo(), plan::plan(graph)?, DetailMap::of(graph)?);
    let pass = graph.pass("light").wgsl(shaders::LIGHT).read("picture", picture).read_optional("albedo", albedo);
    let pass = pass.writes(Content::Data, Rgba16Float).channels(&["shadow", "figure", "density", "unrest"]);
    let light = pass.shrink(picture.shrink()).reach(2.0 * picture.shrink()[0] as f32).add()?;

    let mut blurred = |part: &str, picture, [texel, sigma]: [f32; 2]| {
        let reduced = halving::reduce(graph, &format!("{part}_reduced"), picture, texel)?;
        gaussian::blur(graph, part, reduced, sigma * graph.length_scale() / reduced.shrink()[0] as f32, 2.0)
    };
    let near = blurred("near_light", light, NEAR)?;
    let wide = blurred("wide_light", near, WIDE)?;
    let crease_radius = NEAR[1] * graph.length_scale();
    let rough = detail
        .bind(graph.pass("rough_values"))
        .wgsl(shaders::SHADE)
        .constant("KNOWS_LIGHT", albedo.is_some())
        .read("light", light)
        .read("near", near)
        .read("wide", wide)
        .read_optional("plan", plan)
        .param("crease_radius", crease_radius)
        .writes(Content::Data, Rgba16Float)
        .channels(&["shade", "figure", "crease", "shadow"])
        .shrink(picture.shrink())
        .reach(wide.shrink()[0] as f32)
        .add()?;
    flow::smooth_along(graph, "values", [rough, tensor], SWEEP * graph.length_scale())
}
