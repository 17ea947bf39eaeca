//! The list of a style's effects.

use egui::{Align, Button, Frame, Id, Key, Layout, Modifiers, RichText, Role, Sense, Ui, WidgetInfo};
use painterly_core::{Effect, Stage};

use super::controls;
use super::icons::Icon;
use super::theme::{ACCENT, CARD_FILL};
use crate::state::comparison::Side;
use crate::state::notices::Topic;
use crate::state::session::Session;

/// The id of the stage that is being dragged.
struct Dragged(String);

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let stages = session.editor.style().stages().to_vec();
    let mut cards = Vec::new();
    for stage in &stages {
        let frame = Frame::new().fill(CARD_FILL).corner_radius(5).inner_margin(egui::Margin::symmetric(6, 4));
        cards.push(ui.push_id(stage.id(), |ui| frame.show(ui, |ui| card(ui, session, stage))).response.rect);
    }
    if let (Some(dragged), Some(pointer)) =
        (egui::DragAndDrop::payload::<Dragged>(ui.ctx()), ui.ctx().pointer_latest_pos())
    {
        let gap = cards.iter().filter(|card| card.center().y < pointer.y).count();
        let y = cards.get(gap).map_or(ui.cursor().top(), |card| card.top()) - 2.5;
        ui.painter().hline(ui.max_rect().x_range(), y, (2.0, ACCENT));
        if ui.input(|input| input.pointer.any_released()) {
            let is_from_above = stages[..gap].iter().any(|stage| stage.id() == dragged.0);
            let moved = session.editor.style().move_to(&dragged.0, gap - usize::from(is_from_above));
            session.notices.report(Topic::Edit, moved);
        }
    }
    ui.menu_button("Add effect", |ui| {
        for effect in Effect::builtin() {
            if ui.button(effect.name()).on_hover_text(effect.help()).clicked() {
                add(ui, session, effect);
            }
        }
    });
}

fn open_id(stage: &str) -> Id {
    Id::unique(("is open", stage))
}

fn add(ui: &Ui, session: &mut Session, effect: &'static Effect) {
    let stages = session.editor.style().stages();
    let index = stages.len() - usize::from(stages.last().is_some_and(|last| last.hints().is_last));
    let added = session.editor.style().insert(index, effect);
    if let Some(id) = session.notices.report(Topic::Edit, added) {
        ui.data_mut(|data| data.insert_temp(open_id(&id), true));
    }
}

fn move_by_keys(ui: &Ui, session: &mut Session, stage: &Stage) {
    let presses = |key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::ALT, key)) as isize;
    let (step, style) = (presses(Key::ArrowDown) - presses(Key::ArrowUp), session.editor.style());
    if step != 0 {
        let moved =
            style.position(stage.id()).and_then(|index| style.move_to(stage.id(), index.saturating_add_signed(step)));
        session.notices.report(Topic::Edit, moved);
    }
}

fn card(ui: &mut Ui, session: &mut Session, stage: &Stage) {
    // The effect with the most to set is the one that makes the look, so it starts open.
    let richest = session.editor.style().stages().iter().max_by_key(|stage| stage.effect().params().len());
    let is_richest = richest.is_some_and(|richest| richest.id() == stage.id());
    let mut is_open = ui.data_mut(|data| *data.get_temp_mut_or(open_id(stage.id()), is_richest));
    let mut is_removed = false;
    ui.horizontal(|ui| {
        let mut is_enabled = stage.is_enabled();
        let switch = ui.checkbox(&mut is_enabled, "").on_hover_text("Switch on or off");
        switch.widget_info(|| WidgetInfo::selected(Role::CheckBox, true, is_enabled, format!("Enable {}", stage.id())));
        if switch.changed() {
            session.set_value(Side::Current, &format!("{}.enabled", stage.id()), is_enabled.into());
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            is_removed =
                Icon::Remove.button(ui, &format!("Remove {}", stage.id()), false).on_hover_text("Remove").clicked();
            let name = RichText::new(stage.id()).size(14.0);
            let name = if is_enabled { name.strong() } else { name.weak() };
            let title = Button::new(name).frame(false).sense(Sense::click_and_drag()).truncate();
            let title = ui.with_layout(Layout::top_down_justified(Align::LEFT), |ui| ui.add(title)).inner;
            title.widget_info(|| WidgetInfo::labeled(Role::Button, true, stage.id()));
            let arrow = if is_open { Icon::Open } else { Icon::Closed };
            arrow.draw(ui, title.rect.right_center() - egui::vec2(8.0, 0.0), title.hovered());
            title.dnd_set_drag_payload(Dragged(stage.id().into()));
            if title.has_focus() {
                move_by_keys(ui, session, stage);
            }
            let help = format!("{}\nDrag to reorder, or press Alt+Up and Alt+Down", stage.effect().help());
            is_open ^= title.on_hover_text(help).clicked();
        });
    });
    ui.data_mut(|data| data.insert_temp(open_id(stage.id()), is_open));
    if is_removed {
        let removed = session.editor.style().remove(stage.id());
        session.notices.report(Topic::Edit, removed);
    } else if is_open {
        idleness(ui, session, stage);
        for param in stage.effect().params().iter().filter(|param| param.applies_to(stage)) {
            ui.push_id(param.name(), |ui| controls::show(ui, session, stage, param));
        }
    }
}

fn idleness(ui: &mut Ui, session: &Session, stage: &Stage) {
    let passes = [format!("{}.tensor_blurred", stage.id()), stage.id().into()];
    for caption in session.captions(Side::Current, passes.iter().map(String::as_str)) {
        if let Some(idleness) = caption.idleness {
            ui.colored_label(
                ui.visuals().warn_fg_color,
                RichText::new(format!("{}. {idleness}", caption.title)).size(11.5),
            );
        }
    }
}
