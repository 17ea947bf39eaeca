//! The first tab: the gallery, the four dials that work on any style, the palette and the brush.

use egui::{Button, RichText, ScrollArea, Ui};
use painterly_core::Dial;

use super::dial_slider::{NAMES, dial_slider};
use super::shape::is_upright;
use super::widgets::{hint, named, scrolled};
use super::{brushing, gallery, palette};
use crate::state::session::{Dialog, Session};
use crate::state::working_style::WorkingStyle;

/// What the controls under the gallery need, and the least that the gallery gets.
const CONTROLS_HEIGHT: f32 = 312.0;
const LEAST_GALLERY_HEIGHT: f32 = 150.0;

/// `height` is that of the page.
pub(super) fn show(ui: &mut Ui, session: &mut Session, height: f32) {
    // A finger cannot tell one area that scrolls down from another inside it.
    if is_upright(ui.ctx()) || (session.screen.has_touch_screen && height < CONTROLS_HEIGHT + LEAST_GALLERY_HEIGHT) {
        scrolled(ui, ScrollArea::horizontal().id_salt("strip of styles"), |ui| gallery::show_in_a_row(ui, session));
    } else {
        let height = (height - CONTROLS_HEIGHT).max(LEAST_GALLERY_HEIGHT);
        let area = ScrollArea::vertical().id_salt("gallery").max_height(height).min_scrolled_height(height);
        scrolled(ui, area, |ui| gallery::show(ui, session));
    }
    // On a phone, the dials are the first thing under the gallery.
    if !is_upright(ui.ctx()) {
        ui.separator();
        style_row(ui, session);
    }
    for (dial, name) in NAMES {
        dial_row(ui, session, dial, name);
    }
    palette::show(ui, session);
    if is_upright(ui.ctx()) {
        style_row(ui, session);
    }
    ui.separator();
    brushing::controls(ui, session);
}

/// The current style's name, and what can be done with it.
pub(super) fn style_row(ui: &mut Ui, session: &mut Session) {
    let current = &session.editor.current;
    let (label, is_edited, has_file) = (current.label(), current.is_edited(), current.look.path().is_some());
    // On the name's line, so that the sliders stand in the same place for every file.
    let small = session.document.as_mut().filter(|document| document.is_small());
    egui::Sides::new().shrink_left().truncate().show(
        ui,
        |ui| ui.label(RichText::new(label).strong().size(14.0)),
        |ui| {
            let help = "This picture is small, so the finer strokes would be under a pixel wide, and are left out. \
                This shows it enlarged to 1080p. An export has a size of its own.";
            small.map(|document| {
                ui.checkbox(&mut document.is_enlarged, "Enlarge, for finer strokes").on_hover_text(help)
            })
        },
    );
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        if has_file && ui.add_enabled(is_edited, Button::new("Save")).on_hover_text("Ctrl+S").clicked() {
            session.save_style(false);
        }
        let name = if has_file { "Save as…" } else { "Save as my style…" };
        if ui.button(name).on_hover_text("Keeps it in the gallery, under a name of your own").clicked() {
            session.save_style(true);
        }
        if ui
            .add_enabled(is_edited, Button::new("Reset"))
            .on_hover_text("Takes back every edit to this style")
            .clicked()
        {
            session.revert_style();
        }
        if session.is_style_in_library() && ui.button("Delete…").clicked() {
            session.dialog = Some(Dialog::DeleteStyle);
        }
    });
    if session.editor.is_modulated() && !session.has_clip() && session.playback().is_none() {
        ui.horizontal(|ui| {
            let transport = &mut session.transport;
            transport.is_playing ^= ui
                .button(if transport.is_playing { "Pause" } else { "Play" })
                .on_hover_text("Modulation (K)")
                .clicked();
            let time = egui::DragValue::new(&mut transport.time).speed(0.02).range(-1e9..=1e9).fixed_decimals(2);
            named(ui.add(time.suffix(" s")), "Time");
        });
    }
}

fn dial_row(ui: &mut Ui, session: &mut Session, dial: Dial, name: &str) {
    let WorkingStyle { look, stored, .. } = &session.editor.current;
    let works = dial == Dial::Color || look.style.responds_to(dial);
    let turned = dial_slider(ui, (dial, name), [look.style.dial(dial), stored.dial(dial)], works);
    turned.into_iter().for_each(|value| session.turn_dial(dial, value));
    if dial == Dial::Strength
        && let Some(given) = session.document.as_ref().and_then(|document| document.setup.options.strength)
    {
        hint(ui, format!("times {given}, from the command line"));
    }
}
