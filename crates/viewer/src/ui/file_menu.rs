//! The File menu.

use egui::{Button, Ui};

use crate::state::paths::name_of;
use crate::state::session::{Export, Session};
use crate::state::storage::IS_IN_BROWSER;
use crate::state::tasks::FileRequest;
use crate::state::wording::ago;

/// Whether it was clicked.
fn item(ui: &mut Ui, name: &str, keys: &str) -> bool {
    let button = Button::new(name);
    ui.add(if keys.is_empty() { button } else { button.shortcut_text(keys) }).clicked()
}

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    ui.set_min_width(230.0);
    let is_scene = session.document.as_ref().is_some_and(|document| document.view.is_some());
    if is_scene && item(ui, "Add a model…", "") {
        session.ask_for_file(FileRequest::Add);
    }
    let has_file = session.document.as_ref().is_some_and(|document| document.saved.is_some());
    let name = if has_file { "Save the project" } else { "Save as a project…" };
    if item(ui, name, if session.is_project_in_hand() { "Ctrl+S" } else { "" }) {
        session.save_project(false);
    }
    if has_file && !IS_IN_BROWSER && item(ui, "Save the project as…", "") {
        session.save_project(true);
    }
    if item(ui, "Save the style as…", "Ctrl+Shift+S") {
        session.save_style(true);
    }
    if item(ui, "Save a snapshot", if IS_IN_BROWSER { "" } else { "F12" }) {
        session.save_screenshot();
    }
    ui.separator();
    if !IS_IN_BROWSER && item(ui, "Paste a picture", "Ctrl+V") {
        ui.send_viewport_cmd(egui::ViewportCommand::RequestPaste);
    }
    if !IS_IN_BROWSER && item(ui, "Copy the picture", "Ctrl+C") {
        session.start_export(Export::Clipboard);
    }
    if item(ui, if IS_IN_BROWSER { "Copy a link to this view" } else { "Copy the command line" }, "") {
        let remark = session.platform.copy_view(session, ui.ctx());
        session.notices.announce(remark);
    }
    if !IS_IN_BROWSER && item(ui, "Quit", "Ctrl+Q") {
        session.quit();
    }
    earlier_work(ui, session);
    recent_files(ui, session);
}

fn earlier_work(ui: &mut Ui, session: &mut Session) {
    if !session.keeper.earlier.is_empty() {
        ui.menu_button("Carry on with earlier work", |ui| {
            for record in session.keeper.earlier.clone() {
                if ui
                    .add(Button::new(name_of(&record.open)).shortcut_text(record.age().map(ago).unwrap_or_default()))
                    .clicked()
                {
                    session.carry_on(&record);
                }
            }
        });
    }
}

fn recent_files(ui: &mut Ui, session: &mut Session) {
    let files = session.preferences.recent.clone();
    if files.is_empty() {
        return;
    }
    ui.separator();
    super::widgets::heading(ui, "Recent");
    ui.set_max_width(260.0);
    for file in files {
        let button = Button::new(name_of(&file)).truncate();
        if ui.add(button).on_hover_text(file.to_string_lossy()).clicked() {
            session.open_all(vec![file]);
        }
    }
    if ui.button(egui::RichText::new("Forget these").weak()).clicked() {
        session.preferences.recent.clear();
    }
}
