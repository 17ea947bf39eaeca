//! The controls for what is painted: a scene's light and surroundings, or a picture's borders.

use egui::{ComboBox, Slider, SliderClamping, Ui};
use painterly_assets::{Source, Up};
use painterly_frames::ShotOptions;
use painterly_scene::{Backdrop, Background, Light, Lighting, Set};

use super::widgets::{hint, named, row};
use crate::state::document::Document;
use crate::state::session::Session;
use crate::state::tasks::FileRequest;

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    if session.document.as_ref().is_some_and(|document| document.view.is_some()) {
        let how = if session.screen.has_touch_screen {
            "Two fingers move it and zoom."
        } else {
            "Shift moves it, and the wheel zooms."
        };
        hint(ui, format!("Drag the picture to turn the scene. {how}"));
        light_menu(ui, session);
        backdrop_menu(ui, session);
    }
    let Some(document) = &mut session.document else { return };
    let (facts, mut wants_spin) = (facts(&document.source), session.transport.is_spinning);
    let mut chosen = ShotOptions::default();
    if let Some(view) = document.view.clone() {
        let mut lighting = view.lighting;
        lighting_rows(ui, &mut lighting);
        chosen.background = Some(lighting.background).filter(|own| *own != view.lighting.background);
        chosen.ground = Some(lighting.ground).filter(|own| *own != view.lighting.ground);
        if lighting.sun != view.lighting.sun {
            document.setup.options.sun = Some(lighting.sun);
        }
        let (mut up, mut fov) = (view.orbit.up, view.orbit.fov);
        camera_menu(ui, document);
        if document.setup.touch_ups.is_empty() {
            frame_menu(ui, &mut document.setup.options.size);
        }
        row(ui, "field of view", "Vertical", |ui, label| {
            if ui.add(degrees(&mut fov, 5.0..=120.0)).labelled_by(label).changed() {
                document.steer(|orbit, _| orbit.fov = fov);
            }
        });
        row(ui, "up axis", "The file's axis that points up", |ui, _| {
            // Of several models, each has its own, under Objects.
            ui.add_enabled_ui(document.setup.models.len() == 1, |ui| {
                for (axis, name) in [(Up::Y, "Y"), (Up::Z, "Z")] {
                    if ui.selectable_value(&mut up, axis, name).changed() {
                        document.set_up(up);
                    }
                }
            });
            ui.add_space(24.0);
            ui.checkbox(&mut wants_spin, "spin").on_hover_text("Turn the model (R)");
        });
    } else {
        let wrap = &mut document.setup.options.wrap;
        if ui.checkbox(wrap, "wrap borders").on_hover_text("Keeps a seamless texture seamless").changed() {
            session.opener.options.wrap = *wrap;
        }
    }
    ui.weak(facts);
    for warning in document.source.warnings() {
        ui.colored_label(ui.visuals().warn_fg_color, warning);
    }
    session.choose(&chosen);
    if wants_spin != session.transport.is_spinning {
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
                        session.choose(&ShotOptions { light: Some(light), ..Default::default() });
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
    let own = session.document.as_ref().and_then(|document| document.setup.options.backdrop.as_ref());
    let current = name(own.unwrap_or(&Backdrop::Auto));
    row(ui, "backdrop", "The setting behind the model", |ui, label| {
        let menu = ComboBox::from_id_salt("backdrop").selected_text(current).show_ui(ui, |ui| {
            for backdrop in std::iter::once(Backdrop::Auto).chain(Set::ALL.map(Backdrop::Set)) {
                if ui.selectable_label(current == name(&backdrop), name(&backdrop)).clicked() {
                    session.choose(&ShotOptions { backdrop: Some(backdrop), ..Default::default() });
                }
            }
            ui.separator();
            if ui.button("From file…").clicked() {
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
    match chosen {
        _ if chosen == view.camera => {}
        Some(camera) => document.set_camera(camera),
        None => document.steer(|_, _| ()),
    }
}

fn frame_menu(ui: &mut Ui, size: &mut Option<[u32; 2]>) {
    let name =
        |size: Option<[u32; 2]>| size.map_or("as the window".into(), |[width, height]| format!("{width} × {height}"));
    row(ui, "frame", "The size that the picture has in a project and in exports", |ui, label| {
        let menu = ComboBox::from_id_salt("frame").selected_text(name(*size)).show_ui(ui, |ui| {
            for option in
                [None, Some([1280, 720]), Some([1920, 1080]), Some([3840, 2160]), Some([1080; 2]), Some([1080, 1920])]
            {
                ui.selectable_value(size, option, name(option));
            }
        });
        menu.response.labelled_by(label);
    });
}

fn degrees(value: &mut f32, range: std::ops::RangeInclusive<f32>) -> Slider<'_> {
    Slider::new(value, range)
        .clamping(SliderClamping::Edits)
        .suffix("°")
        .custom_formatter(|number, _| format!("{number:.0}"))
}

fn lighting_rows(ui: &mut Ui, lighting: &mut Lighting) {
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
