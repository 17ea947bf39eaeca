//! A few transparent washes over the whole picture. All is a change of pigment density, as in Bousseau et al. 2006.
//!
//! `fields.wgsl` cuts the washes from the picture's values: the light wash, the local colours, one shadow, and the
//! creases. Each has its own outline, and fits the others a little badly. `mixtures.wgsl` has their colours,
//! `loads.wgsl` says how much of those each leaves, and `washes.wgsl` adds them up.

use painterly_shaders::watercolor as shaders;
use wgpu::TextureFormat::{Rg8Unorm, Rg16Float, Rgba8Unorm, Rgba16Float};

use super::paper::{self, Surface};
use super::shared::cells::{Hand, Layer};
use super::shared::fitting::Subject;
use super::shared::limits::{MAX_RADIUS, check_length};
use super::shared::strokes::Strokes;
use super::shared::study::{self, DetailMap};
use super::shared::values::Values;
use super::shared::{OFF_OR_ON, SEED, anchored, flow, gaussian, halving};
use crate::{Content, Dial, Effect, Error, GraphBuilder, Handle, Hints, Param, PassBuilder, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "watercolor",
    "Transparent washes with dried edges, on bare paper",
    &[
        Param::number("dilution", [0.0, 1.0], 0.5, "Lifts the picture toward the paper, and leaves highlights bare")
            .follows(Dial::Detail, -0.1),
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
.with_hints(|_| Hints { wants_light_ground: true, lays_washes: true, ..Hints::default() });

/// In pixels at the reference height: the width of the brush, a dried rim, and the spread of wet pigment, with its texel.
const BRUSH_SIZE: f32 = 26.0;
const RIM: f32 = 2.2;
const SPREAD: f32 = 15.0;
const WET_TEXEL: f32 = 8.0;
/// Likewise: how far from its anchor a touch of the point can end, and how far the last pass looks around.
const TOUCH_REACH: f32 = 64.0;
const POINT_REACH: f32 = 7.0;
/// Likewise: half the length of a streak on open ground, and its texel.
const STREAK_REACH: f32 = 100.0;
const STREAK_TEXEL: f32 = 4.0;

const WASHES: &[&str] = &["light", "local", "shadow", "creases"];

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let (wobble, scale) = (stage.number("wobble"), graph.length_scale());
    check_length(stage, "wobble", wobble, MAX_RADIUS, "lower it")?;
    let values = Values::of(graph, source)?;
    let sight = Sight { values, detail: DetailMap::of(graph)?, noise: anchored::noise(graph, stage)? };
    let picture = halving::reduce(graph, "picture", source, study::PIXEL)?;
    let (sheet, spread) = (paper::shared_sheet(graph, Surface::ColdPress)?, SPREAD * scale);
    let miss = 3.0 * wobble + values.reach();

    let ([marks, touches], has_depth) = (marks(graph, stage, [source, sheet], values)?, graph.frame().has_depth);
    let streaks = streaks(graph, sight.noise)?;
    let fields = sight
        .pass(graph, "fields")
        .wgsl(shaders::FIELDS)
        .constant("IS_SCENE", has_depth)
        .shortcut("HAS_BORDER", u32::from(stage.number("border") > 0.0), OFF_OR_ON)
        .read("picture", picture)
        .read("marks", marks)
        .read("streaks", streaks)
        .params_of(stage, &["dilution", "wobble", "looseness", "border", "seed"])
        .param("scale", scale)
        .channels(WASHES)
        .reach(miss.max(2.0 * streaks.shrink()[0] as f32))
        .add()?;
    let covers = graph.pass("covers").wgsl(shaders::COVERS).read("fields", fields).writes(Content::Data, Rgba8Unorm);
    let covers = covers.channels(WASHES).shrink(fields.shrink()).reach(values.reach()).add()?;
    let near = gaussian::reduced(graph, "near", covers, [study::PIXEL, RIM])?;
    let far = gaussian::reduced(graph, "far", near, [WET_TEXEL, SPREAD])?;
    let run = gaussian::reduced(graph, "run", values.studied, [WET_TEXEL, SPREAD])?;
    let clouds = gaussian::reduced(graph, "clouds", sight.noise, [WET_TEXEL, SPREAD])?;
    let creep = 2.0 * (far.shrink()[0] as f32 + spread);

    let pass = sight.pass(graph, "local").surface().wgsl(shaders::MIXTURES).read("picture", picture).read("run", run);
    let pass = pass
        .read("clouds", clouds)
        .param("spread", spread)
        .params_of(stage, &["wobble", "dilution", "turbulence", "bleeding"]);
    let (local, [shadow]) = pass.instances(3, 1).reach(creep.max(miss)).add_with([("shadow", Rgba16Float)])?;
    let pass =
        sight.pass(graph, "dry").wgsl(shaders::LOADS).read("covers", covers).read("far", far).read("sheet", sheet);
    let pass = pass
        .read("clouds", clouds)
        .param("spread", spread)
        .params_of(stage, &["turbulence", "bleeding", "glazes", "edge_darkening"]);
    let (dry, [wet]) = pass.channels(WASHES).instances(3, 1).reach(creep).add_with([("wet", Rgba16Float)])?;

    let inputs = [("fields", fields), ("near", near), ("local", local), ("shadow", shadow), ("dry", dry), ("wet", wet)];
    let pass = inputs.into_iter().fold(graph.pass("color"), |pass, (name, input)| pass.read(name, input));
    let pass = pass.wgsl(shaders::WASHES).read("source", source).read("noise", sight.noise).read("sheet", sheet);
    pass.read("touches", touches)
        .params_of(stage, &["glazes", "edge_darkening", "granulation"])
        .param("scale", scale)
        .reach(values.reach() + POINT_REACH * scale)
        .add()
}

/// What the passes that plan the washes look at. They are as small as the values, since only outlines are sharp.
#[derive(Clone, Copy)]
struct Sight {
    values: Values,
    detail: DetailMap,
    noise: Handle,
}

impl Sight {
    fn pass<'g>(self, graph: &'g mut GraphBuilder, part: &str) -> PassBuilder<'g> {
        let pass = self.detail.bind(self.values.bind(graph.pass(part))).read("noise", self.noise);
        pass.writes(Content::Data, Rgba16Float).shrink(self.values.studied.shrink())
    }
}

/// The values as strokes give them, and the touches of the point. The strokes are the latest `brush`'s, if there is one.
fn marks(
    graph: &mut GraphBuilder,
    stage: &Stage,
    [source, sheet]: [Handle; 2],
    values: Values,
) -> Result<[Handle; 2], Error> {
    let (strokes, scale) = (graph.shared_or(|graph| own_strokes(graph, stage, source))?, graph.length_scale());
    let pass = values.bind(strokes.draw(graph.pass("marks"))).wgsl(shaders::MARKS);
    let pass = pass.blend(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING).writes(Content::Data, Rgba8Unorm);
    let marks = pass.channels(&["shade", "crease"]).add()?;
    let pass = flow::with_tensor_scale(values.bind(strokes.press(graph.pass("touches")))).wgsl(shaders::TOUCHES);
    let pass = pass.read("tensor", values.tensor).param("scale", scale).params_of(stage, &["looseness"]);
    let pass = pass.read("sheet", sheet).writes(Content::Data, Rg8Unorm).channels(&["dark", "paper"]);
    Ok([marks, pass.reach(strokes.reach().max(TOUCH_REACH * scale)).add()?])
}

fn streaks(graph: &mut GraphBuilder, noise: Handle) -> Result<Handle, Error> {
    let (noise, reach) = (halving::reduce(graph, "noise", noise, STREAK_TEXEL)?, STREAK_REACH * graph.length_scale());
    let pass = graph.pass("streaks").wgsl(shaders::STREAKS).read("noise", noise).param("reach", reach);
    let pass = pass.writes(Content::Data, Rg16Float).channels(&["shadow", "local"]).shrink(noise.shrink());
    pass.reach(reach + noise.shrink()[0] as f32).add()
}

fn own_strokes(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Strokes, Error> {
    let (size, seed) = (BRUSH_SIZE * graph.length_scale(), stage.number("seed"));
    let hand =
        Hand { size, length: 3.4, spread: 1.1, tolerance: 1.5, seed, detail: 0.6, curve: 0.7, ..Hand::default() };
    let subject = Subject::of(graph, source, hand)?;
    Strokes::steady(graph, "stroke_", hand, &[Layer { always: 1.5, ..Layer::at(0.0) }], subject.fitter(None))
}
