//! The bar under footage, or under a scene that has clips: whether it plays, and how far it is.

use egui::{Button, Slider, Ui};

use super::clips;
use super::widgets::named;
use crate::state::document::Document;
use crate::state::editor::StyleEditor;
use crate::state::playback::Playback;
use crate::state::session::Session;

const MENU_WIDTH: f32 = 190.0;
/// For the seconds or the frame's number, to the right of the slider.
const READOUT_WIDTH: f32 = 96.0;

pub(super) fn is_needed(session: &Session) -> bool {
    session.document.as_ref().is_some_and(|document| document.clip().is_some() || document.playback.is_some())
}

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let Session { document: Some(document), editor, .. } = session else { return };
    ui.horizontal_centered(|ui| {
        let play = Button::new(if editor.is_playing { "Pause" } else { "Play" }).min_size(egui::vec2(52.0, 0.0));
        editor.is_playing ^= ui.add(play).on_hover_text("K").clicked();
        match &document.playback {
            Some(playback) => show_footage(ui, playback, editor),
            None => show_clip(ui, document, editor),
        }
    });
}

/// Whether it was moved.
fn scrub_bar(ui: &mut Ui, slider: Slider, name: &str) -> bool {
    ui.spacing_mut().slider_width = (ui.available_width() - READOUT_WIDTH).max(40.0);
    named(ui.add(slider.show_value(false).smart_aim(false).trailing_fill(true)), name).changed()
}

fn show_footage(ui: &mut Ui, playback: &Playback, editor: &mut StyleEditor) {
    let (mut place, last) = (playback.place_at(editor.time), playback.count - 1);
    if scrub_bar(ui, Slider::new(&mut place, 0..=last), "Frame") {
        (editor.time, editor.is_playing) = (playback.time_of(place), false);
    }
    ui.label(format!("{} / {}", playback.footage.number_at(place), playback.footage.number_at(last)));
}

fn show_clip(ui: &mut Ui, document: &mut Document, editor: &mut StyleEditor) {
    if clips::menu(ui, document, MENU_WIDTH.min(0.3 * ui.available_width())).is_some_and(|menu| menu.changed()) {
        editor.time = 0.0;
    }
    let Some(clip) = document.clip() else { return };
    let mut time = clip.looped(editor.time).min(clip.seconds);
    if scrub_bar(ui, Slider::new(&mut time, 0.0..=clip.seconds), "Moment") {
        (editor.time, editor.is_playing) = (time, false);
    }
    ui.label(format!("{time:.2} / {:.2} s", clip.seconds));
}
