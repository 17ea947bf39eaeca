//! One frame of the UI: what has happened is taken in, and then each panel is shown in its place.

use egui::{Frame, Panel, Ui};

use super::{dialogs, inspector, keys, notices, panel, panes, strip, timeline};
use crate::state::plan::Plan;
use crate::state::session::Session;

pub(crate) fn show(ui: &mut Ui, session: &mut Session) {
    let context = ui.ctx().clone();
    session.take_messages(&context);
    let dropped = context.input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect());
    session.open_all(dropped);
    keys::handle(&context, session);
    if session.advance(context.input(|input| input.stable_dt).min(0.5)) {
        context.request_repaint();
    }
    session.plan = Plan { size: session.plan.size, pivot: session.plan.pivot, ..Plan::default() };

    if session.shows_panels {
        // The window is cleared to the panels' colour, which is far cheaper than filling them on a slow device.
        let frame = Frame::new().inner_margin(10);
        Panel::right("side").exact_size(330.0).resizable(false).frame(frame).show(ui, |ui| panel::show(ui, session));
        if session.comparison.shows_inspector {
            Panel::left("inspector")
                .exact_size(290.0)
                .resizable(false)
                .frame(frame)
                .show(ui, |ui| inspector::show(ui, session));
        }
        if session.comparison.shows_strip {
            Panel::bottom("strip")
                .exact_size(158.0)
                .resizable(false)
                .frame(frame)
                .show(ui, |ui| strip::show(ui, session));
        }
        if timeline::is_needed(session) {
            let bar = Panel::bottom("timeline").exact_size(42.0).resizable(false).frame(frame);
            bar.show(ui, |ui| timeline::show(ui, session));
        }
    }
    let area = egui::CentralPanel::no_frame().show(ui, |ui| panes::show(ui, session)).response.rect;
    notices::show(&context, session, area);
    dialogs::show(&context, session);

    if !context.input(|input| input.pointer.any_down()) && !context.egui_wants_keyboard_input() {
        session.editor.commit();
    }
    session.watch_files();
}
