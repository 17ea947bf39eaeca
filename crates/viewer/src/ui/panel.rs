//! The side panel: the file, the comparison, the style and the scene, from the top down.

use egui::{Align, Button, ComboBox, Layout, RichText, ScrollArea, Ui};
use painterly_core::Style;

use super::widgets::{heading, named};
use super::{compare, effects, scene};
use crate::state::session::{Dialog, Session};
use crate::state::tasks::FileRequest;

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    file_row(ui, session);
    ui.separator();
    compare::show(ui, session);
    ui.separator();
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        style_rows(ui, session);
        effects::show(ui, session);
        ui.separator();
        scene::show(ui, session);
    });
}

fn file_row(ui: &mut Ui, session: &mut Session) {
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if ui.button("?").on_hover_text("List the keys (H)").clicked() {
                session.dialog = Some(Dialog::Keys);
            }
            ui.menu_button("Export", |ui| export_menu(ui, session));
            if ui.button("Open").on_hover_text("Open a scene, a picture or a style (Ctrl+O)").clicked() {
                session.tasks.ask_for_name(FileRequest::Open, String::new());
            }
            for (symbol, step, help) in [("›", 1, "Next file (Right)"), ("‹", -1, "Previous file (Left)")] {
                if ui.button(symbol).on_hover_text(help).clicked() {
                    session.step_through_files(step);
                }
            }
            let name = session.document.as_ref().map(|document| document.name()).unwrap_or_default();
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(egui::Label::new(RichText::new(name).strong().size(15.0)).truncate())
            });
        });
    });
}

fn export_menu(ui: &mut Ui, session: &mut Session) {
    if ui.add(Button::new("Picture").shortcut_text("F12")).on_hover_text("Saves pane A in the working folder").clicked()
    {
        session.save_screenshot();
    }
    if ui.button("Animation…").on_hover_text("The clip; or else four seconds, with one turn of a scene").clicked() {
        session.tasks.ask_for_name(FileRequest::Animation, format!("{}.gif", session.suggested_stem()));
    }
    if ui.add(Button::new("Style as…").shortcut_text("Ctrl+Shift+S")).clicked() {
        session.save_style(true);
    }
    if ui.button("Copy command line").on_hover_text("The command that renders this view").clicked()
        && let Some(command) = session.command_line()
    {
        ui.copy_text(command);
        session.notices.tell("Copied the command line.");
    }
}

fn style_rows(ui: &mut Ui, session: &mut Session) {
    heading(ui, "Style");
    ui.horizontal(|ui| {
        let chooser =
            ComboBox::from_id_salt("style").selected_text(session.editor.current.label()).width(138.0).truncate();
        ui.allocate_ui(egui::vec2(138.0, 20.0), |ui| {
            let shown = chooser.show_ui(ui, |ui| {
                for name in Style::builtin_names() {
                    if ui.selectable_label(session.editor.current.name == name, name).clicked() {
                        session.open_style(name.as_ref());
                    }
                }
                ui.separator();
                if ui.button("From a file…").clicked() {
                    session.tasks.ask_for_name(FileRequest::Open, String::new());
                }
            });
            named(shown.response, "Style")
        });
        if ui.button("Save").on_hover_text("Save the style (Ctrl+S)").clicked() {
            session.save_style(false);
        }
        if ui.add_enabled(session.editor.can_undo(), Button::new("Undo")).on_hover_text("Ctrl+Z").clicked() {
            session.editor.undo();
        }
        if ui.add_enabled(session.editor.can_redo(), Button::new("Redo")).on_hover_text("Ctrl+Shift+Z").clicked() {
            session.editor.redo();
        }
    });
    if session.editor.is_modulated() && !session.has_clip() && session.playback().is_none() {
        ui.horizontal(|ui| {
            let editor = &mut session.editor;
            editor.is_playing ^=
                ui.button(if editor.is_playing { "Pause" } else { "Play" }).on_hover_text("Modulation (K)").clicked();
            let time = egui::DragValue::new(&mut editor.time).speed(0.02).range(-1e9..=1e9).fixed_decimals(2);
            named(ui.add(time.suffix(" s")), "Time");
        });
    }
}
