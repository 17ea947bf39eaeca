//! What lies over the picture: progress, remarks and errors.

use egui::{Align2, Area, Context, Frame, Id, ProgressBar, Rect};

use super::keys::is_key_pressed;
use super::theme::ERROR;
use super::widgets::main_button;
use crate::state::notices::{Notices, Remark};
use crate::state::paths::name_of;
use crate::state::session::Session;

pub(super) fn show(context: &Context, session: &mut Session, area: Rect) {
    fade_remark(context, &mut session.notices);
    offer_to_carry_on(context, session, area);
    let is_hovering_file = context.input(|input| !input.raw.hovered_files.is_empty());
    let loading = session.opener.loading.as_ref().filter(|own| !own.is_quiet).map(|own| (name_of(&own.path), own.done));
    let is_busy = loading.is_some() || session.exports.progress.is_some() || session.readings.is_preparing;
    let has_error = !session.notices.errors.is_empty() || session.readings.problem.is_some();
    if session.notices.remark.is_none() && !has_error && !is_busy && !is_hovering_file {
        return;
    }
    let place = Area::new(Id::unique("notices"))
        .pivot(Align2::CENTER_BOTTOM)
        .fixed_pos(area.center_bottom() - egui::vec2(0.0, 40.0));
    place.show(context, |ui| {
        Frame::popup(ui.style()).inner_margin(10).show(ui, |ui| {
            ui.set_max_width((area.width() - 60.0).clamp(120.0, 560.0));
            if is_hovering_file {
                ui.strong("Drop to open");
            }
            if let Some((name, done)) = &loading {
                ui.label(format!("Reading {name}"));
                ui.add(ProgressBar::new(*done).desired_width(ui.available_width().min(240.0)).desired_height(5.0));
            }
            if session.readings.is_preparing {
                ui.label("Preparing the picture…");
            }
            if let Some(done) = session.exports.progress {
                ui.horizontal(|ui| {
                    let part = if done > 0.0 { format!("{:.0} %", 100.0 * done) } else { "preparing".into() };
                    let text = if session.exports.quits_after { "Exporting, and then quitting" } else { "Exporting" };
                    ui.add(
                        ProgressBar::new(done)
                            .desired_width((ui.available_width() - 70.0).min(240.0))
                            .text(format!("{text}: {part}")),
                    );
                    if ui.button("Cancel").clicked() {
                        session.platform.cancel_export();
                    }
                });
            }
            if let Some(problem) = &session.readings.problem {
                ui.colored_label(ERROR, problem);
            }
            session.notices.errors.retain(|_, error| {
                spoken(ui.colored_label(ERROR, error.as_str()));
                !ui.button("Dismiss").clicked()
            });
            if let Some(remark) = &session.notices.remark {
                spoken(ui.strong(&remark.text));
            }
        });
    });
}

fn offer_to_carry_on(context: &Context, session: &mut Session, area: Rect) {
    let Some(record) = session.keeper.offer().cloned() else { return };
    let place =
        Area::new(Id::unique("offer")).pivot(Align2::CENTER_TOP).fixed_pos(area.center_top() + egui::vec2(0.0, 36.0));
    place.show(context, |ui| {
        Frame::popup(ui.style()).inner_margin(10).show(ui, |ui| {
            ui.set_max_width((area.width() - 60.0).clamp(120.0, 560.0));
            spoken(ui.strong(format!("Last time, you were working on {}.", name_of(&record.open))));
            ui.horizontal(|ui| {
                if ui.add(main_button("Carry on")).clicked() {
                    session.carry_on(&record);
                }
                if ui.button("Not now").on_hover_text("It stays in the File menu").clicked() {
                    session.keeper.earlier[0].decline(&*session.files);
                }
            });
        });
    });
}

fn fade_remark(context: &Context, notices: &mut Notices) {
    let Some(remark) = &mut notices.remark else { return };
    remark.stays &= !context.input(|input| input.pointer.any_pressed() || is_key_pressed(input));
    if remark.has_faded_at(context.input(|input| input.time)) {
        notices.remark = None;
    } else if !remark.stays {
        context.request_repaint_after_secs(Remark::LONGEST_FRAME_SECONDS as f32);
    }
}

/// Has a screen reader say a label when it appears.
fn spoken(label: egui::Response) {
    label.ctx.accesskit_node_builder(label.id, |node| node.set_live(egui::accesskit::Live::Polite));
}
