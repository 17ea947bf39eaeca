//! The questions that have to be answered before anything else, and the list of keys.

use egui::{Context, Frame, Grid, Id, Key, Modal, RichText, TextEdit, Ui};

use super::keys;
use super::widgets::named;
use crate::state::session::{Dialog, Session};
use crate::state::tasks::FileRequest;

pub(super) fn show(context: &Context, session: &mut Session) {
    let Some(mut dialog) = session.dialog.take() else { return };
    let modal = Modal::new(Id::unique("dialog")).frame(Frame::popup(&context.global_style()).inner_margin(18));
    let shown = modal.show(context, |ui| match &mut dialog {
        Dialog::Keys => key_list(ui),
        Dialog::Unsaved => unsaved(ui, session),
        Dialog::ExportRunning => export_running(ui, session),
        Dialog::Name(purpose, text) => name(ui, session, *purpose, text),
    });
    if shown.inner {
        context.request_repaint();
    } else if shown.should_close() {
        session.abandon_intent();
    } else {
        session.dialog = Some(dialog);
    }
}

// Each of the dialogs says whether it was answered.

fn key_list(ui: &mut Ui) -> bool {
    ui.heading("Keys");
    egui::ScrollArea::vertical().min_scrolled_height(0.8 * ui.ctx().content_rect().height()).show(ui, |ui| {
        Grid::new("keys").spacing([24.0, 3.0]).show(ui, |ui| {
            for (keys, action) in keys::LIST {
                ui.strong(*keys);
                ui.label(*action);
                ui.end_row();
            }
        });
    });
    false
}

fn cancel(ui: &mut Ui) {
    if ui.button("Cancel").clicked() {
        ui.close();
    }
}

fn unsaved(ui: &mut Ui, session: &mut Session) -> bool {
    ui.set_width(300.0);
    ui.heading("Save your changes?");
    ui.label(format!("The style “{}” has edits that are not saved.", session.editor.current.name));
    ui.add_space(8.0);
    let answer = ui.horizontal(|ui| {
        let (save, discard) = (ui.button("Save changes").clicked(), ui.button("Discard").clicked());
        cancel(ui);
        if save {
            session.save_style(false);
        } else if discard {
            session.proceed();
        }
        save || discard
    });
    answer.inner
}

fn export_running(ui: &mut Ui, session: &mut Session) -> bool {
    ui.set_width(340.0);
    ui.heading("An export is still running");
    ui.label("If you quit now, it is not saved.");
    ui.add_space(8.0);
    let answer = ui.horizontal(|ui| {
        let (finish, stop) = (ui.button("Finish, then quit").clicked(), ui.button("Quit now").clicked());
        cancel(ui);
        if finish {
            session.quit_after_export();
        } else if stop {
            session.ask_about_edits();
        }
        finish || stop
    });
    answer.inner
}

fn name(ui: &mut Ui, session: &mut Session, purpose: FileRequest, text: &mut String) -> bool {
    ui.set_width(420.0);
    ui.heading(purpose.title());
    let field = ui.add(TextEdit::singleline(text).hint_text("path of the file").desired_width(f32::INFINITY));
    let field = named(field, "Path");
    let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    if ui.memory(|memory| memory.focused().is_none()) && !is_entered {
        field.request_focus();
    }
    let path = purpose.complete(text.trim().into());
    let replaces = !purpose.is_for_reading() && path.exists();
    if replaces {
        ui.label(RichText::new("This file exists.").color(ui.visuals().warn_fg_color));
    }
    let answer = ui.horizontal(|ui| {
        let is_clicked = ui.button(if replaces { "Replace" } else { "OK" }).clicked();
        cancel(ui);
        (is_clicked || (is_entered && !replaces)) && !text.trim().is_empty()
    });
    if answer.inner {
        session.use_name(purpose, path);
    }
    answer.inner
}
