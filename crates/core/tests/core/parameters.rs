//! No parameter is dead: each one that an effect declares changes the picture.

use painterly_core::{Effect, Encoding, Input, Param, ParamKind, Style, Value};
use wgpu::TextureFormat;

use crate::support::{Picture, Shot, effect, gpu};

/// The least change that counts, as a root mean square over the picture. Dither changes it by a little more.
const VISIBLE: f64 = 0.2 / 255.0;

/// Values other than the default. Every option of a choice has to make a difference.
fn other_values(param: &Param) -> Vec<Value> {
    match param.kind() {
        ParamKind::Number { min, max, default, .. } => {
            let further_end = if max - default > default - min { max } else { min };
            vec![(default + 0.9 * (further_end - default)).into()]
        }
        ParamKind::Integer { max, default, .. } => vec![(default + 2).min(max).into()],
        ParamKind::Switch(default) => vec![(!default).into()],
        ParamKind::Choice(options) => options[1..].iter().map(|option| (*option).into()).collect(),
        ParamKind::Color(default) => vec![default.map(|byte| byte ^ 0x80).into()],
        ParamKind::Colors { .. } => vec![vec![[20, 160, 60], [120, 30, 200]].into()],
        _ => vec!["own".into()],
    }
}

/// The effect at its defaults, and then with each option of each choice.
fn modes(declared: &Effect) -> Vec<Style> {
    let choices = declared.params().iter().filter(|param| matches!(param.kind(), ParamKind::Choice(_)));
    let settings =
        choices.flat_map(|param| other_values(param).into_iter().map(|value| format!("{}={value}", param.name())));
    let needed = (declared.name() == "brush").then(|| "bare=1".to_string());
    let settings = [String::new()].into_iter().chain(settings).chain(needed);
    let mut styles: Vec<Style> = settings.map(|setting| effect(&format!("{} {setting}", declared.name()))).collect();
    // It shows only through the effects after it.
    if declared.name() == "detail" {
        styles = vec![effect("detail vignette=0.4")];
        styles[0].push(Effect::named("watercolor").unwrap()).unwrap();
    }
    styles
}

#[test]
fn every_parameter_changes_the_picture_in_some_mode() {
    let (mut gpu, photo, mut shot) = (gpu(), Picture::busy(96, 72, 1), Shot::usual([96, 72]));
    shot.color = shot.color.remake(|x, y| shot.color.at(x, y).lerp(photo.at(x, y), 0.7));
    let [color, depth, own] =
        [&shot.color, &shot.depth, &photo].map(|picture| gpu.upload(picture, TextureFormat::Rgba32Float));
    gpu.painter.set_picture("own", &own).unwrap();
    let normals = gpu.upload(&Picture::busy(96, 72, 2).map(|color| color - 0.5), TextureFormat::Rgba32Float);
    let dusk = gpu.upload(&photo.map(|color| (0.4 * color).with_w(1.0)), TextureFormat::Rgba32Float);
    let inputs = [
        Input::new(&color).depth(&depth, shot.camera).normals(&normals).scene_referred(true),
        Input::new(&own),
        Input::new(&dusk),
    ];
    let inputs = inputs.map(|input| input.encoding(Encoding::Srgb));

    let mut dead = Vec::new();
    for declared in Effect::builtin() {
        for (param, value) in
            declared.params().iter().flat_map(|param| other_values(param).into_iter().map(move |v| (param, v)))
        {
            let path = format!("{}.{}", declared.name(), param.name());
            let is_alive = modes(declared).iter().filter(|mode| param.applies_to(&mode.stages()[0])).any(|mode| {
                let mut changed = mode.clone();
                changed.set(&path, value.clone()).unwrap();
                if changed.stages()[0].lacks_shader() {
                    changed.set_shader("own", "fn shade(pixel: vec2i) -> vec4f { return vec4f(1.0); }").unwrap();
                }
                inputs.iter().any(|input| {
                    gpu.paint_input(input, mode).mean_square_error(&gpu.paint_input(input, &changed)).sqrt() >= VISIBLE
                })
            });
            dead.extend((!is_alive).then(|| format!("{path}={value}")));
        }
    }
    assert!(dead.is_empty(), "these change nothing: {dead:?}");
}
