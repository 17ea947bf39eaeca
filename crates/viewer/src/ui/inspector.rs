//! The pixel inspector: a magnifier, the kernel, and every pass's values.

use std::f32::consts::TAU;

use egui::{
    Align2, Color32, FontId, Grid, Label, Painter, Pos2, Rect, RichText, ScrollArea, Sense, Shape, Ui, Vec2, vec2,
};
use painterly_core::Kernel;

use super::placing::{add_pane, existing, pixel_at};
use super::theme::ACCENT;
use super::widgets::heading;
use crate::state::plan::Pane;
use crate::state::session::Session;

const MAGNIFIER_HEIGHT: f32 = 210.0;

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let Some(point) = session.comparison.probe.filter(|_| session.document.is_some()) else {
        heading(ui, "Inspector");
        ui.label("Point at the picture. A click holds the pixel.");
        return;
    };
    let (size, comparison) = (session.plan.size, &session.comparison);
    let choice = existing(session, if comparison.layout.shows_two() { comparison.active } else { 0 });
    let pixel @ [x, y] = pixel_at(point, size);
    heading(ui, &format!("Pixel {x}, {y}{}", if comparison.is_probe_locked { " · held" } else { "" }));
    session.plan.probe = Some((choice.clone(), pixel));
    let probe = session.readings.probe.clone();
    let kernel = probe.as_ref().and_then(|probe| probe.kernel.as_ref());

    // The zoom follows the kernel's area, not its length, so that it holds still as the pointer moves.
    let radius = kernel
        .map_or(0.0, |(_, kernel)| kernel.axes.map(|axis| Vec2::from(axis).length()).iter().product::<f32>().sqrt());
    let zoom = (0.5 * MAGNIFIER_HEIGHT / (2.1 * radius).max(7.0)).floor().max(0.25);
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), MAGNIFIER_HEIGHT), Sense::hover());
    ui.painter().rect_filled(rect, 0, ui.visuals().extreme_bg_color);
    let corner = rect.center() - vec2(x as f32 + 0.5, y as f32 + 0.5) * zoom;
    let frame_rect = Rect::from_min_size(corner, vec2(size[0] as f32, size[1] as f32) * zoom);
    add_pane(ui, &mut session.plan, rect, Pane { choice, against: None, frame_rect, is_main: false });
    mark(&ui.painter_at(rect), session, frame_rect);

    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        if let Some((id, kernel)) = kernel {
            heading(ui, &format!("Sectors of {id}, worked out exactly"));
            sectors(ui, kernel);
            ui.separator();
        }
        heading(ui, "Values");
        ui.spacing_mut().item_spacing.y = 0.0;
        for (name, values) in probe.iter().flat_map(|probe| &probe.values) {
            ui.add(Label::new(RichText::new(name).size(11.5)).truncate());
            let numbers: String = values
                .iter()
                .map(|value| format!("{:>9}", format!("{value:.*}", if value.abs() < 100.0 { 4 } else { 0 })))
                .collect();
            ui.label(RichText::new(numbers).monospace().size(11.5).strong());
            ui.add_space(3.0);
        }
    });
}

fn color_of([r, g, b, _]: [f32; 4]) -> Color32 {
    let [r, g, b] = [r, g, b].map(|channel| (channel * 255.0).round() as u8);
    Color32::from_rgb(r, g, b)
}

fn sectors(ui: &mut Ui, kernel: &Kernel) {
    let small = |text: String| RichText::new(text).monospace().size(11.0);
    let swatch = |ui: &mut Ui, color: [f32; 4]| {
        let (rect, _) = ui.allocate_exact_size(vec2(14.0, 12.0), Sense::hover());
        ui.painter().rect_filled(rect, 2, color_of(color));
        ui.label(small(format!("{:.2} {:.2} {:.2}", color[0], color[1], color[2])));
    };
    Grid::new("sectors").spacing([7.0, 1.0]).min_col_width(0.0).min_row_height(14.0).show(ui, |ui| {
        for title in ["", "", "mean", "spread", "share"] {
            ui.label(RichText::new(title).size(11.0).weak());
        }
        ui.end_row();
        for (index, sector) in kernel.sectors.iter().enumerate() {
            ui.label(small((index + 1).to_string()));
            swatch(ui, sector.mean);
            ui.label(small(format!("{:.4}", sector.spread)));
            let (rect, _) = ui.allocate_exact_size(vec2(66.0, 12.0), Sense::hover());
            ui.painter().rect_filled(rect.split_left_right_at_fraction(sector.share).0, 2, ACCENT.gamma_multiply(0.5));
            let share = format!("{:.0} %", 100.0 * sector.share);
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
        swatch(ui, kernel.result);
    });
}

/// Draws the inspected pixel and its kernel over a frame that lies at `frame_rect`.
pub(super) fn mark(painter: &Painter, session: &Session, frame_rect: Rect) {
    let Some(point) = session.comparison.probe else { return };
    let ([x, y], zoom) = (pixel_at(point, session.plan.size), frame_rect.height() / session.plan.size[1].max(1) as f32);
    let centre = frame_rect.min + vec2(x as f32 + 0.5, y as f32 + 0.5) * zoom;
    let line = |points: Vec<Pos2>| {
        painter.add(Shape::line(points.clone(), (2.6, Color32::from_black_alpha(130))));
        painter.add(Shape::line(points, (1.0, Color32::WHITE)));
    };
    let half = 0.5 * zoom.max(2.0);
    line(
        [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0)]
            .map(|corner| centre + Vec2::from(corner) * half)
            .into(),
    );
    let Some((_, kernel)) = session.readings.probe.as_ref().and_then(|probe| probe.kernel.as_ref()) else { return };

    let [along, across] = kernel.axes.map(|axis| Vec2::from(axis) * zoom);
    let at =
        |turns: f32, distance: f32| centre + (along * (turns * TAU).cos() + across * (turns * TAU).sin()) * distance;
    line((0..=48u8).map(|step| at(f32::from(step) / 48.0, 1.0)).collect());
    if along.length() < 16.0 {
        return;
    }
    for (sector, index) in kernel.sectors.iter().zip(0u8..) {
        let turns = f32::from(index) / 8.0;
        line(vec![at(turns + 0.0625, 0.2), at(turns + 0.0625, 1.0)]);
        // A dot of the sector's mean colour, whose area is its share.
        let radius = (0.3 * (along.length() * across.length()).sqrt() * sector.share.sqrt()).max(2.0);
        painter.circle(at(turns, 0.66), radius, color_of(sector.mean), (1.2, ACCENT));
        let label = at(turns, 1.0) + (at(turns, 1.0) - centre).normalized() * 10.0;
        painter.circle_filled(label, 7.0, Color32::from_black_alpha(150));
        painter.text(label, Align2::CENTER_CENTER, index + 1, FontId::proportional(10.5), Color32::WHITE);
    }
}
