//! The picture area: one pane, or several that share their pan, zoom and camera.

use egui::{Align2, Color32, CursorIcon, FontId, Rect, Role, Sense, Ui, Vec2, WidgetInfo, emath::GuiRounding, vec2};
use painterly_assets::Source;
use painterly_core::Content;

use super::placing::{add_pane, existing, fitted, frame_rect};
use super::{inspector, navigate};
use crate::state::comparison::{Choice, Layout, Side};
use crate::state::plan::Pane;
use crate::state::session::Session;
use painterly_frames::legend;

const GAP: f32 = 4.0;
/// A picture up to this size is always painted whole. A larger one is halved while the zoom cannot show the difference.
const ALWAYS_WHOLE_PIXELS: f32 = 4.2e6;
const MAX_PIXELS: f32 = 36e6;

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let area = ui.max_rect().round_to_pixels(ui.pixels_per_point());
    if session.document.is_none() || area.size().min_elem() < 8.0 {
        let hint = if session.loading.is_some() { "" } else { "Ctrl+O opens a scene or a picture" };
        ui.painter().text(area.center(), Align2::CENTER_CENTER, hint, FontId::proportional(18.0), Color32::GRAY);
        return;
    }
    let shows_source = ui.input(|input| input.key_down(egui::Key::Space)) && !ui.ctx().egui_wants_keyboard_input();
    let layout = session.comparison.layout;
    let cells = cells(session, area, ui.pixels_per_point());
    // Cells of the grid are small views of one full frame, so that they show the passes of the real picture.
    set_frame_size(session, if layout == Layout::Grid { area } else { cells[0].0 }, ui.pixels_per_point());
    for (index, (cell, choice)) in cells.iter().enumerate() {
        if navigate::handle(ui, session, *cell, index).double_clicked() && layout == Layout::Grid {
            (session.comparison.layout, session.comparison.choices[0]) = (Layout::Single, choice.clone());
        }
    }
    if let Some(document) = &mut session.document {
        document.fit(session.plan.size, session.editor.time);
    }

    let shown = |choice: &Choice| if shows_source { Choice::result_of(Side::Unpainted) } else { choice.clone() };
    let other = existing(session, 1);
    for (cell, choice) in &cells {
        let frame_rect = frame_rect(session, *cell).round_to_pixels(ui.pixels_per_point());
        let pane = |choice, against| Pane { choice, against, frame_rect, is_main: layout != Layout::Grid };
        let (mut left, choice) = (*cell, shown(choice));
        if layout == Layout::Wipe && !shows_source {
            let right;
            (left, right) = cell.split_left_right_at_x(drag_divider(ui, session, *cell));
            add_pane(ui, &mut session.plan, right, pane(other.clone(), None));
            caption(ui, session, right, &other, Align2::RIGHT_TOP, "B  ");
        }
        let against = (layout == Layout::Difference && !shows_source).then(|| (other.clone(), session.comparison.gain));
        add_pane(ui, &mut session.plan, left, pane(choice.clone(), against.clone()));
        match layout {
            _ if against.is_some() => difference_caption(ui, session, left, [&choice, &other]),
            Layout::Single if choice == Choice::default() => {}
            Layout::Wipe | Layout::SideBySide if !shows_source => {
                caption(
                    ui,
                    session,
                    left,
                    &choice,
                    Align2::LEFT_TOP,
                    if cell.left() == area.left() { "A  " } else { "B  " },
                );
            }
            _ => caption(ui, session, left, &choice, Align2::LEFT_TOP, ""),
        }
        if layout == Layout::Wipe && !shows_source {
            draw_divider(ui, left.right(), *cell);
        }
        if session.comparison.shows_inspector && session.shows_panels {
            inspector::mark(&ui.painter_at(*cell), session, frame_rect);
        }
    }
}

fn cells(session: &Session, area: Rect, pixels_per_point: f32) -> Vec<(Rect, Choice)> {
    let first = existing(session, 0);
    let (choices, columns) = match session.comparison.layout {
        Layout::SideBySide => (vec![first, existing(session, 1)], 2),
        Layout::Grid => {
            let graph = session.graph(first.side, session.plan.size);
            let passes = graph.iter().flat_map(|graph| graph.passes());
            let choices: Vec<_> =
                passes.map(|pass| Choice { side: first.side, pass: Some(pass.name().into()) }).collect();
            let width_with = |columns: usize| {
                let cell = area.size() / vec2(columns as f32, choices.len().div_ceil(columns) as f32);
                fitted(Rect::from_min_size(area.min, cell), session.plan.size).width()
            };
            let columns = (1..=choices.len()).max_by(|a, b| width_with(*a).total_cmp(&width_with(*b)));
            columns.map_or((vec![first], 1), |columns| (choices, columns))
        }
        _ => (vec![first], 1),
    };
    let step = (area.size() + Vec2::splat(GAP)) / vec2(columns as f32, choices.len().div_ceil(columns) as f32);
    let size = ((step - Vec2::splat(GAP)).max(Vec2::splat(1.0)) * pixels_per_point).floor() / pixels_per_point;
    let corner = |index: usize| area.min + step * vec2((index % columns) as f32, (index / columns) as f32);
    let cell = |index| Rect::from_min_size(corner(index).round_to_pixels(pixels_per_point), size);
    choices.into_iter().enumerate().map(|(index, choice)| (cell(index), choice)).collect()
}

fn set_frame_size(session: &mut Session, pane: Rect, pixels_per_point: f32) {
    let Some(document) = &session.document else { return };
    let limit = (session.max_texture_side - session.max_texture_side / 16) as f32;
    let (mut size, shown_height) = match &document.source {
        Source::Scene(_) => (pane.size() * pixels_per_point, pane.height() * pixels_per_point),
        Source::Picture(picture) => {
            let size = vec2(picture.size()[0] as f32, picture.size()[1] as f32);
            (size, fitted(pane, picture.size()).height() * document.zoom * pixels_per_point)
        }
    };
    let is_more_than_shows = |size: Vec2| size.x * size.y > ALWAYS_WHOLE_PIXELS && size.y > 2.0 * shown_height;
    while is_more_than_shows(size) || size.x * size.y > MAX_PIXELS || size.max_elem() > limit {
        size *= 0.5;
    }
    session.plan.size = [size.x, size.y].map(|side| (side.round() as u32).max(1));
    session.plan.magnification = shown_height / size.y;
}

fn drag_divider(ui: &Ui, session: &mut Session, area: Rect) -> f32 {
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

fn draw_divider(ui: &Ui, x: f32, area: Rect) {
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

/// Text on a dark plate, in a corner of `area`.
fn plate(ui: &Ui, area: Rect, corner: Align2, text: String, size: f32) {
    let painter = ui.painter_at(area);
    let galley =
        painter.layout(text, FontId::proportional(size), Color32::from_gray(240), (area.width() - 18.0).max(150.0));
    let rect = corner.align_size_within_rect(galley.size(), area.shrink2(vec2(0.75 * size, 0.55 * size)));
    painter.rect_filled(rect.expand2(vec2(5.0, 2.5)), 4, Color32::from_black_alpha(170));
    painter.galley(rect.min, galley, Color32::WHITE);
}

fn caption(ui: &Ui, session: &Session, area: Rect, choice: &Choice, corner: Align2, letter: &str) {
    let is_grid = session.comparison.layout == Layout::Grid;
    let title = choice.pass.clone().filter(|_| is_grid).unwrap_or_else(|| format!("{letter}{}", session.label(choice)));
    plate(ui, area, corner, title, if is_grid { 11.5 } else { 14.0 });
    // The grid has no room for every legend at once.
    if is_grid && !ui.rect_contains_pointer(area) {
        return;
    }
    let content = choice
        .pass
        .as_ref()
        .and_then(|name| Some(session.graph(choice.side, session.plan.size)?.pass(name).ok()?.content()));
    if let Some(content) = content.filter(|content| *content != Content::Color) {
        let bottom = Align2([corner.x(), egui::Align::BOTTOM]);
        plate(ui, area, bottom, legend(content).into(), if is_grid { 10.5 } else { 12.5 });
        if !is_grid && matches!(content, Content::Tensor | Content::Flow) {
            compass(ui, bottom.align_size_within_rect(Vec2::splat(52.0), area.shrink2(vec2(6.0, 34.0))), area);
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

fn difference_caption(ui: &Ui, session: &Session, area: Rect, [a, b]: [&Choice; 2]) {
    let figure = match session.readings.psnr {
        Some(psnr) if psnr.is_infinite() => "identical".into(),
        Some(psnr) => format!("PSNR {psnr:.2} dB"),
        None => "PSNR -".into(),
    };
    plate(ui, area, Align2::LEFT_TOP, format!("{}  against  {}\n{figure}", session.label(a), session.label(b)), 14.0);
    let legend = format!("black: equal · pale yellow: {:.0} or more of 255 apart", 255.0 / session.comparison.gain);
    plate(ui, area, Align2::LEFT_BOTTOM, legend, 12.5);
}
