//! The UI. It changes the session and writes the plan, and touches no GPU.

mod compare;
mod controls;
mod dialogs;
mod effects;
mod icons;
mod inspector;
mod keys;
mod navigate;
mod panel;
mod panes;
mod scene;
mod strip;
#[cfg(test)]
mod tests;

use egui::{Color32, Frame, Panel, Rect, Ui};

use super::plan::{Pane, Plan};
use super::screen::PaneCallback;
use super::session::Session;

const ACCENT: Color32 = Color32::from_rgb(0xe8, 0xa8, 0x5c);
const PANEL_FILL: Color32 = Color32::from_rgb(0x1d, 0x1d, 0x21);
const CARD_FILL: Color32 = Color32::from_rgb(0x2a, 0x2a, 0x2f);

pub(super) fn set_theme(context: &egui::Context) {
    context.set_theme(egui::Theme::Dark);
    context.all_styles_mut(|style| {
        let visuals = &mut style.visuals;
        (visuals.panel_fill, visuals.window_fill) = (PANEL_FILL, CARD_FILL);
        visuals.selection.bg_fill = Color32::from_rgb(0x84, 0x5c, 0x2e);
        visuals.selection.stroke.color = Color32::from_rgb(0xff, 0xf0, 0xdc);
        visuals.widgets.noninteractive.fg_stroke.color = Color32::from_gray(190);
        visuals.widgets.inactive.fg_stroke.color = Color32::from_gray(215);
        visuals.slider_trailing_fill = true;
        style.spacing.item_spacing = egui::vec2(6.0, 5.0);
        style.spacing.button_padding = egui::vec2(7.0, 2.0);
        style.spacing.combo_height = 520.0;
        style.interaction.selectable_labels = false;
        // Every frame of an animation is a frame of the whole window, which a slow device feels.
        style.animation_time = 0.0;
    });
}

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let context = ui.ctx().clone();
    session.take_news(&context);
    let dropped = context.input(|input| input.raw.dropped_files.iter().map(|file| file.path().to_owned()).collect());
    session.open_all(dropped);
    keys::handle(&context, session);
    if session.advance(context.input(|input| input.stable_dt).min(0.5)) {
        context.request_repaint();
    }
    session.plan = Plan { size: session.plan.size, ..Plan::default() };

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
    }
    let area = egui::CentralPanel::no_frame().show(ui, |ui| panes::show(ui, session)).response.rect;
    dialogs::show(&context, session, area);

    if !context.input(|input| input.pointer.any_down()) && !context.egui_wants_keyboard_input() {
        session.craft.settle();
    }
}

/// Has the pane drawn where its frame meets `area`. Rectangles are in points.
fn add_pane(ui: &Ui, plan: &mut Plan, area: Rect, pane: Pane) {
    let visible = area.intersect(pane.frame_rect).intersect(ui.clip_rect());
    if visible.is_positive() {
        ui.painter().add(egui_wgpu::Callback::new_paint_callback(visible, PaneCallback(plan.panes.len())));
        plan.panes.push(Pane { frame_rect: pane.frame_rect * ui.pixels_per_point(), ..pane });
    }
}

/// The largest rectangle of the frame's shape in the middle of `area`.
fn fitted(area: Rect, [width, height]: [u32; 2]) -> Rect {
    let size = egui::vec2(width.max(1) as f32, height.max(1) as f32);
    Rect::from_center_size(area.center(), size * (area.size() / size).min_elem())
}

fn heading(ui: &mut Ui, text: &str) {
    ui.label(
        egui::RichText::new(text.to_uppercase()).size(10.5).color(Color32::from_gray(150)).extra_letter_spacing(0.8),
    );
}

/// A line of a form: its label, and beside that its controls.
fn row(ui: &mut Ui, label: &str, help: &str, add: impl FnOnce(&mut Ui, egui::Id)) {
    ui.horizontal(|ui| {
        let layout = egui::Layout::left_to_right(egui::Align::Center);
        let label = ui.allocate_ui_with_layout(egui::vec2(88.0, 18.0), layout, |ui| {
            ui.set_min_width(88.0);
            ui.add(egui::Label::new(label).truncate()).on_hover_text(help).id
        });
        ui.spacing_mut().slider_width = 92.0;
        add(ui, label.inner);
    });
}

/// Gives a control with no text of its own a name for screen readers.
fn named(response: egui::Response, name: &str) -> egui::Response {
    response.ctx.accesskit_node_builder(response.id, |node| node.set_label(name));
    response
}
