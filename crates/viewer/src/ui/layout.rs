//! One frame of the UI: what has happened is taken in, and then each panel is shown in its place.

use egui::{Context, Event, Frame, Panel, StrokeKind, Ui};

use super::{diagram, dialogs, export, inspector, keys, notices, panel, panes, shape, timeline};
use crate::state::plan::Plan;
use crate::state::session::{Session, Tab};

const INSPECTOR_WIDTH: f32 = 290.0;
/// Unless that is more than this part of the window.
const DIAGRAM_HEIGHT: f32 = 310.0;
const MOST_DIAGRAM_SHARE: f32 = 0.4;
/// Above and below its controls.
const TIMELINE_MARGINS: f32 = 24.0;
/// In a window narrower than this, the inspector is a tab of the side panel.
const LEAST_WIDTH_FOR_TWO_PANELS: f32 = 1000.0;

pub(crate) fn show(ui: &mut Ui, session: &mut Session) {
    let context = ui.ctx().clone();
    let was_inspecting = session.comparison.shows_inspector;
    take_input(&context, session);
    session.plan = Plan { size: session.plan.size, pivot: session.plan.pivot, ..Plan::default() };

    if session.tab == Tab::Objects && session.document.as_ref().is_some_and(|document| document.view.is_none()) {
        session.tab = Tab::Scene;
    }
    let (panel_rect, is_narrow) = (shape::panel_rect(ui), ui.available_width() < LEAST_WIDTH_FOR_TWO_PANELS);
    if session.shows_panels {
        // The window is cleared to the panels' colour, which is far cheaper than filling them on a slow device.
        let fixed = |panel: Panel, size| panel.exact_size(size).resizable(false).frame(Frame::new().inner_margin(10));
        let has_inspector_tab = is_narrow && session.comparison.shows_inspector;
        if session.tab == Tab::Inspector && !has_inspector_tab {
            session.tab = Tab::Compare;
        }
        let place = match shape::is_upright(&context) {
            true => fixed(Panel::bottom("bottom"), panel_rect.height()),
            false => fixed(Panel::right("side"), panel_rect.width()),
        };
        place.show(ui, |ui| panel::show(ui, session, has_inspector_tab));
        if session.comparison.shows_inspector && !is_narrow {
            fixed(Panel::left("inspector"), INSPECTOR_WIDTH).show(ui, |ui| inspector::show(ui, session));
        }
        if session.comparison.shows_diagram {
            let height = DIAGRAM_HEIGHT.min(MOST_DIAGRAM_SHARE * ui.available_height());
            fixed(Panel::bottom("diagram"), height).show(ui, |ui| diagram::show(ui, session));
        }
        if timeline::is_needed(session) {
            let height = timeline::height(ui, session) + TIMELINE_MARGINS;
            fixed(Panel::bottom("timeline"), height).show(ui, |ui| timeline::show(ui, session));
        }
    }
    if is_narrow && session.comparison.shows_inspector && !was_inspecting {
        session.tab = Tab::Inspector;
        context.request_repaint();
    }
    session.follow_story();
    let area = egui::CentralPanel::no_frame().show(ui, |ui| panes::show(ui, session)).response.rect;
    notices::show(&context, session, area);
    export::show(&context, session, panel_rect);
    dialogs::show(&context, session);
    mark_focus(&context);
    context.accesskit_node_builder(egui::accesskit_root_id(), |window| window.set_label(session.title()));

    let (is_dragging, is_stroking, is_zooming) = context.input(|input| {
        (input.pointer.any_down(), session.brush.tool.is_some() && input.modifiers.shift, input.is_scrolling())
    });
    if !is_dragging {
        session.follow_setup();
    }
    if is_zooming {
        context.request_repaint();
    } else if !is_dragging && !is_stroking && !session.transport.is_spinning && !context.text_edit_focused() {
        let could_undo = session.editor.can_undo();
        session.commit();
        if session.editor.can_undo() != could_undo {
            context.request_repaint();
        }
    }
    session.keep_work(&context);
    session.watch_files();
    session.keep_preferences(&context);
}

fn take_input(context: &Context, session: &mut Session) {
    session.take_messages(context);
    let dropped = context.input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect());
    session.take_drop(dropped);
    // Styles may have been added or changed from another window.
    if context.input(|input| input.events.contains(&Event::WindowFocused(true))) {
        session.refresh_library();
    }
    keys::handle(context, session);
    if session.advance(context.input(|input| input.stable_dt).min(0.5)) {
        context.request_repaint();
    }
}

/// Rings the control that has the keyboard, whatever its kind.
fn mark_focus(context: &Context) {
    if let Some(focused) = context.memory(|memory| memory.focused()).and_then(|id| context.read_response(id)) {
        let ring = focused.interact_rect.expand(1.0).intersect(context.content_rect().shrink(2.0));
        context.layer_painter(focused.layer_id).rect_stroke(ring, 3, (2.0, egui::Color32::WHITE), StrokeKind::Outside);
    }
}
