//! The settings that work on a whole style.

use painterly_core::{Dial, Encoding, Frame, Graph, Input, Style};
use wgpu::TextureFormat;

use crate::support::{Picture, effect, gpu, grey};

fn turned(style: &Style, dial: Dial, value: f32) -> Style {
    let mut style = style.clone();
    style.set(dial.param().name(), value).unwrap();
    style
}

#[test]
fn dials_are_stored_only_when_turned_and_refuse_what_is_out_of_range() {
    let json = r#"{"strength": 1.4, "stroke_size": 0.5, "detail": 0, "color": "2", "effects": [{"type": "detail"}]}"#;
    let mut style = Style::from_json(json).unwrap();
    assert_eq!(Dial::ALL.iter().map(|dial| style.dial(*dial)).collect::<Vec<_>>(), [1.4, 0.5, 0.0, 2.0]);
    assert_eq!(Style::from_json(&style.to_json()).unwrap(), style);
    assert!(!Style::builtin("oil").unwrap().to_json().contains("stroke_size"));
    assert!(style.set("stroke_size", 0.0).is_err() && style.set("color", f32::NAN).is_err());
    assert!(Style::from_json(r#"{"strength": 9}"#).unwrap_err().to_string().contains("strength"));
}

#[test]
fn stroke_size_scales_the_marks_but_not_the_paper() {
    let stages = turned(&Style::builtin("oil").unwrap(), Dial::StrokeSize, 2.0).stages_at(540, 0.0);
    let number = |id: &str, name| stages.iter().find(|stage| stage.id() == id).unwrap().number(name);
    assert_eq!([number("brush", "size"), number("paper", "scale")], [58.0, 2.5]);
}

#[test]
fn every_dial_moves_every_painted_style_its_own_way() {
    let (mut gpu, photo) = (gpu(), Picture::busy(200, 540, 5));
    let brightness = |picture: &Picture| picture.map(|color| grey(color.truncate().element_sum() / 3.0));
    for name in Style::builtin_names().filter(|name| *name != "none") {
        let style = Style::builtin(name).unwrap();
        let mut at = |dial, values: [f32; 2]| values.map(|value| gpu.paint(&photo, &turned(&style, dial, value)));
        let [pale, rich] = at(Dial::Color, [0.3, 1.7]).map(|painted| painted.mean_square_error(&brightness(&painted)));
        assert!(rich > 1.5 * pale, "{name}: colour {pale:e} to {rich:e}");
        for (dial, values) in [(Dial::StrokeSize, [0.6, 2.0]), (Dial::Detail, [2.0, 0.0])] {
            let [fine, broad] = at(dial, values).map(|painted| painted.mean_square_error(&photo));
            // A pencil drawing is far from a coloured picture however fine it is.
            assert!(
                if name == "pencil" { fine != broad } else { fine < broad },
                "{name}: {dial:?} {fine:e} to {broad:e}"
            );
        }
    }
}

#[test]
fn the_strength_of_a_style_multiplies_that_of_the_input() {
    let (mut gpu, photo) = (gpu(), Picture::busy(64, 64, 2));
    let (color, style) = (gpu.upload(&photo, TextureFormat::Rgba8Unorm), effect("kuwahara radius=8"));
    let input = Input::new(&color).encoding(Encoding::Srgb);
    let expected = gpu.paint_input(&input.clone().strength(0.25), &style);
    let own = gpu.paint_input(&input, &turned(&style, Dial::Strength, 0.25));
    let both = gpu.paint_input(&input.strength(0.5), &turned(&style, Dial::Strength, 0.5));
    assert_eq!([own, both].map(|painted| painted.largest_difference(&expected)), [0.0; 2]);
}

#[test]
fn a_blur_is_idle_exactly_where_it_changes_nothing() {
    let mut gpu = gpu();
    gpu.painter.keep_passes(["kuwahara.tensor", "kuwahara.tensor_blurred"]);
    for (sigma, is_idle) in [(0.7, true), (2.0, false)] {
        let style = effect(&format!("kuwahara tensor_sigma={sigma}"));
        gpu.paint(&Picture::busy(64, 64, 1), &style);
        let [sharp, blurred] = ["tensor", "tensor_blurred"]
            .map(|part| gpu.download(gpu.painter.pass_texture(&format!("kuwahara.{part}")).unwrap()));
        let graph = Graph::new(&style, &Frame::new([64, 64], TextureFormat::Rgba8Unorm)).unwrap();
        let is_said = graph.pass("kuwahara.tensor_blurred").unwrap().is_idle();
        assert_eq!((is_said, sharp.mean_square_error(&blurred) < 1e-6 * sharp.variance()), (is_idle, is_idle));
    }
    gpu.painter.keep_passes::<&str>([]);
}
