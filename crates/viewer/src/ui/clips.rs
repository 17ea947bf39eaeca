//! The menu of a scene's clips.

use egui::{ComboBox, PopupCloseBehavior, TextEdit, Ui};
use painterly_assets::model::Clip;

use super::widgets::named;
use crate::state::document::Document;

/// A longer list can be searched.
const LONGEST_PLAIN_LIST: usize = 12;

/// That of the whole scene. It says whether another clip was chosen.
pub(super) fn menu(ui: &mut Ui, document: &mut Document, width: f32) -> bool {
    let clips = document.scene().map(|scene| scene.clips()).zip(document.view.as_ref());
    let chosen = clips.and_then(|(clips, view)| choice(ui, "Clip", clips, view.clip, width));
    chosen.inspect(|clip| document.set_clip(*clip)).is_some()
}

/// Gives another clip, if one was chosen.
pub(super) fn choice(ui: &mut Ui, name: &str, clips: &[Clip], current: usize, width: f32) -> Option<usize> {
    let menu = ComboBox::from_id_salt(name).selected_text(&clips.get(current)?.name).width(width).height(420.0);
    let menu = menu.truncate().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    let shown = ui.allocate_ui(egui::vec2(width, 20.0), |ui| menu.show_ui(ui, |ui| list(ui, clips, current))).inner;
    named(shown.response, name);
    shown.inner.flatten().filter(|chosen| *chosen != current)
}

fn list(ui: &mut Ui, clips: &[Clip], current: usize) -> Option<usize> {
    let id = ui.scope_id().with("search");
    let mut search: String = ui.data_mut(|data| data.remove_temp(id)).unwrap_or_default();
    let mut is_entered = false;
    if clips.len() > LONGEST_PLAIN_LIST {
        let field = named(ui.add(TextEdit::singleline(&mut search).hint_text("Type to search")), "Search");
        is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
        if ui.memory(|memory| memory.focused().is_none()) && !is_entered {
            field.request_focus();
        }
    }
    let wanted = search.to_lowercase();
    let found = clips.iter().enumerate().filter(|(_, clip)| clip.name.to_lowercase().contains(&wanted));
    let first = found.clone().filter(|_| is_entered).min_by_key(|(_, clip)| clip.name.to_lowercase() != wanted);
    let clicked = found.filter(|(index, clip)| ui.selectable_label(*index == current, &clip.name).clicked()).last();
    let chosen = clicked.or(first).map(|(index, _)| index);
    if chosen.is_some() {
        ui.close();
    } else {
        ui.data_mut(|data| data.insert_temp(id, search));
    }
    chosen
}
