//! The surface that the picture is painted on. Granulation follows Bousseau et al. 2006.

use encase::ShaderType;
use glam::Vec3;
use painterly_shaders::{common, paper as shaders};

use super::{SEED, choice_index};
use crate::{Content, Effect, Error, GraphBuilder, Handle, Param, Stage};

const DEFAULT_SCALE: f32 = 6.0;

pub(super) static EFFECT: Effect = Effect::new(
    "paper",
    "Paper or canvas under the paint",
    &[
        Param::choice("surface", &["cold_press", "rough", "canvas"], "The kind of sheet")
            .when(|stage| stage.text("picture").is_empty()),
        Param::picture("picture", "Your own sheet: a picture of its height, as a path beside the style file"),
        Param::length("scale", [1.0, 64.0], DEFAULT_SCALE, "Size of the grain"),
        Param::number("strength", [0.0, 1.0], 0.5, "How much the sheet shows: 0 changes nothing"),
        Param::number("relief", [0.0, 2.0], 0.5, "How strongly a raking light shades the sheet"),
        Param::color("tint", [0xff, 0xfa, 0xf0], "Colour of the sheet"),
        SEED,
    ],
    build,
);

#[derive(ShaderType)]
struct SheetParams {
    scale: f32,
    seed: u32,
}

#[derive(ShaderType)]
struct Params {
    tint: Vec3,
    strength: f32,
    relief: f32,
}

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let sheet = add_sheet(graph, "height", stage)?;
    let params =
        Params { tint: stage.color("tint").into(), strength: stage.number("strength"), relief: stage.number("relief") };
    graph.pass("color").wgsl(shaders::PAPER).read("source", source).read("sheet", sheet).uniforms(&params).add()
}

/// The sheet of the style's `paper`, for an effect that works with its grain; or else a plain one of the kind `surface`.
pub(super) fn shared_sheet(graph: &mut GraphBuilder, surface: &str) -> Result<Handle, Error> {
    let mut plain = Stage::new(&EFFECT, String::new());
    plain.set("surface", surface.into())?;
    plain.scale_lengths(graph.length_scale());
    let paper = graph.stages().iter().find(|stage| *stage.effect() == EFFECT).cloned().unwrap_or(plain);
    add_sheet(graph, "sheet", &paper)
}

fn add_sheet(graph: &mut GraphBuilder, part: &str, paper: &Stage) -> Result<Handle, Error> {
    let name = paper.text("picture");
    let picture = (!name.is_empty()).then(|| graph.picture(name));
    let surface = choice_index(paper, "surface");
    graph
        .pass(part)
        .wgsl(common::NOISE)
        .wgsl(shaders::HEIGHT)
        .constant("SURFACE", surface)
        .constant("DEFAULT_SCALE", format!("{DEFAULT_SCALE:?}"))
        .read_optional("picture", picture)
        .uniforms(&SheetParams { scale: paper.number("scale").max(0.01), seed: paper.number("seed") as u32 })
        .writes(Content::Scalar, wgpu::TextureFormat::Rgba8Unorm)
        .cached()
        .add()
}
