//! A few transparent washes over the whole picture. All is a change of pigment density, as in Bousseau et al. 2006.
//!
//! `shapes.wgsl` cuts the washes from the picture's values: the light wash, the local colours, one shadow, and the
//! creases. Each has its own outline, and fits the others a little badly. `washes.wgsl` fills them, and lets them dry.

use painterly_shaders::watercolor as shaders;
use wgpu::TextureFormat::Rgba8Unorm;

use super::paper::{self, Surface};
use super::shared::cells::{Hand, Layer};
use super::shared::fitting::Subject;
use super::shared::limits::{MAX_RADIUS, check_length};
use super::shared::strokes::Strokes;
use super::shared::study::DetailMap;
use super::shared::values::Values;
use super::shared::{OFF_OR_ON, SEED, anchored, gaussian, halving};
use crate::{Content, Dial, Effect, Error, GraphBuilder, Handle, Hints, Param, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "watercolor",
    "Transparent washes with dried edges, on bare paper",
    &[
        Param::number("dilution", [0.0, 1.0], 0.5, "Lifts the picture toward the paper, and leaves highlights bare"),
        Param::number("glazes", [0.0, 1.0], 0.6, "Breaks smooth shading into washes laid one over another"),
        Param::number("edge_darkening", [0.0, 2.0], 1.0, "Pigment that gathers at the rim of a wash").neutral_at(0.0),
        Param::number("turbulence", [0.0, 2.0], 1.0, "Slow unevenness of density and hue").neutral_at(0.0),
        Param::number("granulation", [0.0, 2.0], 1.0, "Pigment that settles in the paper's valleys").neutral_at(0.0),
        Param::length("wobble", [0.0, 16.0], 4.0, "How far edges stray").neutral_at(0.0),
        Param::number("bleeding", [0.0, 1.0], 0.6, "In wet patches, darker pigment spreads over its neighbours")
            .neutral_at(0.0),
        Param::number(
            "looseness",
            [0.0, 1.0],
            0.0,
            "How freely washes take shapes of their own, and leave slivers of paper between them",
        )
        .follows(Dial::Detail, -0.4)
        .neutral_at(0.0),
        Param::number("border", [0.0, 0.3], 0.06, "Bare paper around the wash, as a part of the shorter side"),
        SEED,
    ],
    build,
)
.with_hints(|_| Hints { wants_light_ground: true, ..Hints::default() });

/// In pixels at the reference height: the width of the brush, a dried rim, and the spread of wet pigment.
const BRUSH_SIZE: f32 = 26.0;
const RIM: f32 = 2.6;
const SPREAD: f32 = 15.0;

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let (wobble, scale, has_depth) = (stage.number("wobble"), graph.length_scale(), graph.frame().has_depth);
    check_length(stage, "wobble", wobble, MAX_RADIUS, "lower it")?;
    let noise = anchored::noise(graph, stage)?;
    let sheet = paper::shared_sheet(graph, Surface::ColdPress)?;
    let (detail, values) = (DetailMap::of(graph)?, Values::of(graph, source)?);
    let strokes = graph.shared_or(|graph| own_strokes(graph, stage, source))?;
    let marks = values.bind(strokes.draw(graph.pass("marks"))).wgsl(shaders::MARKS).constant("ARE_DABS", false);
    let marks = marks.blend(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING).writes(Content::Data, Rgba8Unorm);
    let marks = marks.channels(&["shade", "crease", "load", "cover"]).add()?;
    let dabs = values.bind(strokes.press(graph.pass("dabs"))).wgsl(shaders::MARKS).constant("ARE_DABS", true).add()?;
    let reach = 5.0 * wobble + values.reach();
    let shapes = detail
        .bind(values.bind(graph.pass("shapes")))
        .wgsl(shaders::SHAPES)
        .constant("IS_SCENE", has_depth)
        .shortcut("HAS_BORDER", u32::from(stage.number("border") > 0.0), OFF_OR_ON)
        .read("source", source)
        .read("marks", marks)
        .read("dabs", dabs)
        .read("noise", noise)
        .read("sheet", sheet)
        .params_of(stage, &["dilution", "glazes", "wobble", "looseness", "border", "seed"])
        .param("scale", scale)
        .writes(Content::Data, Rgba8Unorm)
        .channels(&["light", "local", "shadow", "creases"])
        .reach(reach)
        .add()?;

    let mut blurred = |part: &str, picture, texel, sigma: f32| {
        let reduced = halving::reduce(graph, &format!("{part}_reduced"), picture, texel)?;
        gaussian::blur(graph, part, reduced, sigma * scale / reduced.shrink()[0] as f32, 2.0)
    };
    let near = blurred("near", shapes, 2.0, RIM)?;
    let far = blurred("far", near, 8.0, SPREAD)?;
    let run = blurred("run", values.studied, 8.0, SPREAD)?;
    detail
        .bind(values.bind(graph.pass("color")))
        .wgsl(shaders::WASHES)
        .surface()
        .read("source", source)
        .read("shapes", shapes)
        .read("near", near)
        .read("far", far)
        .read("run", run)
        .read("noise", noise)
        .read("sheet", sheet)
        .param("scale", scale)
        .params_of(stage, &["dilution", "wobble", "edge_darkening", "turbulence", "granulation", "bleeding"])
        .reach(reach.max(2.0 * (far.shrink()[0] as f32 + SPREAD * scale)))
        .add()
}

/// For a style that has no `brush` before the washes.
fn own_strokes(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Strokes, Error> {
    let (size, seed) = (BRUSH_SIZE * graph.length_scale(), stage.number("seed"));
    let hand = Hand { size, length: 3.4, spread: 1.1, tolerance: 1.5, seed, detail: 0.6, curve: 0.7, ..Hand::default() };
    let subject = Subject::of(graph, source, hand)?;
    Strokes::steady(graph, "stroke_", hand, &[Layer { always: 1.5, ..Layer::at(0.0) }], subject.fitter(None))
}
