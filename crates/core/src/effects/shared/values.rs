//! The light of a picture apart from its local colours, from which washes and hatching cut their shadows.
//!
//! With the host's albedo, the light is known. Without it, a place is in shade if it is darker than the plan's middle
//! tone, and than its surroundings.

use painterly_shaders::values as shaders;
use wgpu::TextureFormat::Rgba16Float;

use super::study::{DetailMap, Study};
use super::{flow, gaussian, plan};
use crate::{Content, Error, GraphBuilder, Handle, PassBuilder};

/// In pixels at the reference height: the texel and the blur of a place's near and wide surroundings.
const NEAR: [f32; 2] = [4.0, 9.0];
const WIDE: [f32; 2] = [16.0, 44.0];
/// Likewise: how far the values are drawn out along the forms, so that specks join up into strokes.
const SWEEP: f32 = 17.0;

/// The pass `values`, which `values/reading.wgsl` explains, and the picture that it was made from, with its tensor.
#[derive(Clone, Copy)]
pub struct Values {
    values: Handle,
    pub studied: Handle,
    pub tensor: Handle,
    knows_light: bool,
}

impl Values {
    /// A style makes them only once.
    pub fn of(graph: &mut GraphBuilder, source: Handle) -> Result<Self, Error> {
        graph.shared_or(|graph| {
            let study = Study::shared_or_of(graph, source)?;
            let (Study { picture: studied, tensor, .. }, knows_light) = (study, graph.frame().has_albedo);
            Ok(Self { values: add(graph, study)?, studied, tensor, knows_light })
        })
    }

    /// Gives a pass the input `studied`, and what it needs to import `values_at`.
    pub fn bind(self, pass: PassBuilder) -> PassBuilder {
        pass.read("values", self.values).read("studied", self.studied).constant("KNOWS_LIGHT", self.knows_light)
    }

    /// How far a read of either reaches, in pixels.
    pub fn reach(self) -> f32 {
        2.0 * self.values.shrink()[0] as f32
    }
}

fn add(graph: &mut GraphBuilder, Study { picture, tensor, .. }: Study) -> Result<Handle, Error> {
    let (albedo, plan, detail) = (graph.host_albedo(), plan::plan(graph)?, DetailMap::of(graph)?);
    let pass = graph.pass("light").wgsl(shaders::LIGHT).read("picture", picture).read_optional("albedo", albedo);
    let pass = pass.writes(Content::Data, Rgba16Float).channels(&["shadow", "figure", "density", "unrest"]);
    let light = pass.shrink(picture.shrink()).reach(2.0 * picture.shrink()[0] as f32).add()?;

    let near = gaussian::reduced(graph, "near_light", light, NEAR)?;
    let wide = gaussian::reduced(graph, "wide_light", near, WIDE)?;
    let crease_radius = NEAR[1] * graph.length_scale();
    let rough = detail
        .bind(graph.pass("rough_values"))
        .surface()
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
