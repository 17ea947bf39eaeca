//! The words that lie over a pane: what it shows, and how to read that.

use egui::{Align2, Color32, FontId, Rect, Role, Sense, Ui, Vec2, WidgetInfo, vec2};
use painterly_core::Content;
use painterly_frames::legend;

use crate::state::comparison::Choice;
use crate::state::session::Session;

/// Text on a dark plate, in a corner of `area`.
pub(super) fn plate(ui: &Ui, area: Rect, corner: Align2, text: String, size: f32) {
    let painter = ui.painter_at(area);
    let galley = painter.layout(
        text.clone(),
        FontId::proportional(size),
        Color32::from_gray(240),
        (area.width() - 1.5 * size).max(70.0),
    );
    let rect = corner.align_size_within_rect(galley.size(), area.shrink2(vec2(0.75 * size, 0.55 * size)));
    painter.rect_filled(rect.expand2(vec2(5.0, 2.5)), 4, Color32::from_black_alpha(190));
    painter.galley(rect.min, galley, Color32::WHITE);
    let id = ui.scope_id().with((corner, area.min.x.to_bits(), area.min.y.to_bits()));
    ui.interact(rect, id, Sense::hover()).widget_info(|| WidgetInfo::labeled(Role::Label, true, &text));
}

/// A pane's title in an upper corner, and under it the legend of a pass that is not colour.
pub(super) fn titled(ui: &Ui, session: &Session, area: Rect, choice: &Choice, corner: Align2, title: String) {
    let idleness = session.caption(choice).and_then(|caption| caption.idleness);
    plate(ui, area, corner, idleness.map_or(title.clone(), |idleness| format!("{title}\n{idleness}")), 14.0);
    let graph = session.graph(choice.side, session.plan.size);
    let content = choice.pass.as_ref().and_then(|name| Some(graph?.pass(name).ok()?.content()));
    if let Some(content) = content.filter(|content| *content != Content::Color) {
        let bottom = Align2([corner.x(), egui::Align::BOTTOM]);
        plate(ui, area, bottom, legend(content).into(), 12.5);
        if matches!(content, Content::Tensor | Content::Flow) {
            compass(ui, bottom.align_size_within_rect(Vec2::splat(52.0), area.shrink2(vec2(6.0, 48.0))), area);
        }
    }
}

/// The hue of each direction, as `direction_hue` in the display shader has it.
fn compass(ui: &Ui, rect: Rect, clip: Rect) {
    let painter = ui.painter_at(clip);
    painter.circle_filled(rect.center(), 26.0, Color32::from_black_alpha(190));
    for spoke in 0..24u8 {
        let angle = f32::from(spoke) * std::f32::consts::TAU / 24.0;
        let [r, g, b] = [0.0f32, 120.0, 240.0]
            .map(|shift| (255.0 * (0.56 + 0.44 * (2.0 * angle - shift.to_radians()).cos())) as u8);
        painter.line_segment(
            [9.0, 22.0].map(|radius| rect.center() + radius * Vec2::angled(angle)),
            (2.0, Color32::from_rgb(r, g, b)),
        );
    }
}

pub(super) fn of_difference(ui: &Ui, session: &Session, area: Rect, [a, b]: &[String; 2]) {
    let figure = match session.readings.psnr {
        Some(psnr) if psnr.is_infinite() => "identical".into(),
        Some(psnr) => format!("PSNR {psnr:.2} dB"),
        None => "PSNR -".into(),
    };
    plate(ui, area, Align2::LEFT_TOP, format!("A  {a}\nB  {b}\n{figure}"), 14.0);
    let legend = format!("black: equal · pale yellow: {:.0} or more of 255 apart", 255.0 / session.comparison.gain);
    plate(ui, area, Align2::LEFT_BOTTOM, legend, 12.5);
}
