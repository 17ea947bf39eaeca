//! The surface that the picture is painted on. A height field is drawn once and kept. Pigment settles
//! in its valleys (as in Bousseau et al. 2006), and a raking light shades it.

use painterly_shaders::paper as shaders;

use super::shared::SEED;
use super::shared::film::{self, Pattern};
use crate::{Caption, Content, Dial, Effect, Error, GraphBuilder, Handle, Hints, Param, Stage};

const DEFAULT_SCALE: f32 = 6.0;
/// In grains: how far apart two places of a sheet have little in common, in height, in slope and in mottling.
const GRAIN_FEATURES: [f32; 4] = [0.5, 0.3, 0.3, 4.0];

/// The latest sheet, so that a film carries it only once.
#[derive(Clone, Copy)]
struct CarriedSheet {
    still: Handle,
    carried: Handle,
}

/// In the order of the `surface` parameter, and of the constants in `height.wgsl`.
#[derive(Clone, Copy)]
pub(super) enum Surface {
    ColdPress = 0,
    Canvas = 2,
}

pub(super) static EFFECT: Effect = Effect::new(
    "paper",
    "Paper or canvas under the paint",
    &[
        Param::choice("surface", &["cold_press", "rough", "canvas"], "The kind of sheet")
            .when(|stage| stage.text("picture").is_empty()),
        Param::picture("picture", "Your own sheet: a picture of its height, as a path beside the style file"),
        Param::length("scale", [1.0, 64.0], DEFAULT_SCALE, "Size of the grain").follows(Dial::StrokeSize, 0.0),
        Param::number("strength", [0.0, 1.0], 0.5, "How much the sheet shows: 0 changes nothing").neutral_at(0.0),
        Param::number("relief", [0.0, 2.0], 0.5, "How strongly a raking light shades the sheet"),
        Param::color("tint", [0xff, 0xfa, 0xf0], "Colour of the sheet"),
        SEED,
    ],
    build,
)
.with_hints(hints);

fn hints(_: &Stage) -> Hints {
    const CAPTION: Caption =
        Caption { part: "", title: "Paper", sentence: "The grain of a sheet shows through the paint." };
    Hints { is_last: true, is_sheet: true, captions: &[CAPTION], ..Hints::default() }
}

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let sheet = Sheet::of(stage).add(graph, "height")?;
    let pass = graph.pass("color").wgsl(shaders::PAPER).read("source", source).read("sheet", sheet);
    pass.params_of(stage, &["tint", "strength", "relief"]).add()
}

/// The sheet of the style's `paper`, for an effect that works with its grain; or else a plain one of the kind `surface`.
/// In a film, what the grain does to marks travels with them, while `paper` itself stays with the screen.
pub(super) fn shared_sheet(graph: &mut GraphBuilder, surface: Surface) -> Result<Handle, Error> {
    let scale = DEFAULT_SCALE * graph.length_scale();
    let plain = Sheet { surface: surface as usize, picture: String::new(), scale, seed: 0.0 };
    let sheet = graph.stages().iter().find(|stage| *stage.effect() == EFFECT).map_or(plain, Sheet::of);
    let feature_sizes = GRAIN_FEATURES.map(|part| (part * sheet.scale).max(1.0));
    let still = sheet.add(graph, "sheet")?;
    if let Some(known) = graph.shared::<CarriedSheet>().filter(|known| known.still == still) {
        return Ok(known.carried);
    }
    let carried = film::carry(graph, "carried_sheet", Pattern { still, feature_sizes, is_grain: true })?;
    graph.share(CarriedSheet { still, carried });
    Ok(carried)
}

/// All that a sheet's height depends on.
struct Sheet {
    surface: usize,
    picture: String,
    scale: f32,
    seed: f32,
}

impl Sheet {
    fn of(paper: &Stage) -> Self {
        let (surface, picture) = (paper.choice_index("surface"), paper.text("picture").into());
        Self { surface, picture, scale: paper.number("scale"), seed: paper.number("seed") }
    }

    fn add(self, graph: &mut GraphBuilder, part: &str) -> Result<Handle, Error> {
        let picture = (!self.picture.is_empty()).then(|| graph.picture(&self.picture));
        graph
            .pass(part)
            .wgsl(shaders::HEIGHT)
            .constant("SURFACE", self.surface)
            .constant("DEFAULT_SCALE", format!("{DEFAULT_SCALE:?}"))
            .read_optional("picture", picture)
            .param("scale", self.scale.max(0.01))
            .param("seed", self.seed)
            .writes(Content::Scalar, wgpu::TextureFormat::Rgba8Unorm)
            .channels(&["height", "slope_x", "slope_y", "mottling"])
            .cached()
            .add()
    }
}
