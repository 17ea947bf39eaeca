//! A live thumbnail of each pass, in the graph's order.

use egui::{Label, RichText, Role, ScrollArea, Sense, StrokeKind, Ui, WidgetInfo, vec2};
use painterly_core::Pass;

use super::placing::{add_pane, fitted};
use super::theme::ACCENT;
use super::widgets::scrolled;
use crate::state::comparison::{Choice, Layout, Side};
use crate::state::plan::Pane;
use crate::state::session::Session;
use painterly_frames::legend;

const THUMBNAIL: egui::Vec2 = vec2(112.0, 82.0);

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let side = session.active_choice().side;
    let Some(graph) = session.graph(side, session.plan.size) else { return };
    session.plan.timed = Some(side);
    ui.style_mut().always_scroll_the_only_direction = true;
    scrolled(ui, ScrollArea::horizontal().auto_shrink(false), |ui| {
        ui.horizontal_top(|ui| {
            for pass in graph.passes() {
                ui.allocate_ui_with_layout(THUMBNAIL, egui::Layout::top_down(egui::Align::LEFT), |ui| {
                    thumbnail(ui, session, side, pass)
                });
            }
        });
    });
}

fn thumbnail(ui: &mut Ui, session: &mut Session, side: Side, pass: Pass) {
    ui.spacing_mut().item_spacing.y = 1.0;
    let choice = Choice { side, pass: Some(pass.name().into()) };
    let (rect, response) = ui.allocate_exact_size(THUMBNAIL, Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Show {}", pass.name())));
    ui.painter().rect_filled(rect, 0, ui.visuals().extreme_bg_color);
    let frame_rect = fitted(rect, session.plan.size);
    add_pane(
        ui,
        &mut session.plan,
        rect,
        Pane { choice: choice.clone(), against: None, frame_rect, is_main: false, shows_pixels: false },
    );
    let is_chosen = *session.comparison.active_choice_mut() == choice;
    if is_chosen || response.hovered() {
        ui.painter().rect_stroke(rect, 0, (if is_chosen { 2.0 } else { 1.0 }, ACCENT), StrokeKind::Inside);
    }
    let reads = if pass.inputs().is_empty() { String::new() } else { format!("\nreads {}", pass.inputs().join(", ")) };
    if response.on_hover_text(format!("{}\n{}{reads}", pass.name(), legend(pass.content()))).clicked() {
        // A second click goes back to the finished picture.
        *session.comparison.active_choice_mut() = if is_chosen { Choice::result_of(side) } else { choice };
        if session.comparison.layout.is_grid() {
            session.comparison.layout = Layout::Single;
        }
    }

    let time = match session.readings.pass_ms.iter().find(|(name, _)| name == pass.name()) {
        _ if pass.is_idle() => "does nothing here".into(),
        _ if pass.is_cached() => "cached".into(),
        Some((_, ms)) if pass.runs() => format!("{ms:.2} ms"),
        Some((_, ms)) => format!("{ms:.2} ms, if shown"),
        None => String::new(),
    };
    let [width, height] = pass.size();
    ui.add(Label::new(RichText::new(pass.name()).size(11.5).strong()).truncate());
    for line in [format!("{width}×{height} {:?}", pass.format()), time] {
        ui.add(Label::new(RichText::new(line).size(10.5)).truncate());
    }
}
