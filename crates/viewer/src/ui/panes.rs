//! The picture area: one pane, or several that share their pan, zoom and camera.

use egui::{Align2, Color32, FontId, Rect, Ui, emath::GuiRounding, vec2};

use super::placing::{add_pane, fitted, frame_rect};
use super::{brushing, captions, cells, divider, gizmo, navigate, workings};
use crate::state::comparison::{Choice, Layout, Side};
use crate::state::export_form::ExportForm;
use crate::state::plan::Pane;
use crate::state::session::{Session, Tab};

/// A picture up to this size is always painted whole. A larger one is halved while the zoom cannot show the difference.
const ALWAYS_WHOLE_PIXELS: f32 = 4.2e6;
const MOST_PIXELS_ON_SCREEN: f32 = 36e6;
/// From this zoom on, the user is after pixels. Short of it, a small picture is merely filling its pane.
const LEAST_ZOOM_FOR_PIXELS: f32 = 4.0;
const GRID_MARGIN: f32 = 6.0;

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let area = ui.max_rect().round_to_pixels(ui.pixels_per_point());
    if session.document.is_none() || area.size().min_elem() < 8.0 {
        let hint = if session.opener.loading.is_some() { "" } else { "Open a scene or a picture" };
        ui.painter().text(area.center(), Align2::CENTER_CENTER, hint, FontId::proportional(18.0), Color32::GRAY);
        return;
    }
    let layout = session.comparison.layout;
    let count = if layout == Layout::SideBySide { 2 } else { 1 };
    let mut cells = cells::divide(area, count, count, ui.pixels_per_point());
    // Cells of a grid are small views of one full frame, so that they show the passes of the real picture.
    set_frame_size(session, cells[0], ui.pixels_per_point());
    let choices = session.shown_choices();
    let grid_captions = if layout.is_grid() { session.grid_captions(&choices) } else { Vec::new() };
    if !grid_captions.is_empty() {
        let columns = (layout == Layout::TensorBlur).then_some(2);
        cells = cells::captioned(ui, area.shrink(GRID_MARGIN), &grid_captions, session.plan.size, columns);
    }

    let mut is_brushing = false;
    for (index, (cell, choice)) in cells.iter().zip(&choices).enumerate() {
        let caption = grid_captions.get(index);
        let name = caption.map_or_else(
            || format!("Pane {}", index + 1),
            |caption| format!("{}. {}", caption.title, caption.sentence),
        );
        let response = navigate::handle(ui, session, *cell, index, &name);
        is_brushing |= session.brush.tool.is_some() && (response.is_pointer_button_down_on() || response.has_focus());
        let is_entered = navigate::is_pressed_by_key(&response);
        if layout.is_grid() && session.brush.tool.is_none() && (response.double_clicked() || is_entered) {
            (session.comparison.layout, session.comparison.choices[0]) = (Layout::Single, choice.clone());
        }
    }
    session.follow_touch_ups();
    if let Some(document) = &mut session.document {
        let is_turntable = session.exports.form.as_ref().is_some_and(ExportForm::is_turntable);
        document.fit(session.plan.size, session.transport.time, is_turntable);
    }
    let frame = frame_rect(session, cells[0]);
    let within = |corner: egui::Pos2| ((corner - frame.min) / frame.size()).to_pos2();
    session.plan.magnified_part = Some(Rect::from_min_max(within(cells[0].min), within(cells[0].max)));

    let shows_source = ui.input(|input| input.key_down(egui::Key::Space)) && !ui.ctx().egui_wants_keyboard_input();
    let labels = if layout.shows_two() { session.pair_labels() } else { Default::default() };
    let pane = |index: usize| (choices[index].clone(), format!("{}  {}", ["A", "B"][index], labels[index]));
    for (index, cell) in cells.iter().enumerate() {
        match layout {
            _ if shows_source => labelled(ui, session, *cell, Choice::result_of(Side::Unpainted)),
            Layout::Single => labelled(ui, session, *cell, choices[0].clone()),
            Layout::Grid | Layout::Story | Layout::TensorBlur => {
                draw(ui, session, *cell, *cell, choices[index].clone(), None);
                if let Some(idleness) = grid_captions.get(index).and_then(|caption| caption.idleness) {
                    captions::plate(ui, *cell, Align2::CENTER_CENTER, idleness.into(), 12.5);
                }
            }
            Layout::SideBySide => one_of_two(ui, session, [*cell; 2], pane(index), Align2::LEFT_TOP),
            Layout::Wipe => {
                let (left, right) = cell.split_left_right_at_x(divider::drag(ui, session, *cell));
                one_of_two(ui, session, [*cell, right], pane(1), Align2::RIGHT_TOP);
                one_of_two(ui, session, [*cell, left], pane(0), Align2::LEFT_TOP);
                divider::draw(ui, left.right(), *cell);
            }
            Layout::Difference => {
                draw(
                    ui,
                    session,
                    *cell,
                    *cell,
                    choices[0].clone(),
                    Some((choices[1].clone(), session.comparison.gain)),
                );
                captions::of_difference(ui, session, *cell, &labels);
            }
        }
        mark(ui, session, *cell, is_brushing);
    }
    let is_arranging = session.tab == Tab::Objects && session.shows_panels && session.exports.form.is_none();
    if let Some(document) = session.document.as_mut().filter(|_| is_arranging && !layout.is_grid()) {
        gizmo::show(ui, document, cells[0], frame);
    }
    way_back(ui, session, area);
    if session.readings.is_draft && session.shows_panels && !layout.is_grid() {
        let words = if session.is_moving() { "Draft while it moves" } else { "Draft" };
        captions::plate(ui, area, Align2::CENTER_TOP, words.into(), 11.5);
    }
}

/// The other tabs have no control for the layout, so there the picture has one.
fn way_back(ui: &mut Ui, session: &mut Session, area: Rect) {
    let is_split = session.comparison.layout != Layout::Single || session.main_choice() != Choice::default();
    if is_split
        && session.shows_panels
        && session.exports.form.is_none()
        && !matches!(session.tab, Tab::Compare | Tab::Inspector)
    {
        let place = Align2::CENTER_BOTTOM.align_size_within_rect(vec2(150.0, 24.0), area.shrink(8.0));
        if ui.place(place, egui::Button::new("End the comparison")).clicked() {
            session.comparison.choices[0] = Choice::default();
            session.set_layout(Layout::Single);
        }
    }
}

/// Has a choice drawn in `part` of a cell.
fn draw(ui: &Ui, session: &mut Session, cell: Rect, part: Rect, choice: Choice, against: Option<(Choice, f32)>) {
    let frame_rect = frame_rect(session, cell).round_to_pixels(ui.pixels_per_point());
    let is_close = session.document.as_ref().is_some_and(|document| document.zoom >= LEAST_ZOOM_FOR_PIXELS);
    let is_main = !session.comparison.layout.is_grid();
    add_pane(ui, &mut session.plan, part, Pane { choice, against, frame_rect, is_main, shows_pixels: is_close });
}

/// The finished picture in the current style needs no label.
fn labelled(ui: &Ui, session: &mut Session, cell: Rect, choice: Choice) {
    draw(ui, session, cell, cell, choice.clone(), None);
    if choice != Choice::default() {
        captions::titled(ui, session, cell, &choice, Align2::LEFT_TOP, session.label(&choice));
    }
}

fn one_of_two(
    ui: &Ui,
    session: &mut Session,
    [cell, part]: [Rect; 2],
    (choice, title): (Choice, String),
    corner: Align2,
) {
    draw(ui, session, cell, part, choice.clone(), None);
    captions::titled(ui, session, part, &choice, corner, title);
}

/// Draws the inspector's and the brush's marks over a cell.
fn mark(ui: &Ui, session: &Session, cell: Rect, is_brushing: bool) {
    let (painter, frame) = (ui.painter_at(cell), frame_rect(session, cell));
    if session.comparison.shows_inspector && session.shows_panels {
        workings::mark(&painter, session, frame);
    }
    if is_brushing || session.brush.shows_marks {
        brushing::draw_marks(&painter, session, frame);
    }
    let pointer = ui.ctx().pointer_hover_pos().filter(|_| ui.rect_contains_pointer(cell));
    let of_keyboard = session.comparison.probe.filter(|_| is_brushing && !ui.input(|input| input.pointer.any_down()));
    let centre = of_keyboard.map(|point| frame.min + point * frame.size()).or(pointer);
    if let Some(centre) = centre.filter(|_| session.brush.tool.is_some()) {
        brushing::draw_outline(&painter, centre, session.brush.radius * frame.height());
    }
}

fn set_frame_size(session: &mut Session, pane: Rect, pixels_per_point: f32) {
    let Some(document) = &session.document else { return };
    let limit = (session.screen.max_texture_side - session.screen.max_texture_side / 16) as f32;
    let shown = document.picture_size().or(session.scene_shape()).map_or(pane, |shape| fitted(pane, shape)).size()
        * pixels_per_point;
    let mut size = document.picture_size().map_or(shown, |[width, height]| vec2(width as f32, height as f32));
    let shown_height = shown.y * document.zoom;
    let is_more_than_shows = |size: egui::Vec2| size.x * size.y > ALWAYS_WHOLE_PIXELS && size.y > 2.0 * shown_height;
    while is_more_than_shows(size) || size.x * size.y > MOST_PIXELS_ON_SCREEN || size.max_elem() > limit {
        size *= 0.5;
    }
    session.plan.size = [size.x, size.y].map(|side| (side.round() as u32).max(1));
    session.plan.magnification = shown_height / size.y;
}
