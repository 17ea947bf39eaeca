//! The handles that move, turn and scale the selected model, drawn over the picture.
//!
//! The crate transform-gizmo would do this, but it is built on an older egui, or else needs a newer Rust.

use std::f64::consts::TAU;

use egui::{Color32, CursorIcon, Pos2, Rect, Sense, Shape, Stroke, Ui, Vec2, vec2};
use glam::{DQuat, DVec3};
use painterly_assets::Up;
use painterly_frames::{Placement, rounded};

use super::theme::ACCENT;
use crate::state::document::Document;

/// In points.
const ARROW_LENGTH: f32 = 84.0;
const SHORTEST_ARROW: f32 = 22.0;
const SCALE_HANDLE_AT: Vec2 = vec2(-52.0, -60.0);
/// A drag of so many points scales by a factor of e.
const POINTS_PER_SCALING: f32 = 160.0;
/// Of an arrow's length.
const RING_RADIUS: f64 = 0.62;
const RING_PIECES: usize = 24;
const AXIS_COLORS: [Color32; 3] =
    [Color32::from_rgb(255, 84, 84), Color32::from_rgb(96, 220, 96), Color32::from_rgb(90, 150, 255)];
const RING_COLOR: Color32 = Color32::from_rgb(255, 220, 90);

struct Handles<'a> {
    ui: &'a Ui,
    painter: egui::Painter,
}

impl Handles<'_> {
    /// How far the handle at this place was dragged.
    fn drag(&self, id: (&str, usize), centre: Pos2, help: &str) -> Vec2 {
        let area = Rect::from_center_size(centre, Vec2::splat(self.ui.spacing().interact_size.y))
            .intersect(self.painter.clip_rect());
        let response = self.ui.interact(area, self.ui.scope_id().with(id), Sense::DRAG);
        response.on_hover_and_drag_cursor(CursorIcon::Grab).on_hover_text(help).drag_delta()
    }

    /// With a dark edge, so that it shows on any painting.
    fn line(&self, points: Vec<Pos2>, width: f32, color: Color32) {
        self.painter.add(Shape::line(points.clone(), Stroke::new(width + 2.0, Color32::from_black_alpha(110))));
        self.painter.add(Shape::line(points, Stroke::new(width, color)));
    }
}

/// How many times `step` a drag comes to, along that step.
fn along(drag: Vec2, step: Vec2) -> f64 {
    f64::from(drag.dot(step) / step.length_sq().max(SHORTEST_ARROW * SHORTEST_ARROW))
}

/// `frame` is where the whole picture lies, of which `cell` is on show.
pub(super) fn show(ui: &Ui, document: &mut Document, cell: Rect, frame: Rect) -> Option<()> {
    let model = document.selection?.model;
    let (before, projection) = (document.placement(model)?, document.projection()?);
    let (handles, up) = (Handles { ui, painter: ui.painter_at(cell) }, document.view.as_ref()?.orbit.up);
    let on_screen = |point: DVec3| projection.of(point).map(|within| frame.min + within * frame.size());
    let corners = document
        .scene_of(model)?
        .subject()
        .corners()
        .map(|corner| on_screen(before.matrix(up).transform_point3(corner)));
    for (corner, axis) in
        (0..8).flat_map(|corner| [1, 2, 4].map(|axis| (corner, axis))).filter(|(corner, axis)| corner & axis == 0)
    {
        let ends = corners[corner].zip(corners[corner | axis]);
        ends.into_iter()
            .for_each(|ends| _ = handles.painter.line_segment(ends.into(), (1.0, ACCENT.gamma_multiply(0.7))));
    }

    let (foot, mut placement) = (before.position(), before);
    let (centre, length) = (on_screen(foot)?, projection.height_at(foot)? * f64::from(ARROW_LENGTH / frame.height()));
    let arrows = DVec3::AXES.map(|axis| on_screen(foot + axis * length).map_or(Vec2::ZERO, |tip| tip - centre));
    let (vertical, ground) = if up == Up::Z { (2, [0, 1]) } else { (1, [2, 0]) };

    let on_ring = |angle: f64| {
        on_screen(
            foot + DQuat::from_axis_angle(DVec3::AXES[vertical], angle) * DVec3::AXES[ground[0]] * RING_RADIUS * length,
        )
    };
    let angles = (0..=RING_PIECES).map(|piece| before.turn.to_radians() + TAU * piece as f64 / RING_PIECES as f64);
    let ring: Vec<Pos2> = angles.filter_map(on_ring).collect();
    for (piece, [from, to]) in ring.array_windows().enumerate() {
        let per_radian = (*to - *from) * (RING_PIECES as f64 / TAU) as f32;
        placement.turn += along(handles.drag(("turn", piece), *from, "Turn"), per_radian).to_degrees();
    }
    handles.line(ring, 2.5, RING_COLOR);

    for (axis, arrow) in arrows.into_iter().enumerate().filter(|(_, arrow)| arrow.length() >= SHORTEST_ARROW) {
        for (place, part) in [0.4, 0.8, 1.0].into_iter().enumerate() {
            let drag = handles.drag(
                ("move", 3 * axis + place),
                centre + part * arrow,
                &format!("Move along {}", ["X", "Y", "Z"][axis]),
            );
            placement.offset[axis] += along(drag, arrow) * length;
        }
        let (tip, head) = (centre + arrow, 7.0 * arrow.normalized());
        handles.line(vec![centre, tip], 2.5, AXIS_COLORS[axis]);
        let corners = vec![tip + 1.4 * head, tip - head + head.rot90(), tip - head - head.rot90()];
        handles.painter.add(Shape::convex_polygon(
            corners,
            AXIS_COLORS[axis],
            Stroke::new(1.0, Color32::from_black_alpha(140)),
        ));
    }

    // The drag is the sum of a step along each of the ground's axes. Seen from the side, the ground has only a width.
    let (drag, [a, b]) = (handles.drag(("slide", 0), centre, "Slide over the ground"), ground.map(|axis| arrows[axis]));
    let cross = |a: Vec2, b: Vec2| a.x * b.y - a.y * b.x;
    let steps = match cross(a, b) {
        area if area.abs() > 0.1 * ARROW_LENGTH * ARROW_LENGTH => [cross(drag, b) / area, cross(a, drag) / area],
        _ => [a, b].map(|arrow| drag.x * arrow.x / (a.x * a.x + b.x * b.x).max(1.0)),
    };
    ground.into_iter().zip(steps).for_each(|(axis, step)| placement.offset[axis] += f64::from(step) * length);
    handles.painter.circle(centre, 8.0, Color32::WHITE, (1.5, Color32::from_black_alpha(160)));

    let drag = handles.drag(("scale", 0), centre + SCALE_HANDLE_AT, "Scale: drag up for larger");
    let scale = placement.scale * f64::from(drag.dot(SCALE_HANDLE_AT.normalized()) / POINTS_PER_SCALING).exp();
    handles.line(vec![centre + 0.2 * SCALE_HANDLE_AT, centre + SCALE_HANDLE_AT], 1.0, Color32::WHITE);
    let square = Rect::from_center_size(centre + SCALE_HANDLE_AT, Vec2::splat(12.0));
    handles.painter.rect(square, 1, Color32::WHITE, (1.5, Color32::from_black_alpha(160)), egui::StrokeKind::Outside);

    placement.scale = scale.clamp(*Placement::SCALES.start(), *Placement::SCALES.end());
    if placement != before {
        placement.offset = rounded(placement.offset, document.scene()?);
        placement.turn = (((placement.turn + 180.0).rem_euclid(360.0) - 180.0) * 10.0).round() / 10.0;
        placement.scale = format!("{:.3e}", placement.scale).parse().ok()?;
        document.place(model, placement);
        ui.ctx().request_repaint();
    }
    Some(())
}
