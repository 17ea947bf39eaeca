//! A host's own effect goes through the same door as ours.

use painterly_core::{Effect, Frame, Graph, Input, Output, Param, Style};
use wgpu::TextureFormat;

use crate::support::{Picture, effect, gpu};

const SCALE: &str = "struct Params { gain: f32 }
    fn shade(pixel: vec2i) -> vec4f { return load_source(pixel) * vec4f(vec3f(params.gain), 1.0); }";

static DIM: Effect = Effect::new("dim", "", &[Param::number("gain", [0.0, 1.0], 0.5, "")], |graph, stage, picture| {
    let first = graph.pass("first").wgsl(SCALE).read("source", picture).params(&[stage.number("gain")]).add()?;
    graph.pass("second").wgsl(SCALE).read("source", first).params(&[stage.number("gain")]).add()
});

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
fn its_mistakes_are_errors() {
    static MISTAKES: [(Effect, &str); 5] = [
        (Effect::new("a", "", &[], |graph, _, _| graph.pass("p").wgsl("fn shade( {").add()), "wgsl:1:"),
        (
            Effect::new("b", "", &[], |graph, _, picture| {
                graph.pass("p").wgsl(SCALE).read("source", picture).params(&[1.0, 2.0]).add()
            }),
            "room for 1 numbers, and it was given 2",
        ),
        (Effect::new("c", "", &[], |graph, _, _| Err(graph.error("too dark"))), "`c` cannot be built: too dark"),
        (
            Effect::new("d", "", &[Param::number("gain", [0.0, 1.0], 2.0, "")], |_, _, picture| Ok(picture)),
            "from 0 to 1",
        ),
        (Effect::new("e", "", &[Param::switch("id", true, "")], |_, _, picture| Ok(picture)), "a name that is taken"),
    ];
    let mut gpu = gpu();
    let [color, target] = [(); 2].map(|()| gpu.texture(4, 4, TextureFormat::Rgba8Unorm));
    for (effect, expected) in &MISTAKES {
        let mut style = Style::new();
        let error =
            style.push(effect).and_then(|_| gpu.run(&Input::new(&color), &Output::new(&target), &style)).unwrap_err();
        assert!(error.to_string().contains(expected), "{error}");
    }
}

/// A new name outside the prefix could clash with one in a host's effect.
#[test]
fn the_names_around_its_wgsl_stay_as_they_are() {
    static EMPTY: Effect = Effect::new("empty", "", &[], |graph, _, _| graph.pass("p").surface().add());
    let (mut style, mut frame) = (Style::new(), Frame::new([4, 4], TextureFormat::Rgba8Unorm));
    style.push(&EMPTY).unwrap();
    frame.has_mask = true;
    let wgsl = Graph::new(&style, &frame).unwrap().pass("empty").unwrap().wgsl().unwrap();
    let words: Vec<&str> = wgsl
        .lines()
        .filter(|line| !line.starts_with([' ', '/']))
        .flat_map(|line| line.split([' ', '(', ':']))
        .collect();
    let declared = words
        .windows(2)
        .filter(|pair| ["fn", "const", "struct", "var", "var<uniform>"].contains(&pair[0]))
        .map(|pair| pair[1]);
    let is_patterned = |name: &&str| {
        ["painterly_", "load_", "sample_", "size_", "texture_", "HAS_"].iter().any(|start| name.starts_with(start))
    };
    let expected = "stored_depth is_surface unproject view_position view_depth to_world world_position anchor_position \
        side_on_surface surface_slope direction_or_zero world_normal pixel_footprint WRAP OPAQUE srgb_encode srgb_decode \
        straight luma BRIGHTEST harmless Camera Frame frame bilinear inside picture_position vertex fragment";
    assert_eq!(declared.filter(|name| !is_patterned(name)).collect::<Vec<_>>().join(" "), expected);
}
