//! A host's own effect goes through the same door as ours.

use painterly_core::{Effect, Error, Frame, Graph, GraphBuilder, Handle, Input, Output, Param, PassBuilder, Style};
use wgpu::TextureFormat;

use crate::support::{Picture, effect, gpu};

const SCALE: &str = "struct Params { gain: f32 }
    fn shade(pixel: vec2i) -> vec4f { return load_source(pixel) * vec4f(vec3f(params.gain), 1.0); }";

static DIM: Effect = Effect::new("dim", "", &[Param::number("gain", [0.0, 1.0], 0.5, "")], |graph, stage, picture| {
    let first = graph.pass("first").wgsl(SCALE).read("source", picture).params_of(stage, &["gain"]).add()?;
    graph.pass("second").wgsl(SCALE).read("source", first).params_of(stage, &["gain"]).add()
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
fn its_parameters_are_laid_out_as_its_wgsl_declares_them() {
    static MIXED: Effect = Effect::new("mixed", "", &[], |graph, _, _| {
        let wgsl = "struct Inner { count: u32, @size(12) shift: i32 }
            struct Params { first: f32, turn: mat3x3f, inner: array<Inner, 2>, rows: array<vec3f, 2> }
            fn shade(pixel: vec2i) -> vec4f {
                let whole = f32(params.inner[1].count) + f32(params.inner[1].shift);
                return vec4f(params.first * whole, params.turn[2].y, params.rows[1].x, 1.0);
            }";
        let pass = graph.pass("p").wgsl(wgsl).param("rows", [[0.0; 3], [0.75, 0.0, 0.0]]).param("first", 0.125);
        let pass = pass.param("turn", [[0.0; 3], [0.0; 3], [0.0, 0.5, 0.0]]).param("inner[0].count", 0);
        pass.param("inner[0].shift", 0).param("inner[1].count", 5).param("inner[1].shift", -3).add()
    });
    let mut style = Style::new();
    style.push(&MIXED).unwrap();
    let expected = Picture::flat(4, 4, glam::DVec4::new(0.25, 0.5, 0.75, 1.0));
    assert!(gpu().paint(&Picture::busy(4, 4, 1), &style).largest_difference(&expected) < 1e-3);
}

#[test]
fn its_mistakes_are_errors() {
    const GAIN: Param = Param::number("gain", [0.0, 1.0], 0.5, "");
    fn scaled(graph: &mut GraphBuilder, picture: Handle) -> PassBuilder<'_> {
        graph.pass("p").wgsl(SCALE).read("source", picture)
    }
    const VERTEX: &str = "@vertex fn vertex() -> @builtin(position) vec4f { return vec4f(1.0); }";
    const FRAGMENT: &str = "@fragment fn fragment() -> @location(0) vec4f { return vec4f(1.0); }";
    fn drawn(graph: &mut GraphBuilder, vertex: &'static str, fragment: &'static str) -> Result<Handle, Error> {
        let sums = graph.pass("sums").wgsl(vertex).wgsl(fragment).instances(3, 1).add()?;
        scaled(graph, sums).param("gain", 1.0).add()
    }
    static MISTAKES: [(Effect, &str); 20] = [
        (
            Effect::new("t", "", &[], |graph, _, _| {
                let color = wgpu::BlendComponent { src_factor: wgpu::BlendFactor::Constant, ..Default::default() };
                graph.pass("p").instances(3, 1).blend(wgpu::BlendState { color, alpha: color }).add()
            }),
            "its blending uses a constant",
        ),
        (
            Effect::new("u", "", &[], |graph, _, _| {
                drawn(graph, VERTEX, "@fragment fn fragment() -> @location(8) vec4f { return vec4f(1.0); }")
            }),
            "`@location` is too high",
        ),
        (Effect::new("p", "", &[], |graph, _, _| drawn(graph, "", FRAGMENT)), "no entry point `@vertex fn vertex`"),
        (
            Effect::new("q", "", &[], |graph, _, _| {
                drawn(
                    graph,
                    "@vertex fn vertex(@location(0) at: vec4f) -> @builtin(position) vec4f { return at; }",
                    FRAGMENT,
                )
            }),
            "no vertex buffers",
        ),
        (
            Effect::new("r", "", &[], |graph, _, _| {
                drawn(graph, VERTEX, "@fragment fn fragment(@location(2) c: vec4f) -> @location(0) vec4f { return c; }")
            }),
            "`fragment` takes `@location(2)`",
        ),
        (
            Effect::new("s", "", &[], |graph, _, _| {
                drawn(graph, VERTEX, "@fragment fn fragment() -> @location(0) vec4u { return vec4u(1); }")
            }),
            "make it a `vec4f`",
        ),
        (
            Effect::new("m", "", &[], |graph, _, picture| {
                scaled(graph, picture).shortcut("A", 0, &[0, 1, 2, 3, 4]).shortcut("B", 0, &[0, 1, 2, 3]).add()
            }),
            "more than 16 combinations",
        ),
        (
            Effect::new("n", "", &[], |graph, _, _| graph.pass("p").depth_test(wgpu::CompareFunction::Less).add()),
            "need geometry",
        ),
        (
            Effect::new("o", "", &[], |graph, _, _| {
                let pass = graph.pass("first").wgsl(VERTEX).wgsl(FRAGMENT).instances(3, 1);
                let (_, [second]) = pass.add_with([("second", TextureFormat::R8Unorm)])?;
                scaled(graph, second).param("gain", 1.0).add()
            }),
            "writes nothing to `@location(1)`",
        ),
        (
            Effect::new("f", "", &[GAIN], |graph, stage, picture| {
                scaled(graph, picture).param("gain", stage.number("gian")).add()
            }),
            "no parameter of `f` called `gian`; did you mean `gain`",
        ),
        (
            Effect::new("g", "", &[GAIN], |graph, stage, picture| {
                scaled(graph, picture).param("gain", stage.switch("gain")).add()
            }),
            "reads `gain` as a switch",
        ),
        (
            Effect::new("h", "", &[], |graph, _, picture| scaled(graph, picture).param("gian", 1.0).add()),
            "no member of its `struct Params` called `gian`; did you mean `gain`",
        ),
        (
            Effect::new("i", "", &[], |graph, _, picture| scaled(graph, picture).param("gain", [1.0, 2.0]).add()),
            "the count of numbers in `params.gain` is 1, and it was given 2",
        ),
        (
            Effect::new("j", "", &[], |graph, _, picture| scaled(graph, picture).param("gain", 1.0).cached().add()),
            "cached, but reads a picture that changes",
        ),
        (
            Effect::new("k", "", &[], |graph, _, _| {
                graph.pass("p").wgsl("import painterly::common::nois::hash;").add()
            }),
            "did you mean `common::noise`",
        ),
        (
            Effect::new("l", "", &[], |graph, _, _| {
                let wgsl =
                    "struct Params { a: f32, b: f32 } fn shade(pixel: vec2i) -> vec4f { return vec4f(params.a); }";
                graph.pass("p").wgsl(wgsl).param("a", 1.0).add()
            }),
            "`params.b` has no value",
        ),
        (Effect::new("a", "", &[], |graph, _, _| graph.pass("p").wgsl("fn shade( {").add()), "wgsl:1:"),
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
        straight luma BRIGHTEST harmless frame bilinear inside picture_position vertex fragment Camera Frame";
    assert_eq!(declared.filter(|name| !is_patterned(name)).collect::<Vec<_>>().join(" "), expected);
}

#[test]
fn one_that_is_made_anew_at_each_save_leaves_no_pipelines_behind() {
    let (mut gpu, picture) = (crate::support::Gpu::new(wgpu::Backends::PRIMARY), Picture::busy(4, 4, 1));
    for save in 1..=5 {
        let wgsl = format!("fn shade(pixel: vec2i) -> vec4f {{ return vec4f(0.{save}); }}");
        let effect = Effect::from_closure("live".into(), String::new(), Vec::new(), move |graph, _, _| {
            graph.pass("color").wgsl(wgsl.clone()).add()
        });
        let mut style = Style::new();
        style.push(std::sync::Arc::new(effect)).unwrap();
        assert!((gpu.paint(&picture, &style).at(0, 0).x - f64::from(save) / 10.0).abs() < 1e-3);
        assert_eq!(gpu.painter.pipeline_count(), 1);
    }
}

#[test]
fn a_list_of_colours_is_saved_checked_and_handed_to_the_shader() {
    static INKS: Effect = Effect::new("inks", "", &[Param::colors("inks", 3, &[], "")], |graph, stage, _| {
        let wgsl = "struct Params { inks: array<vec3f, 3> }
            fn shade(pixel: vec2i) -> vec4f { return vec4f(params.inks[pixel.x], 1.0); }";
        graph.pass("color").wgsl(wgsl).params_of(stage, &["inks"]).add()
    });
    let json = r##"{"effects": [{"type": "inks", "inks": ["#ff0000", "#0000ff"]}]}"##;
    let mut style = Style::from_json_with(json, &[&INKS]).unwrap();
    assert_eq!(Style::from_json_with(&style.to_json(), &[&INKS]).unwrap(), style);
    let painted = gpu().paint(&Picture::busy(3, 1, 1), &style);
    assert_eq!([0, 1, 2].map(|x| painted.at(x, 0).z.round()), [0.0, 1.0, 1.0]);
    assert!(style.set("inks.inks", "#000000, #111111").is_ok() && style.set("inks.inks", "#000000,red").is_err());
    assert!(style.set("inks.inks", vec![[0; 3]; 4]).is_err());
}
