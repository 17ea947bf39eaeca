//! Repaints the picture in opaque strokes of one colour each, which `shared/strokes.rs` places.
//!
//! The steady coat is all that a moving picture gets. A picture at rest also gets finishing coats, each of which
//! looks at the canvas so far, and mends what is most wrong with it (Hertzmann 1998).

use painterly_shaders::brush as shaders;
use wgpu::TextureFormat;

use super::paper::{self, Surface};
use super::shared::cells::{FULLY_VISIBLE_SPACING, Hand, Layer};
use super::shared::fitting::Subject;
use super::shared::limits::{MAX_RADIUS, check_length};
use super::shared::strokes::Strokes;
use super::shared::study::Study;
use super::shared::{PAINT_HEIGHT, SEED, anchored, halving, unmarked};
use crate::{Content, Dial, Effect, Error, Frame, GraphBuilder, Handle, Hints, Param, PassBuilder, Stage};

pub(super) static EFFECT: Effect = Effect::new(
    "brush",
    "Repaints the picture in strokes that stick to surfaces",
    &[
        Param::length(
            "size",
            [8.0, 128.0],
            32.0,
            "Width of the broad strokes; those on empty ground are twice as wide",
        ),
        Param::number("length", [1.0, 8.0], 2.8, "Length of a stroke, in widths"),
        Param::integer("layers", [1, 4], 2, "Each further layer has strokes of half the size"),
        Param::number("detail", [0.0, 1.0], 0.5, "How readily finer strokes are used")
            .follows(Dial::Detail, 0.45)
            .neutral_at(1.0),
        Param::number("looseness", [0.0, 1.0], 0.5, "How far strokes run over edges, and how many edges are lost")
            .follows(Dial::Detail, -0.3)
            .neutral_at(0.0),
        Param::number(
            "boldness",
            [0.0, 1.0],
            0.0,
            "How far strokes keep their own shape, and cover small things and clutter",
        )
        .neutral_at(0.0),
        Param::number("curve", [0.0, 1.0], 0.5, "How far strokes bend with the forms of the picture"),
        Param::number("order", [0.0, 1.0], 0.0, "How far strokes keep to one slant, whatever the forms"),
        Param::number("taper", [0.0, 1.0], 0.0, "0 is a flat brush, and 1 a pointed one").when(paints),
        Param::number("variation", [0.0, 1.0], 0.4, "How much strokes differ in value and warmth")
            .when(paints)
            .neutral_at(0.0),
        Param::number(
            "broken",
            [0.0, 1.0],
            0.0,
            "Splits each colour into touches of its neighbours on the colour wheel",
        )
        .neutral_at(0.0),
        Param::number("passages", [0.0, 1.0], 0.0, "Divides empty ground into large areas, each of its own colour")
            .when(paints)
            .neutral_at(0.0),
        Param::number("blending", [0.0, 1.0], 0.0, "How far a stroke melts into the paint beneath it").when(paints),
        Param::number("bristles", [0.0, 1.0], 0.5, "Streaks along each stroke").when(paints).neutral_at(0.0),
        Param::number("dryness", [0.0, 1.0], 0.4, "How ragged a stroke's end and sides are").when(paints),
        Param::number("tooth", [0.0, 1.0], 0.0, "How much strokes skip over the grain of the sheet, as chalk does")
            .when(paints),
        Param::color("ground", [0xd9, 0xb9, 0x8c], "Colour of the sheet under the strokes")
            .when(|stage| paints(stage) && stage.number("bare") > 0.0),
        Param::number("bare", [0.0, 1.0], 0.0, "How much of that ground shows between strokes").when(paints),
        Param::number("opacity", [0.0, 1.0], 1.0, "How fully the strokes cover the picture").when(paints),
        Param::switch("paints", true, "If not, its strokes only shape the washes of a later `watercolor`"),
        SEED,
    ],
    build,
)
.with_hints(hints);

const STREAK_TABLE: [u32; 2] = [256, 1024];
/// The distance between strokes, in their widths.
const SPREAD: f32 = 1.12;
/// The lay-in covers empty ground, and the next layer needs to cover only some of that again.
const LAY_IN: Layer = Layer { level: -1.0, always: 2.0, is_requested: false };
const BLOCK_IN: Layer = Layer { level: 0.0, always: 0.75, is_requested: false };
/// The layers of each finishing coat, by their levels below the finest steady one.
const FINISHING_COATS: [&[f32]; 3] = [&[-1.25], &[-0.25], &[0.625, FINEST_FINISH]];
const FINEST_FINISH: f32 = 1.375;
/// In pixels at the reference height: a texel of the undercoat, and of the canvas as a finishing coat sees it.
const UNDERCOAT_TEXEL: f32 = 8.0;
const CANVAS_TEXEL: f32 = 2.0;

/// Where the host asks for detail, strokes are this wide in a picture of the usual height: small enough for an eye.
const REQUESTED_SIZE: f32 = 5.0;
const USUAL_HEIGHT: f32 = 1080.0;
/// The paint is thinner there too, the more so where the picture has too few pixels for such strokes.
const THINNING_PER_PIXEL: f32 = 0.06;
const MOST_THINNING: f32 = 0.6;

/// The names under which the canvas reads each coat's paint and relief.
const COAT_NAMES: [[&str; 2]; 4] =
    [["paint", "relief"], ["paint1", "relief1"], ["paint2", "relief2"], ["paint3", "relief3"]];

fn paints(stage: &Stage) -> bool {
    stage.switch("paints")
}

fn hints(stage: &Stage) -> Hints {
    Hints { covers: paints(stage) && stage.number("opacity") == 1.0, has_finish: paints(stage), ..Hints::default() }
}

fn hand_of(stage: &Stage) -> Hand {
    Hand {
        size: stage.number("size"),
        length: stage.number("length"),
        spread: SPREAD,
        finest: stage.number("layers") - 1.0,
        tolerance: 1.0,
        seed: stage.number("seed"),
        detail: stage.number("detail"),
        curve: stage.number("curve"),
        order: stage.number("order"),
        looseness: stage.number("looseness"),
        boldness: stage.number("boldness"),
        touches: stage.number("broken"),
    }
}

/// The layer for the host's picture of detail. It keeps to the least that can be seen, where others fade out.
fn requested_layer(hand: Hand, usual_pixel: f32) -> Layer {
    let wanted = (hand.size / (REQUESTED_SIZE * usual_pixel)).log2().max(hand.finest + 1.0);
    let level = wanted.min((hand.spacing_at(0.0) / FULLY_VISIBLE_SPACING).log2()).max(0.0);
    Layer { is_requested: true, ..Layer::at(level) }
}

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let hand @ Hand { finest, .. } = hand_of(stage);
    check_length(stage, "size", hand.size, MAX_RADIUS, "lower it")?;
    let usual_pixel = Frame::seen_height(graph.frame().picture_size) as f32 / USUAL_HEIGHT;
    let (direction, requested) = (graph.direction(), requested_layer(hand, usual_pixel));
    let finer = (1..=finest as u8).map(|level| Layer::at(level.into()));
    let layers: Vec<_> = [LAY_IN, BLOCK_IN].into_iter().chain(finer).chain(direction.map(|_| requested)).collect();

    let subject = Subject::of(graph, source, hand)?;
    let steady = Strokes::steady(graph, "", hand, &layers, subject.fitter(None))?;
    graph.share(steady);
    if !paints(stage) {
        return Ok(source);
    }
    let mut easel = Easel::new(graph, stage, subject)?;
    easel.paint(graph, "", &steady)?;

    let finish = graph.frame().finish;
    for (number, levels) in (1..).zip(FINISHING_COATS).filter(|_| finish.is_some()) {
        let prefix = &format!("finish{number}_");
        let shrink = halving::shrink_for(graph, CANVAS_TEXEL);
        let canvas = easel.canvas(graph.pass(&format!("{prefix}canvas")), Showing::Canvas).shrink([shrink; 2]).add()?;
        // The last coat brings back what a filter before the brush has lost, such as an eye.
        let is_restoring = number == FINISHING_COATS.len() && unmarked::is_unmarked(graph, source);
        let mut subject = subject;
        subject.fine = graph.shared::<Study>().filter(|_| is_restoring).map_or(subject.fine, |study| study.picture);
        let layers: Vec<_> = levels.iter().map(|below| Layer::at(finest + below)).collect();
        let hand = Hand { finest: finest + FINEST_FINISH, ..hand };
        let strokes = Strokes::finishing(graph, prefix, hand, &layers, subject.fitter(Some(canvas)))?;
        easel.paint(graph, prefix, &strokes)?;
    }

    let thinning = (THINNING_PER_PIXEL * hand.width_at(requested.level) / usual_pixel).min(MOST_THINNING);
    let result = Outcome { direction, thinning, finish: finish.unwrap_or(0.0) };
    let height = easel.canvas(graph.pass("height"), Showing::Height(result));
    let height = height.writes(Content::Scalar, TextureFormat::R16Float).add()?;
    graph.publish(PAINT_HEIGHT, height);
    easel.canvas(graph.pass("color"), Showing::Color(result, source)).add()
}

#[derive(Clone, Copy, Default)]
struct Outcome {
    direction: Option<Handle>,
    thinning: f32,
    finish: f32,
}

#[derive(Clone, Copy)]
enum Showing {
    /// The paint alone, for the next coat to look at.
    Canvas,
    Height(Outcome),
    /// Over this source.
    Color(Outcome, Handle),
}

/// The coats so far, and what they are painted with.
struct Easel<'s> {
    stage: &'s Stage,
    subject: Subject,
    undercoat: Handle,
    sheet: Handle,
    noise: Handle,
    streaks: Handle,
    is_scene: bool,
    is_opaque: bool,
    /// Whether the source is plain enough to show between the strokes as it is.
    is_simplified: bool,
    /// The paint and the relief of each.
    coats: Vec<[Handle; 2]>,
}

impl<'s> Easel<'s> {
    fn new(graph: &mut GraphBuilder, stage: &'s Stage, subject: Subject) -> Result<Self, Error> {
        let streaks = graph.pass("streaks").wgsl(shaders::STREAKS).table(STREAK_TABLE);
        Ok(Self {
            streaks: streaks.writes(Content::Data, TextureFormat::Rgba8Unorm).cached().add()?,
            undercoat: halving::reduce(graph, "reduced", subject.broad, UNDERCOAT_TEXEL)?,
            sheet: paper::shared_sheet(graph, Surface::Canvas)?,
            noise: anchored::noise(graph, stage)?,
            is_scene: graph.frame().has_depth,
            is_opaque: graph.frame().is_opaque(),
            is_simplified: unmarked::is_simplified(graph),
            coats: Vec::new(),
            stage,
            subject,
        })
    }

    fn paint(&mut self, graph: &mut GraphBuilder, prefix: &str, strokes: &Strokes) -> Result<(), Error> {
        const READS_PER_COAT: f32 = 12.0;
        let direction = graph.direction();
        let (paint, [relief]) = strokes
            .draw(graph.pass(&format!("{prefix}paint")))
            .wgsl(shaders::STROKES)
            .constant("IS_SCENE", self.is_scene)
            .read("streaks", self.streaks)
            .read("sheet", self.sheet)
            .read("noise", self.noise)
            .read_optional("direction", direction)
            .params_of(self.stage, &["size", "passages", "taper", "variation", "broken"])
            .params_of(self.stage, &["blending", "bristles", "dryness", "tooth"])
            .blend(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING)
            .writes(Content::Paint, TextureFormat::Rgba16Float)
            .reads_per_pixel(READS_PER_COAT)
            .add_with([(&format!("{prefix}relief"), TextureFormat::Rg16Float)])?;
        self.coats.push([paint, relief]);
        Ok(())
    }

    fn canvas<'g>(&self, pass: PassBuilder<'g>, showing: Showing) -> PassBuilder<'g> {
        let (outcome, source, is_height) = match showing {
            Showing::Canvas => (Outcome { finish: 1.0, ..Outcome::default() }, None, false),
            Showing::Height(outcome) => (outcome, None, true),
            Showing::Color(outcome, source) => (outcome, Some(source), false),
        };
        let is_sharp = source.is_some() && self.is_simplified;
        let is_blurred = !is_sharp || outcome.direction.is_some();
        let pass = COAT_NAMES.iter().enumerate().fold(pass, |pass, (index, [paint, relief])| {
            let coat = self.coats.get(index);
            let pass = pass.read_optional(paint, coat.map(|[paint, _]| *paint));
            pass.read_optional(relief, coat.map(|[_, relief]| *relief).filter(|_| is_height || !self.is_opaque))
        });
        (self.subject.detail.bind(pass))
            .wgsl(shaders::CANVAS)
            .constant("IS_SCENE", self.is_scene)
            .constant("IS_SHARP", is_sharp)
            .constant("WRITES_HEIGHT", is_height)
            .read_optional("source", source)
            .read_optional("sheet", source.map(|_| self.sheet))
            .read_optional("streaks", source.filter(|_| self.is_opaque).map(|_| self.streaks))
            .read_optional("undercoat", (!is_height && is_blurred).then_some(self.undercoat))
            .read_optional("noise", (!is_height).then_some(self.noise))
            .read_optional("direction", outcome.direction)
            .param("thinning", outcome.thinning)
            .param("finish", outcome.finish)
            .params_of(self.stage, &["size", "passages", "ground", "bare", "opacity", "tooth"])
            .reach(2.0)
    }
}
