//! What lies over the rest: notices, progress and questions.

use egui::{Align2, Area, Context, Frame, Grid, Id, Key, Modal, ProgressBar, Rect, RichText, TextEdit, Ui};

use super::{keys, named};
use crate::window::chores::Purpose;
use crate::window::session::{Dialog, Session};

const NOTICE_SECONDS: f64 = 5.0;

pub(super) fn show(context: &Context, session: &mut Session, area: Rect) {
    notices(context, session, area);
    let Some(mut dialog) = session.dialog.take() else { return };
    let modal = Modal::new(Id::unique("dialog")).frame(Frame::popup(&context.global_style()).inner_margin(18));
    let shown = modal.show(context, |ui| match &mut dialog {
        Dialog::Keys => key_list(ui),
        Dialog::Unsaved => unsaved(ui, session),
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
    ui.label(format!("The style “{}” has edits that are not saved.", session.craft.draft.name));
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

fn name(ui: &mut Ui, session: &mut Session, purpose: Purpose, text: &mut String) -> bool {
    ui.set_width(420.0);
    ui.heading(purpose.title());
    let field = ui.add(TextEdit::singleline(text).hint_text("path of the file").desired_width(f32::INFINITY));
    let field = named(field, "Path");
    let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    if ui.memory(|memory| memory.focused().is_none()) && !is_entered {
        field.request_focus();
    }
    let path = purpose.complete(text.trim().into());
    let replaces = purpose != Purpose::Open && path.exists();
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

fn notices(context: &Context, session: &mut Session, area: Rect) {
    let now = context.input(|input| input.time);
    if let Some(notice) = session.notice.as_mut().filter(|notice| !notice.is_error) {
        match NOTICE_SECONDS - (now - *notice.shown_since.get_or_insert(now)) {
            left if left > 0.0 => context.request_repaint_after_secs(left as f32),
            _ => session.notice = None,
        }
    }
    let is_hovering_file = context.input(|input| !input.raw.hovered_files.is_empty());
    let is_busy = session.loading.is_some() || session.exporting.is_some();
    if session.notice.is_none() && session.readings.problem.is_none() && !is_busy && !is_hovering_file {
        return;
    }
    let place = Area::new(Id::unique("notices"))
        .pivot(Align2::CENTER_BOTTOM)
        .fixed_pos(area.center_bottom() - egui::vec2(0.0, 40.0));
    place.show(context, |ui| {
        Frame::popup(ui.style()).inner_margin(10).show(ui, |ui| {
            ui.set_max_width((area.width() - 60.0).clamp(120.0, 560.0));
            let error_color = egui::Color32::from_rgb(0xff, 0x9c, 0x8c);
            if is_hovering_file {
                ui.strong("Drop to open");
            }
            if let Some((path, done)) = &session.loading {
                ui.label(format!("Reading {}", path.file_name().unwrap_or_default().to_string_lossy()));
                ui.add(ProgressBar::new(*done).desired_width(240.0).desired_height(5.0));
            }
            if let Some(done) = session.exporting {
                ui.horizontal(|ui| {
                    ui.add(ProgressBar::new(done).desired_width(240.0).text("Exporting"));
                    if ui.button("Stop").clicked() {
                        session.chores.cancel_export();
                    }
                });
            }
            if let Some(problem) = &session.readings.problem {
                ui.colored_label(error_color, problem);
            }
            if let Some(notice) = &session.notice {
                ui.colored_label(
                    if notice.is_error { error_color } else { ui.visuals().strong_text_color() },
                    &notice.text,
                );
                if notice.is_error && ui.button("Dismiss").clicked() {
                    session.notice = None;
                }
            }
        });
    });
}
