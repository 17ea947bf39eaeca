//! The controls for what is painted: a scene's light and surroundings, or a picture's borders.

use egui::{ComboBox, Slider, SliderClamping, Ui};
use painterly_assets::{Source, Up};
use painterly_scene::{Background, Lighting};

use super::widgets::{heading, row};
use crate::state::session::Session;

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let Some(document) = &mut session.document else { return };
    let (facts, mut wants_spin) = (facts(&document.source), session.is_spinning);
    if let Some(view) = &mut document.view {
        heading(ui, "Scene");
        lighting(ui, &mut view.lighting);
        (session.options.background, session.options.no_ground) = (view.lighting.background, !view.lighting.ground);
        let (mut up, mut fov) = (view.orbit.up, view.orbit.fov);
        row(ui, "field of view", "Vertical", |ui, label| {
            if ui.add(degrees(&mut fov, 5.0..=120.0)).labelled_by(label).changed() {
                document.steer(|orbit, _| orbit.fov = fov);
            }
        });
        row(ui, "up axis", "The file's axis that points up", |ui, _| {
            if [(Up::Y, "Y"), (Up::Z, "Z")]
                .map(|(axis, name)| ui.selectable_value(&mut up, axis, name).changed())
                .contains(&true)
            {
                document.set_up(up);
            }
            ui.add_space(24.0);
            ui.checkbox(&mut wants_spin, "spin").on_hover_text("Turn the model (R)");
        });
    } else {
        heading(ui, "Picture");
        ui.checkbox(&mut session.options.wrap, "wrap borders").on_hover_text("Keeps a seamless texture seamless");
    }
    ui.weak(facts);
    for warning in document.source.warnings() {
        ui.colored_label(ui.visuals().warn_fg_color, warning);
    }
    if wants_spin != session.is_spinning {
        session.toggle_spin();
    }
}

fn degrees(value: &mut f32, range: std::ops::RangeInclusive<f32>) -> Slider<'_> {
    Slider::new(value, range)
        .clamping(SliderClamping::Edits)
        .suffix("°")
        .custom_formatter(|number, _| format!("{number:.0}"))
}

fn lighting(ui: &mut Ui, lighting: &mut Lighting) {
    let [azimuth, elevation] = &mut lighting.sun;
    for (name, value, range) in [("sun direction", azimuth, -180.0..=180.0), ("sun height", elevation, 0.0..=90.0)] {
        row(ui, name, "Where the sun stands", |ui, label| drop(ui.add(degrees(value, range)).labelled_by(label)));
    }
    row(ui, "background", "What lies behind the scene", |ui, label| {
        let color = if let Background::Color(color) = lighting.background { color } else { [0xf2, 0xee, 0xe4] };
        let options = [
            (Background::Studio, "studio"),
            (Background::Color(color), "colour"),
            (Background::Transparent, "transparent"),
        ];
        let current = options.iter().find(|(option, _)| *option == lighting.background).map_or("", |(_, name)| name);
        let combo = ComboBox::from_id_salt("background").selected_text(current).show_ui(ui, |ui| {
            for (option, name) in options {
                ui.selectable_value(&mut lighting.background, option, name);
            }
        });
        combo.response.labelled_by(label);
        if let Background::Color(color) = &mut lighting.background {
            ui.color_edit_button_srgb(color);
        }
    });
    row(ui, "ground", "A ground that takes the shadow", |ui, label| {
        drop(ui.checkbox(&mut lighting.ground, "").labelled_by(label))
    });
}

fn facts(source: &Source) -> String {
    match source {
        Source::Scene(scene) => format!("{} triangles, {} materials", scene.triangles(), scene.materials().len()),
        Source::Picture(picture) => format!("{}×{} pixels", picture.size()[0], picture.size()[1]),
    }
}
