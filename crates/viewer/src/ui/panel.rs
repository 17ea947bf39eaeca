//! The side panel: the file and what can be done with it, and under that one of the tabs.

use egui::{Align, Button, Layout, RichText, ScrollArea, Ui};

use super::shape::is_upright;
use super::widgets::{Segment, hint, main_button, named, scrolled, segments};
use super::{compare, effects, file_menu, inspector, look, objects, scene};
use crate::state::editor::Editor;
use crate::state::session::{Dialog, Session, Tab};
use crate::state::storage::IS_IN_BROWSER;
use crate::state::tasks::FileRequest;

pub(super) fn show(ui: &mut Ui, session: &mut Session, has_inspector_tab: bool) {
    // A phone has no room for it, and the name is in its title.
    if !is_upright(ui.ctx()) {
        name_row(ui, session);
    }
    action_row(ui, session);
    ui.add_space(3.0);
    tabs(ui, session, has_inspector_tab);
    ui.separator();
    let (height, page) = (ui.available_height(), ScrollArea::vertical().id_salt(session.tab).auto_shrink(false));
    match session.tab {
        Tab::Look => scrolled(ui, page, |ui| look::show(ui, session, height)),
        Tab::Effects => scrolled(ui, page, |ui| {
            look::style_row(ui, session);
            hint(
                ui,
                "Each effect works on the one above it, and the sliders under Look act on top. Point at a name to see what it does.",
            );
            effects::show(ui, session);
        }),
        Tab::Scene => scrolled(ui, page, |ui| scene::show(ui, session)),
        Tab::Objects => objects::show(ui, session),
        Tab::Compare => scrolled(ui, page, |ui| compare::show(ui, session)),
        Tab::Inspector => inspector::show(ui, session),
    }
}

fn name_row(ui: &mut Ui, session: &mut Session) {
    /// Around the three buttons.
    const GAPS_WIDTH: f32 = 20.0;
    let side = symbol_side(ui);
    ui.horizontal(|ui| {
        let name = session.document.as_ref().map(|document| document.name()).unwrap_or_default();
        let size = egui::vec2(ui.available_width() - 3.0 * side - GAPS_WIDTH, side);
        ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
            ui.set_min_width(size.x);
            ui.add(egui::Label::new(RichText::new(name).strong().size(15.0)).truncate());
        });
        file_steps(ui, session);
        if symbol_button(ui, "?", "List the keys", "H") {
            session.dialog = Some(Dialog::Keys);
        }
    });
}

fn symbol_side(ui: &Ui) -> f32 {
    ui.spacing().interact_size.y.max(20.0)
}

/// Whether it was clicked.
fn symbol_button(ui: &mut Ui, symbol: &str, name: &str, key: &str) -> bool {
    let response = ui.add(Button::new(symbol).min_size(egui::vec2(symbol_side(ui), 0.0)));
    named(response, name).on_hover_text(format!("{name} ({key})")).clicked()
}

fn file_steps(ui: &mut Ui, session: &mut Session) {
    for (symbol, step, name, key) in [("‹", -1, "Previous file", "Left"), ("›", 1, "Next file", "Right")] {
        if symbol_button(ui, symbol, name, key) {
            session.step_through_files(step);
        }
    }
}

fn action_row(ui: &mut Ui, session: &mut Session) {
    ui.horizontal(|ui| {
        (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (3.0, 5.0);
        ui.menu_button("File", |ui| file_menu::show(ui, session));
        if ui.button("Open…").on_hover_text(format!("{} (Ctrl+O)", FileRequest::Open.title())).clicked() {
            session.ask_for_file(FileRequest::Open);
        }
        if is_upright(ui.ctx()) {
            file_steps(ui, session);
        }
        if ui.add_enabled(session.editor.can_undo(), Button::new("Undo")).on_hover_text("Ctrl+Z").clicked() {
            session.step_through_history(Editor::undo);
        }
        if ui.add_enabled(session.editor.can_redo(), Button::new("Redo")).on_hover_text("Ctrl+Shift+Z").clicked() {
            session.step_through_history(Editor::redo);
        }
        let export = ui.add_sized([ui.available_width(), ui.min_rect().height()], main_button("Export…"));
        let help = if IS_IN_BROWSER {
            "Save a picture, at any size"
        } else {
            "Save a picture or an animation, at any size (Ctrl+E)"
        };
        if export.on_hover_text(help).clicked() {
            session.open_export_dialog(None);
        }
    });
}

fn tabs(ui: &mut Ui, session: &mut Session, has_inspector_tab: bool) {
    let is_picture = session.document.as_ref().is_some_and(|document| document.view.is_none());
    let all = [
        (Tab::Look, "Look", "Choose a style, and adjust it"),
        (Tab::Effects, "Effects", "Every setting of the style"),
        (Tab::Scene, if is_picture { "Picture" } else { "Scene" }, "What is painted, and its light and camera"),
        (Tab::Objects, "Objects", "Add models, move them, and hide their parts"),
        (Tab::Compare, "Compare", "Styles, settings and passes side by side"),
        (Tab::Inspector, "Pixel", "The inspector"),
    ];
    let is_offered = |tab: Tab| (tab != Tab::Inspector || has_inspector_tab) && (tab != Tab::Objects || !is_picture);
    let shown: Vec<_> = all.into_iter().filter(|(tab, ..)| is_offered(*tab)).collect();
    if let Some(index) =
        segments(ui, 24.0, shown.iter().map(|(tab, name, help)| Segment { name, help, is_chosen: session.tab == *tab }))
    {
        session.tab = shown[index].0;
        // Away from its buttons, a brush in hand would be a surprise.
        session.brush.tool.take_if(|_| session.tab != Tab::Look);
        if matches!(session.tab, Tab::Look | Tab::Effects) {
            session.show_current_style();
        }
    }
}
