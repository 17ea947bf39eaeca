//! The mouse on a pane, and the keys that go with it.

use egui::{Key, PointerButton, Rect, Response, Role, Sense, Ui, Vec2, WidgetInfo, vec2};

use super::placing::{frame_rect, pixel_at};
use crate::state::comparison::Layout;
use crate::state::document::Document;
use crate::state::session::Session;

const DEGREES_PER_POINT: f32 = 0.35;
const LOOK_DEGREES_PER_POINT: f32 = 0.15;
/// In distances of the pivot a second, and how much faster with Shift.
const FLYING_PACE: f32 = 0.6;
const HASTE: f32 = 4.0;

pub(super) fn handle(ui: &Ui, session: &mut Session, cell: Rect, index: usize) -> Response {
    let response = ui.interact(cell, ui.scope_id().with(("pane", index)), Sense::click_and_drag());
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, format!("Pane {}", index + 1)));
    let (frame, size) = (frame_rect(session, cell), session.plan.size);
    let within = |pointer: egui::Pos2| (pointer - frame.min) / frame.size();
    let hovered = response.hover_pos().filter(|pointer| frame.contains(*pointer)).map(within);

    let comparison = &mut session.comparison;
    if comparison.shows_inspector && hovered.is_some() {
        comparison.is_probe_locked ^= response.clicked();
        if !comparison.is_probe_locked || response.clicked() {
            comparison.probe = hovered;
        }
    }
    let is_double_click = response.double_clicked() && comparison.layout != Layout::Grid;
    let Some(document) = &mut session.document else { return response };

    let drag = response.drag_delta();
    let (scroll, pinch, is_shifted) =
        ui.input(|input| (input.smooth_scroll_delta.y, input.zoom_delta(), input.modifiers.shift));
    let mut zoom = if response.hovered() { pinch * (0.003 * scroll).exp() } else { 1.0 };

    if document.view.is_some() {
        if zoom != 1.0 {
            let point = response.hover_pos().map_or(Vec2::ZERO, |pointer| (pointer - frame.center()) / frame.height());
            document.zoom_toward(point, zoom, size);
        }
        if response.is_pointer_button_down_on() && ui.input(|input| input.pointer.secondary_down()) {
            fly(ui, document, drag, size);
        } else if drag != Vec2::ZERO && (is_shifted || response.dragged_by(PointerButton::Middle)) {
            document.pan(drag / frame.height(), size);
        } else if drag != Vec2::ZERO {
            document.turn(vec2(-drag.x, drag.y) * DEGREES_PER_POINT, size);
        }
        if is_double_click {
            session.plan.pivot = hovered.map(|point| pixel_at(point, size));
        }
        return response;
    }

    let is_zooming = response.dragged_by(PointerButton::Secondary);
    if is_zooming {
        zoom *= (0.006 * (drag.x - drag.y)).exp();
    }
    let own_height =
        if let painterly_assets::Source::Picture(picture) = &document.source { picture.size()[1] } else { 1 };
    let actual_size = document.zoom * own_height as f32 / (frame.height() * ui.pixels_per_point());
    if is_double_click {
        zoom = actual_size / document.zoom;
    }
    zoom = (document.zoom * zoom).clamp(actual_size.min(0.25), (64.0 * actual_size).max(1.0)) / document.zoom;
    // The point under the pointer stays there.
    let fixed = if is_zooming { ui.input(|input| input.pointer.press_origin()) } else { response.hover_pos() };
    let fixed = fixed.map_or(document.centre, within);
    document.centre =
        fixed + (document.centre - fixed) / zoom - if is_zooming { Vec2::ZERO } else { drag / frame.size() };
    document.centre = document.centre.clamp(Vec2::ZERO, Vec2::splat(1.0));
    document.zoom *= zoom;
    response
}

fn fly(ui: &Ui, document: &mut Document, drag: Vec2, size: [u32; 2]) {
    if drag != Vec2::ZERO {
        document.look_around(vec2(-drag.x, drag.y) * LOOK_DEGREES_PER_POINT, size);
    }
    let step = ui.input(|input| {
        let axis = |[more, less]: [Key; 2]| f32::from(input.key_down(more)) - f32::from(input.key_down(less));
        let direction = glam::Vec3::from([[Key::D, Key::A], [Key::E, Key::Q], [Key::S, Key::W]].map(axis));
        direction * FLYING_PACE * input.stable_dt.min(0.2) * if input.modifiers.shift { HASTE } else { 1.0 }
    });
    if step != glam::Vec3::ZERO {
        document.fly(step, size);
        ui.ctx().request_repaint();
    }
}
