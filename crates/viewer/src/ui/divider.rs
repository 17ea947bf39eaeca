//! The line between the two halves of a wipe.

use egui::{Color32, CursorIcon, Rect, Role, Sense, Ui, WidgetInfo, emath::GuiRounding, vec2};

use crate::state::session::Session;

/// Gives its place.
pub(super) fn drag(ui: &Ui, session: &mut Session, area: Rect) -> f32 {
    let x_of = |wipe: f32| egui::lerp(area.x_range(), wipe).round_to_pixels(ui.pixels_per_point());
    let x = x_of(session.comparison.wipe);
    let grip = ui.interact(
        Rect::from_x_y_ranges(x - 12.0..=x + 12.0, area.y_range()),
        ui.scope_id().with("divider"),
        Sense::drag(),
    );
    grip.widget_info(|| WidgetInfo::labeled(Role::Splitter, true, "Divider"));
    if let Some(pointer) = grip.on_hover_cursor(CursorIcon::ResizeHorizontal).interact_pointer_pos() {
        session.comparison.wipe = ((pointer.x - area.left()) / area.width()).clamp(0.0, 1.0);
    }
    x_of(session.comparison.wipe)
}

pub(super) fn draw(ui: &Ui, x: f32, area: Rect) {
    let (painter, centre, shade) = (ui.painter_at(area), egui::pos2(x, area.center().y), Color32::from_black_alpha(90));
    painter.vline(x, area.y_range(), (4.0, shade));
    painter.vline(x, area.y_range(), (2.0, Color32::WHITE));
    painter.circle(centre, 13.0, Color32::WHITE, (1.0, shade));
    for side in [-1.0, 1.0] {
        let corners =
            [vec2(9.0 * side, 0.0), vec2(3.0 * side, -4.5), vec2(3.0 * side, 4.5)].map(|corner| centre + corner);
        painter.add(egui::Shape::convex_polygon(corners.into(), Color32::from_gray(60), egui::Stroke::NONE));
    }
}
