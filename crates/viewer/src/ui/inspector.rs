//! The pixel inspector: a magnifier, the filter's workings, and every pass's values.

use egui::{Label, Rect, RichText, ScrollArea, Sense, Ui, vec2};

use super::placing::{add_pane, pixel_at};
use super::widgets::{heading, scroll_by_keys};
use super::workings;
use crate::state::plan::{FilterWindow, Pane};
use crate::state::session::Session;

/// The magnifier takes this part of the height, up to a limit.
const MAGNIFIER_SHARE: f32 = 0.42;
const MAGNIFIER_HEIGHT: f32 = 210.0;

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let Some(point) = session.comparison.probe.filter(|_| session.document.is_some()) else {
        heading(ui, "Inspector");
        ui.label("Point at the picture. A click holds the pixel.");
        return;
    };
    let (size, choice) = (session.plan.size, session.active_choice());
    let pixel @ [x, y] = pixel_at(point, size);
    heading(ui, &format!("Pixel {x}, {y}{}", if session.comparison.is_probe_locked { " · held" } else { "" }));
    session.plan.probe = Some((choice.clone(), pixel));
    let probe = session.readings.probe.clone();
    let workings = probe.as_ref().and_then(|probe| probe.workings.as_ref());

    // The zoom follows an ellipse's area, not its length, so that it holds still as the pointer moves.
    let reach = workings.map_or(0.0, |workings| match workings.window {
        FilterWindow::Ellipse([along, across]) => 2.1 * (along.length() * across.length()).sqrt(),
        FilterWindow::Boxes(radius) => 1.3 * (radius + 1) as f32,
    });
    let height = (MAGNIFIER_SHARE * ui.available_height()).min(MAGNIFIER_HEIGHT).round();
    let zoom = (0.5 * height / reach.max(7.0)).floor().max(0.25);
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
    ui.painter().rect_filled(rect, 0, ui.visuals().extreme_bg_color);
    let corner = rect.center() - vec2(x as f32 + 0.5, y as f32 + 0.5) * zoom;
    let frame_rect = Rect::from_min_size(corner, vec2(size[0] as f32, size[1] as f32) * zoom);
    add_pane(
        ui,
        &mut session.plan,
        rect,
        Pane { choice, against: None, frame_rect, is_main: false, shows_pixels: true },
    );
    workings::mark(&ui.painter_at(rect), session, frame_rect);

    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        scroll_by_keys(ui);
        if let Some(workings) = workings {
            workings::table(ui, workings);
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
            ui.label(RichText::new(numbers).monospace().size(10.5).strong());
            ui.add_space(3.0);
        }
    });
}
