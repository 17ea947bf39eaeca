//! Style files.

use painterly_core::{Effect, Frame, Modulation, ParamKind, Style, Value, Wave};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::support::effect;

fn value_of(kind: ParamKind, part: f32, text: &str) -> Value {
    match kind {
        ParamKind::Number { min, max, .. } => (min + part * (max - min)).clamp(min, max).into(),
        ParamKind::Integer { min, max, .. } => (min + (part * (max - min) as f32) as u32).into(),
        ParamKind::Switch(_) => (part < 0.5).into(),
        ParamKind::Choice(options) => options[(part * options.len() as f32) as usize].into(),
        ParamKind::Color(_) => [7.0, 255.0, 90.0].map(|scale| (part * scale) as u8).into(),
        ParamKind::Colors { most, .. } => vec![[7, (part * 255.0) as u8, 90]; (part * most as f32) as usize].into(),
        _ => text.into(),
    }
}

fn any_style() -> impl Strategy<Value = Style> {
    let stage = (select(Effect::builtin()), prop::collection::vec(0.0f32..1.0, 16), ".{0,8}", any::<bool>());
    let wave = (any::<Index>(), any::<Index>(), select(Wave::ALL), [0.0f32..100.0, -50.0f32..50.0, -2.0f32..2.0]);
    let parts = (
        prop::option::of(16.0f32..9000.0),
        prop::collection::vec(stage, 1..8),
        prop::collection::vec(wave, 0..4),
        any::<Index>(),
    );
    parts.prop_map(|(height, stages, waves, moved)| {
        let mut style = Style::new();
        style.set_reference_height(height).unwrap();
        for (effect, parts, text, is_enabled) in stages {
            let id = style.push(effect).unwrap();
            style.set(&format!("{id}.enabled"), is_enabled).unwrap();
            for (param, part) in effect.params().iter().zip(parts) {
                style.set(&format!("{id}.{}", param.name()), value_of(param.kind(), part, &text)).unwrap();
            }
        }
        for (stage, param, wave, [hz, depth, phase]) in waves {
            let stage = stage.get(style.stages()).clone();
            let param = param.get(stage.effect().params());
            let mut modulation = Modulation::new(format!("{}.{}", stage.id(), param.name()));
            (modulation.wave, modulation.hz, modulation.depth, modulation.phase) = (wave, hz, depth, phase);
            // Until a shader's text has come, any name may turn out to be one of its numbers.
            let may_move = stage.lacks_shader() || matches!(param.kind(), ParamKind::Number { .. });
            assert_eq!(style.modulate(modulation).is_ok(), may_move);
        }
        let id = moved.get(style.stages()).id().to_owned();
        style.move_to(&id, 0).unwrap();
        style
    })
}

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn every_style_survives_save_and_load(style in any_style()) {
        prop_assert_eq!(Style::from_json(&style.to_json()).unwrap(), style);
    }
}

#[test]
fn files_of_format_1_open_whole_and_paint() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/styles");
    let photo = crate::support::Picture::busy(64, 48, 1);
    for name in ["version-1", "painterly", "oil", "watercolor", "gouache", "ink"] {
        let json = std::fs::read_to_string(folder.join(name).with_extension("json")).unwrap();
        let style = Style::from_json(&json).unwrap();
        let [written, read]: [serde_json::Value; 2] = [json, style.to_json()].map(|text| text.parse().unwrap());
        let [old, new] = [&written, &read].map(|file| file["effects"].as_array().unwrap());
        let is_kept = |(old, new): (&serde_json::Value, &serde_json::Value)| {
            old.as_object().unwrap().iter().all(|(key, value)| new[key] == *value)
        };
        assert!(old.len() == new.len() && old.iter().zip(new).all(is_kept), "{name}");
        assert!(
            ["modulate", "reference_height"].iter().all(|key| written[key].is_null() || written[key] == read[key]),
            "{name}"
        );

        let mut gpu = crate::support::gpu();
        let paper = gpu.upload(&photo, wgpu::TextureFormat::Rgba8Unorm);
        style.picture_names().iter().for_each(|name| gpu.painter.set_picture(name, &paper).unwrap());
        let painted = gpu.paint(&photo, &style);
        assert!(painted.psnr(&photo) < 40.0 && painted.variance() > 0.0, "{name}");
    }
}

#[test]
fn missing_keys_take_defaults_and_ids_are_numbered() {
    let style = Style::from_json(r#"{"effects": [{"type": "kuwahara"}, {"type": "kuwahara", "radius": 2}]}"#).unwrap();
    assert_eq!((style.get("kuwahara.radius").unwrap(), style.get("kuwahara2.radius").unwrap()), (&6.into(), &2.into()));
}

#[test]
fn each_mistake_is_named_with_what_would_be_right() {
    let too_many = format!(r#"{{"effects": [{}]}}"#, [r#"{"type": "blur"}"#; 65].join(","));
    for (json, expected) in [
        (r#"{"effects": [{"type": "kuwahara", "raduis": 2}]}"#, "did you mean `radius`"),
        (r#"{"effects": [{"type": "kuwahara", "radius": 65}]}"#, "`kuwahara.radius` must be a number from 0 to 64"),
        (r#"{"effects": [{"type": "kuwahara", "mode": "round"}]}"#, "one of anisotropic, generalized, classic"),
        (r#"{"effects": [{"type": "watercolour"}]}"#, "did you mean `watercolor`"),
        (r#"{"efects": []}"#, "did you mean `effects`"),
        (r#"{"version": 2, "new": 1}"#, "needs a newer painterly"),
        (r#"{"effects": [{"type": "blur"}], "modulate": [{"target": "blur.kernel"}]}"#, "a continuous parameter"),
        ("{\n  \"effects\": [,]\n}", "line 2, column 15"),
        (&too_many, "at most 64 effects"),
        (&" ".repeat(Style::MAX_JSON_BYTES + 1), "at most 1 MB"),
    ] {
        let error = Style::from_json(json).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn lengths_scale_with_the_reference_height_past_their_range() {
    let mut style = effect("kuwahara radius=40 hardness=3");
    assert_eq!(style.stages_at(2160, 0.0)[0].number("radius"), 40.0);
    style.set_reference_height(Some(1080.0)).unwrap();
    assert_eq!(["radius", "hardness"].map(|name| style.stages_at(2160, 0.0)[0].number(name)), [80.0, 3.0]);
}

#[test]
fn each_wave_has_its_shape() {
    let values = |wave| {
        let (mut style, mut modulation) = (effect("tonemap"), Modulation::new("tonemap.exposure"));
        (modulation.wave, modulation.hz, modulation.depth) = (wave, 1.0, 2.0);
        style.modulate(modulation).unwrap();
        [0.0, 0.125, 0.25, 0.75]
            .map(|seconds| (style.stages_at(1, seconds)[0].number("exposure") * 100.0).round() / 100.0)
    };
    assert_eq!(values(Wave::Sine), [0.0, 1.41, 2.0, -2.0]);
    assert_eq!(values(Wave::Triangle), [0.0, 1.0, 2.0, -2.0]);
    assert_eq!(values(Wave::Saw), [0.0, 0.5, 1.0, -1.0]);
    assert_eq!(values(Wave::Square), [2.0, 2.0, 2.0, -2.0]);
    let noise = values(Wave::Noise);
    assert!(noise.iter().all(|value| value.abs() <= 2.0) && noise[0] != noise[3] && (noise[0] - noise[1]).abs() < 0.2);
}

#[test]
fn a_saved_style_keeps_its_keys_in_order_and_its_numbers_short() {
    let written: String = effect("blur radius=0.1").to_json().split_whitespace().collect();
    let blur = r#"{"type":"blur","id":"blur","enabled":true,"radius":0.1,"kernel":"bell"}"#;
    assert_eq!(written, format!(r#"{{"version":1,"effects":[{blur}],"modulate":[]}}"#));
}

#[test]
fn a_style_is_read_as_people_edit_it() {
    let edited = r##"// mine
    { "version": "1", "reference_height": " 720", /* a note, with "quotes"
      over two lines */ "effects": [
        { "type": "paper", "scale": "7.5", "tint": "#102030", "picture": "a//b /*c*/,]\".png", }, # the sheet
      ], "modulate": [{ "target": "paper.relief", "hz": "2", },], } // the end"##;
    let plain = r##"{"reference_height": 720, "modulate": [{"target": "paper.relief", "hz": 2}],
        "effects": [{"type": "paper", "scale": 7.5, "tint": "#102030", "picture": "a//b /*c*/,]\".png"}]}"##;
    assert_eq!(Style::from_json(edited).unwrap(), Style::from_json(plain).unwrap());
    for (wrong, expected) in
        [("/* é\n */ {\n oops }", "line 3, column 2"), ("{} /* open", "line 1"), ("{\"a", "line 1")]
    {
        assert!(Style::from_json(wrong).unwrap_err().to_string().contains(expected), "{wrong}");
    }
    assert!(Style::from_json(r#"{"reference_height": "nan"}"#).is_err());
}

#[test]
fn built_in_styles_keep_the_ids_that_scripts_set() {
    for (name, ids) in [
        ("painterly", "kuwahara brush"),
        ("oil", "brush impasto"),
        ("gouache", "kuwahara palette brush"),
        ("pastel", "brush"),
        ("impressionist", "brush impasto"),
        ("watercolor", "kuwahara brush watercolor outline"),
        ("ink", "kuwahara palette watercolor hatching outline"),
        ("pencil", "kuwahara hatching outline"),
    ] {
        let style = Style::builtin(name).unwrap();
        for id in ids.split(' ').chain(["tonemap", "pigments", "detail", "accents", "paper"]) {
            assert!(style.stage(id).is_ok(), "{name} lacks {id}");
        }
    }
}

#[test]
fn lengths_follow_a_pictures_height_but_a_long_strips_width() {
    let sizes = [[1920, 1080], [1920, 240], [1080, 2520], [240, 960], [240, 1920]];
    assert_eq!(sizes.map(Frame::seen_height), [1080, 240, 2520, 480, 240]);
}
