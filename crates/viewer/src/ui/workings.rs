//! A Kuwahara filter's sectors or boxes at the inspected pixel: as a table, and drawn over the picture.

use std::f32::consts::TAU;

use egui::{Align2, Color32, FontId, Grid, Painter, Pos2, Rect, RichText, Sense, Shape, Ui, Vec2, vec2};

use super::placing::pixel_at;
use super::theme::ACCENT;
use super::widgets::heading;
use crate::state::plan::{BOX_CORNERS, FilterWindow, Part, Workings};
use crate::state::session::Session;

/// A window that reaches less far on screen has only its outline.
const LEAST_REACH_FOR_PARTS: f32 = 16.0;

fn color_of([r, g, b, _]: [f32; 4]) -> Color32 {
    let [r, g, b] = [r, g, b].map(|channel| (channel * 255.0).round() as u8);
    Color32::from_rgb(r, g, b)
}

pub(super) fn table(ui: &mut Ui, workings: &Workings) {
    let id = &workings.stage_id;
    match workings.window {
        FilterWindow::Ellipse(_) => heading(ui, &format!("Sectors of {id}, worked out exactly")),
        FilterWindow::Boxes(_) => heading(ui, &format!("Boxes of {id}: the calmest wins")),
    }
    let small = |text: String| RichText::new(text).monospace().size(11.0);
    let swatch = |ui: &mut Ui, color: [f32; 4]| {
        let (rect, _) = ui.allocate_exact_size(vec2(14.0, 12.0), Sense::hover());
        ui.painter().rect_filled(rect, 2, color_of(color));
        ui.label(small(format!("{:.2} {:.2} {:.2}", color[0], color[1], color[2])));
    };
    Grid::new("parts").spacing([6.0, 1.0]).min_col_width(0.0).min_row_height(14.0).show(ui, |ui| {
        for title in ["", "", "mean", "spread", "share"] {
            ui.label(RichText::new(title).size(11.0).weak());
        }
        ui.end_row();
        for (index, part) in workings.parts.iter().enumerate() {
            ui.label(small((index + 1).to_string()));
            swatch(ui, part.mean);
            ui.label(small(format!("{:.4}", part.spread)));
            let (rect, _) = ui.allocate_exact_size(vec2(44.0, 12.0), Sense::hover());
            ui.painter().rect_filled(rect.split_left_right_at_fraction(part.share).0, 2, ACCENT.gamma_multiply(0.5));
            let share = format!("{:.0} %", 100.0 * part.share);
            ui.painter().text(
                rect.right_center(),
                Align2::RIGHT_CENTER,
                share,
                FontId::monospace(11.0),
                Color32::from_gray(220),
            );
            ui.end_row();
        }
        ui.label(small("=".into()));
        swatch(ui, workings.result);
    });
}

/// Draws the inspected pixel and the filter's window over a frame that lies at `frame_rect`.
pub(super) fn mark(painter: &Painter, session: &Session, frame_rect: Rect) {
    let Some(point) = session.comparison.probe else { return };
    let ([x, y], zoom) = (pixel_at(point, session.plan.size), frame_rect.height() / session.plan.size[1].max(1) as f32);
    let centre = frame_rect.min + vec2(x as f32 + 0.5, y as f32 + 0.5) * zoom;
    match session.readings.probe.as_ref().and_then(|probe| probe.workings.as_ref()) {
        Some(Workings { window: FilterWindow::Ellipse(axes), parts, .. }) => {
            draw_sectors(painter, centre, axes.map(|axis| axis * zoom), parts);
        }
        Some(Workings { window: FilterWindow::Boxes(radius), parts, .. }) => {
            draw_boxes(painter, centre, *radius, zoom, parts)
        }
        None => {}
    }
    outline(painter, Rect::from_center_size(centre, Vec2::splat(zoom.max(2.0))), Color32::WHITE);
}

fn line(painter: &Painter, points: Vec<Pos2>, color: Color32) {
    painter.add(Shape::line(points.clone(), (2.6, Color32::from_black_alpha(130))));
    painter.add(Shape::line(points, (1.0, color)));
}

fn outline(painter: &Painter, rect: Rect, color: Color32) {
    line(
        painter,
        vec![rect.left_top(), rect.right_top(), rect.right_bottom(), rect.left_bottom(), rect.left_top()],
        color,
    );
}

/// A dot of the part's mean colour, whose area is its share, and the part's number.
fn draw_part(painter: &Painter, index: usize, part: &Part, [dot, label]: [Pos2; 2], largest_radius: f32) {
    painter.circle(dot, (largest_radius * part.share.sqrt()).max(2.0), color_of(part.mean), (1.2, ACCENT));
    painter.circle_filled(label, 7.0, Color32::from_black_alpha(150));
    painter.text(label, Align2::CENTER_CENTER, index + 1, FontId::proportional(10.5), Color32::WHITE);
}

fn draw_sectors(painter: &Painter, centre: Pos2, [along, across]: [Vec2; 2], parts: &[Part]) {
    let at =
        |turns: f32, distance: f32| centre + (along * (turns * TAU).cos() + across * (turns * TAU).sin()) * distance;
    line(painter, (0..=48u8).map(|step| at(f32::from(step) / 48.0, 1.0)).collect(), Color32::WHITE);
    for (index, part) in parts.iter().enumerate().filter(|_| along.length() >= LEAST_REACH_FOR_PARTS) {
        let [turns, border] = [0.0, 0.5].map(|further| (index as f32 + further) / parts.len() as f32);
        line(painter, vec![at(border, 0.2), at(border, 1.0)], Color32::WHITE);
        let label = at(turns, 1.0) + (at(turns, 1.0) - centre).normalized() * 10.0;
        draw_part(painter, index, part, [at(turns, 0.66), label], 0.3 * (along.length() * across.length()).sqrt());
    }
}

/// The boxes overlap in the pixel's row and column. The winner is drawn last, in the accent's colour.
fn draw_boxes(painter: &Painter, centre: Pos2, radius: u32, zoom: f32, parts: &[Part]) {
    let reach = (radius as f32 + 0.5) * zoom;
    let mut boxes: Vec<_> = parts.iter().zip(BOX_CORNERS).enumerate().collect();
    boxes.sort_by(|(_, (a, _)), (_, (b, _))| a.share.total_cmp(&b.share));
    for (index, (part, [x, y])) in boxes {
        let corner = vec2(x as f32, y as f32);
        let rect = Rect::from_two_pos(centre - 0.5 * zoom * corner, centre + reach * corner);
        outline(painter, rect, if part.share > 0.0 { ACCENT } else { Color32::WHITE });
        if reach >= LEAST_REACH_FOR_PARTS {
            draw_part(painter, index, part, [rect.center(), centre + (reach + 7.0) * corner], 0.28 * reach);
        }
    }
}
