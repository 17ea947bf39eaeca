//! The controls for what is painted: a scene's light and surroundings, or a picture's borders.

use egui::{ComboBox, Slider, SliderClamping, Ui};
use painterly_assets::{Source, Up};
use painterly_scene::{Backdrop, Background, Light, Lighting, Set};

use super::widgets::{hint, named, row};
use crate::state::document::Document;
use crate::state::session::Session;
use crate::state::tasks::FileRequest;

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    if session.document.as_ref().is_some_and(|document| document.view.is_some()) {
        let how = if session.has_touch_screen {
            "Two fingers move it and zoom."
        } else {
            "Shift moves it, and the wheel zooms."
        };
        hint(ui, format!("Drag the picture to turn the scene. {how}"));
        light_menu(ui, session);
        backdrop_menu(ui, session);
    }
    let Some(document) = &mut session.document else { return };
    let (facts, mut wants_spin) = (facts(&document.source), session.is_spinning);
    if let Some(view) = &mut document.view {
        let had_ground = view.lighting.ground;
        lighting(ui, &mut view.lighting);
        session.options.background = view.lighting.background;
        if view.lighting.ground != had_ground {
            session.options.ground = Some(view.lighting.ground);
        }
        let (mut up, mut fov) = (view.orbit.up, view.orbit.fov);
        camera_menu(ui, document);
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

fn light_menu(ui: &mut Ui, session: &mut Session) {
    let Some(view) = session.document.as_ref().and_then(|document| document.view.as_ref()) else { return };
    let current = view.environment.is_none().then_some(view.light);
    row(ui, "light", "`file` is the scene's own lamps, and `flat` shows its colours unlit", |ui, label| {
        let menu =
            ComboBox::from_id_salt("light").selected_text(current.map_or("panorama", Light::name)).show_ui(ui, |ui| {
                for &light in Light::ALL {
                    if ui.selectable_label(current == Some(light), light.name()).clicked() {
                        session.set_light(Some(light), None);
                    }
                }
                ui.separator();
                if ui.button("From a panorama…").clicked() {
                    session.ask_for_file(FileRequest::Environment);
                }
            });
        menu.response.labelled_by(label);
    });
}

fn backdrop_menu(ui: &mut Ui, session: &mut Session) {
    let name = |backdrop: &Backdrop| match backdrop {
        Backdrop::Auto => "auto",
        Backdrop::Set(set) => set.name(),
        Backdrop::Picture(_) => "picture",
    };
    let current = name(&session.options.backdrop);
    row(ui, "backdrop", "The setting behind the model", |ui, label| {
        let menu = ComboBox::from_id_salt("backdrop").selected_text(current).show_ui(ui, |ui| {
            for backdrop in std::iter::once(Backdrop::Auto).chain(Set::ALL.map(Backdrop::Set)) {
                if ui.selectable_label(current == name(&backdrop), name(&backdrop)).clicked() {
                    session.set_backdrop(backdrop);
                }
            }
            ui.separator();
            if ui.button("From a picture…").clicked() {
                session.ask_for_file(FileRequest::Backdrop);
            }
        });
        menu.response.labelled_by(label);
    });
}

fn camera_menu(ui: &mut Ui, document: &mut Document) {
    let Some((scene, view)) =
        document.scene().zip(document.view.as_ref()).filter(|(scene, _)| !scene.cameras().is_empty())
    else {
        return;
    };
    let name = |camera: Option<usize>| {
        camera.map_or("free".into(), |index| format!("{index} {}", scene.cameras()[index].name))
    };
    let mut chosen = view.camera;
    row(ui, "camera", "One of the file's cameras. Moving the view leaves it", |ui, label| {
        let menu = ComboBox::from_id_salt("camera").selected_text(name(chosen)).truncate().show_ui(ui, |ui| {
            for camera in std::iter::once(None).chain((0..scene.cameras().len()).map(Some)) {
                ui.selectable_value(&mut chosen, camera, name(camera));
            }
        });
        menu.response.labelled_by(label);
    });
    if chosen != view.camera {
        document.set_camera(chosen);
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
            named(ui.color_edit_button_srgb(color), "Background colour");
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
