//! Puts an effect of its own between the built-in ones.
//!
//! `cargo run -p painterly-core --example custom_effect`

mod common;

use painterly_core::{Effect, Error, GraphBuilder, Handle, Input, Output, Painter, Param, Stage, Style, wgpu};

static HALFTONE: Effect = Effect::new(
    "halftone",
    "Shades with a printer's dots",
    &[
        Param::length("pitch", [2.0, 64.0], 16.0, "Distance between dots"),
        Param::number("strength", [0.0, 1.0], 0.35, "How dark the dots are"),
    ],
    build,
);

const WGSL: &str = "
struct Params { pitch: f32, strength: f32 }

fn shade(pixel: vec2i) -> vec4f {
    let color = load_source(pixel);
    let position = picture_position(pixel);
    let cell = vec2f(position.x + position.y, position.x - position.y) * (0.7071 / params.pitch);
    let radius = 0.6 * saturate(1.0 - luma(straight(color)));
    let cover = saturate((radius - length(fract(cell) - 0.5)) * params.pitch + 0.5);
    return vec4f(color.rgb * (1.0 - params.strength * cover), color.a);
}";

fn build(graph: &mut GraphBuilder, stage: &Stage, picture: Handle) -> Result<Handle, Error> {
    graph.pass("dots").wgsl(WGSL).read("source", picture).params_of(stage, &["pitch", "strength"]).add()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (device, queue) = common::open_device()?;
    let picture = common::landscape(&device, &queue);
    let target = common::texture(&device, wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::COPY_SRC);

    let mut style = Style::builtin("ink")?;
    style.insert(style.position("paper")?, &HALFTONE)?;
    style.set("halftone.pitch", 14.0)?;

    let mut painter = Painter::new(&device, &queue);
    let mut encoder = device.create_command_encoder(&Default::default());
    painter.paint(&mut encoder, &Input::new(&picture), &Output::new(&target), &style)?;
    let passes: Vec<&str> = painter.graph().iter().flat_map(|graph| graph.passes()).map(|pass| pass.name()).collect();
    println!("passes: {}", passes.join(", "));
    common::submit_and_save((&device, &queue), encoder, &target, "custom_effect.png")
}
