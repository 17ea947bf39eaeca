//! What lies over the picture: progress, remarks and errors.

use egui::{Align2, Area, Context, Frame, Id, ProgressBar, Rect};

use super::theme::ERROR;
use crate::state::notices::{Notices, Remark};
use crate::state::session::Session;

pub(super) fn show(context: &Context, session: &mut Session, area: Rect) {
    fade_remark(context, &mut session.notices);
    let is_hovering_file = context.input(|input| !input.raw.hovered_files.is_empty());
    let is_busy = session.loading.is_some() || session.exporting.is_some() || session.readings.is_preparing;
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
            if let Some((path, done)) = &session.loading {
                ui.label(format!("Reading {}", path.file_name().unwrap_or_default().to_string_lossy()));
                ui.add(ProgressBar::new(*done).desired_width(ui.available_width().min(240.0)).desired_height(5.0));
            }
            if session.readings.is_preparing {
                ui.label("Preparing the picture…");
            }
            if let Some(done) = session.exporting {
                ui.horizontal(|ui| {
                    let part = if done > 0.0 { format!("{:.0} %", 100.0 * done) } else { "preparing".into() };
                    let text = if session.quits_after_export { "Exporting, and then quitting" } else { "Exporting" };
                    ui.add(
                        ProgressBar::new(done)
                            .desired_width((ui.available_width() - 70.0).min(240.0))
                            .text(format!("{text}: {part}")),
                    );
                    if ui.button("Cancel").clicked() {
                        session.tasks.cancel_export();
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

fn fade_remark(context: &Context, notices: &mut Notices) {
    let Some(remark) = &mut notices.remark else { return };
    remark.stays &= !context.input(|input| input.pointer.any_pressed() || !input.keys_down.is_empty());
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
