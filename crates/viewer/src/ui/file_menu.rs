//! The File menu.

use egui::{Button, Ui};

use crate::state::session::Session;

/// Whether it was clicked.
fn item(ui: &mut Ui, name: &str, keys: &str) -> bool {
    let button = Button::new(name);
    ui.add(if keys.is_empty() { button } else { button.shortcut_text(keys) }).clicked()
}

#[cfg(target_family = "wasm")]
pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    if item(ui, "Copy a link to this view", "") {
        ui.copy_text(crate::state::dom::address_with(&session.link()));
        session.notices.tell("Copied the link. It has the style and the view, and none of your files.");
    }
    if item(ui, "Save a snapshot", "") {
        session.save_screenshot();
    }
    if item(ui, "Save the style as…", "") {
        session.save_style(true);
    }
}

#[cfg(not(target_family = "wasm"))]
pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    ui.set_min_width(230.0);
    if item(ui, "Paste a picture", "Ctrl+V") {
        ui.send_viewport_cmd(egui::ViewportCommand::RequestPaste);
    }
    if item(ui, "Copy the picture", "Ctrl+C") {
        session.copy_picture();
    }
    if item(ui, "Copy the command line", "") {
        let told = session.command_line().map(|command| ui.copy_text(command));
        session.notices.tell(told.err().unwrap_or("Copied the command line."));
    }
    if item(ui, "Save a snapshot", "F12") {
        session.save_screenshot();
    }
    if item(ui, "Save the style as…", "Ctrl+Shift+S") {
        session.save_style(true);
    }
    if item(ui, "Quit", "Ctrl+Q") {
        session.quit();
    }
    recent_files(ui, session);
}

#[cfg(not(target_family = "wasm"))]
fn recent_files(ui: &mut Ui, session: &mut Session) {
    let files = session.preferences.recent.clone();
    if files.is_empty() {
        return;
    }
    ui.separator();
    super::widgets::heading(ui, "Recent");
    ui.set_max_width(260.0);
    for file in files {
        let button = Button::new(file.file_name().unwrap_or_default().to_string_lossy()).truncate();
        if ui.add(button).on_hover_text(file.to_string_lossy()).clicked() {
            session.open_all(vec![file]);
        }
    }
    if ui.button(egui::RichText::new("Forget these").weak()).clicked() {
        session.preferences.recent.clear();
    }
}
