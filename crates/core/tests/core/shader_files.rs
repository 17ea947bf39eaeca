//! A WGSL file as an effect.

use painterly_core::{ParamKind, Style, Unit, Value};

use crate::support::{Picture, gpu, grey};

const GAIN: &str = "// Dims it.
struct Params {
    gain: f32, // 0..2 = 0.5 How bright
}
fn shade(pixel: vec2i) -> vec4f { return load_source(pixel) * vec4f(vec3f(params.gain), 1.0); }";

fn naming(values: &str) -> Style {
    Style::from_json(&format!(r#"{{"effects": [{{{values} "type": "shader", "file": "a.wgsl"}}]}}"#)).unwrap()
}

fn painted(style: &Style) -> f64 {
    (gpu().paint(&Picture::flat(4, 4, grey(0.5)), style).mean().x * 100.0).round() / 100.0
}

#[test]
fn values_that_were_set_outlast_a_reload_and_the_others_follow_the_file() {
    let (mut unset, mut set) = (naming(""), naming(r#""gain": 1.5,"#));
    for (text, expected) in [(GAIN.to_owned(), [0.25, 0.75]), (GAIN.replace("= 0.5", "= 1"), [0.5, 0.75])] {
        let painted = [&mut unset, &mut set].map(|style| style.set_shader("a.wgsl", &text).map(|()| painted(style)));
        assert_eq!(painted, expected.map(Ok));
    }
    set.set_shader("a.wgsl", "fn shade(pixel: vec2i) -> vec4f { return load_source(pixel); }").unwrap();
    assert_eq!((painted(&set), Style::from_json(&set.to_json()).unwrap()), (0.5, naming(r#""gain": 1.5,"#)));
    set.set_shader("a.wgsl", GAIN).unwrap();
    assert_eq!(painted(&set), 0.75);
}

#[test]
fn a_mistake_names_its_line_and_leaves_the_style_as_it_was() {
    let mut style = naming("");
    style.set_shader("a.wgsl", GAIN).unwrap();
    for (right, wrong, start) in [
        ("params.gain", "params.gian", "a.wgsl:5: "),
        ("gain: f32,", "gain f32,", "a.wgsl:3: "),
        ("return load_source(pixel) * vec4f(vec3f(params.gain), 1.0);", "", "a.wgsl:5: "),
        ("// Dims it.", "import painterly::common::nois::hash;", "a.wgsl:1: "),
        ("= 0.5", "= 7", "a.wgsl:3: `gain` needs a default that is a number from 0 to 2"),
        ("0..2", "2..0", "a.wgsl:3: `gain` needs a range"),
        ("fn shade", "fn paint", "a.wgsl: "),
    ] {
        for line_end in ["\n", "\r\n"] {
            let error = style.set_shader("a.wgsl", &GAIN.replace(right, wrong).replace('\n', line_end)).unwrap_err();
            assert!(error.to_string().starts_with(start) && !error.to_string().contains('\n'), "{wrong}: {error}");
        }
    }
    assert_eq!(painted(&style), 0.25);
    let error = naming(r#""gian": 1,"#).set_shader("a.wgsl", GAIN).unwrap_err();
    assert!(error.to_string().contains("did you mean `gain`"), "{error}");
}

#[test]
fn comments_give_each_kind_of_parameter() {
    let text = "struct Params {
        // 1..64px = 8, Its size
        size: f32,
        plain: f32,
        tint: vec3f, // = #ff8000
        count: i32,  // 1 .. 9 = 3
        is_on: u32,  // = true Whether it is
    }
    fn shade(pixel: vec2i) -> vec4f { return load_height(pixel) + view_depth(pixel) * params.size; }";
    let mut style = naming("");
    style.set_shader("a.wgsl", text).unwrap();
    let params = &style.stages()[0].effect().params()[1..];
    let defaults: Vec<_> = params.iter().map(|param| param.default_value()).collect();
    assert_eq!(defaults, [8.into(), 0.5.into(), Value::Color([255, 128, 0]), 3.into(), true.into()]);
    assert!(matches!(params[0].kind(), ParamKind::Number { min: 1.0, max: 64.0, unit: Unit::Pixels, .. }));
    assert_eq!((params[0].help(), params[3].allowed().as_str()), ("Its size", "a whole number from 1 to 9"));
}
