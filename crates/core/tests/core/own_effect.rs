//! A host's own effect goes through the same door as ours.

use painterly_core::{Effect, Error, Input, Output, Param, Style};
use wgpu::TextureFormat;

use crate::support::{Picture, effect, gpu};

const SCALE: &str = "struct Params { gain: f32 }
    fn shade(pixel: vec2i) -> vec4f { return load_source(pixel) * vec4f(vec3f(params.gain), 1.0); }";

static DIM: Effect = Effect::new("dim", "", &[Param::number("gain", [0.0, 1.0], 0.5, "")], |graph, stage, picture| {
    let first = graph.pass("first").wgsl(SCALE).read("source", picture).params(&[stage.number("gain")]).add()?;
    graph.pass("second").wgsl(SCALE).read("source", first).params(&[stage.number("gain")]).add()
});

static BROKEN: Effect = Effect::new("broken", "", &[], |graph, _, _| graph.pass("only").wgsl("fn shade( {").add());

#[test]
fn it_runs_between_ours_shows_among_the_passes_and_is_saved() {
    let json = r#"{"effects": [{"type": "blur"}, {"type": "dim", "gain": 0.8}, {"type": "tonemap"}]}"#;
    let style = Style::from_json_with(json, &[&DIM]).unwrap();
    assert_eq!(Style::from_json_with(&style.to_json(), &[&DIM]).unwrap(), style);

    let (mut gpu, picture) = (gpu(), Picture::busy(24, 16, 1));
    let blurred = gpu.paint(&picture, &effect("blur"));
    assert!(gpu.paint(&picture, &style).largest_difference(&blurred.map(|color| (color * 0.64).with_w(1.0))) < 3e-3);
    let names: Vec<_> = gpu.painter.graph().unwrap().passes().map(|pass| pass.name()).collect();
    assert_eq!(names, ["input", "blur.x", "blur", "dim.first", "dim", "tonemap"]);
}

#[test]
fn its_broken_wgsl_is_an_error_that_shows_the_place() {
    let mut gpu = gpu();
    let [color, target] = [(); 2].map(|()| gpu.texture(4, 4, TextureFormat::Rgba8Unorm));
    let mut style = Style::new();
    style.push(&BROKEN).unwrap();
    let error = gpu.run(&Input::new(&color), &Output::new(&target), &style).unwrap_err();
    assert!(matches!(error, Error::Pass { .. }) && error.to_string().contains("wgsl:1:"), "{error}");
}
