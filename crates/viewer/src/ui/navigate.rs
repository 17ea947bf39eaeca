//! The mouse and fingers on a pane, and the keys that go with it.

use egui::{EventFilter, Key, PointerButton, Rect, Response, Role, Sense, Ui, Vec2, WidgetInfo, vec2};

use super::placing::{frame_rect, pixel_at};
use crate::state::document::Document;
use crate::state::session::{Session, Tab};

const DEGREES_PER_POINT: f32 = 0.35;
const LOOK_DEGREES_PER_POINT: f32 = 0.15;
/// In distances of the pivot a second, and how much faster with Shift.
const FLYING_PACE: f32 = 0.6;
const HASTE: f32 = 4.0;
/// An arrow key moves as far as a drag of so many points, and + and − zoom by this factor.
const POINTS_PER_KEY: f32 = 16.0;
const ZOOM_PER_KEY: f32 = 1.25;

/// What the mouse or the keyboard asks of the view.
struct Move {
    drag: Vec2,
    is_pan: bool,
    zoom: f32,
    /// The point that stays in place, from 0 to 1 across the frame.
    zoom_centre: Option<Vec2>,
}

/// `name` is for screen readers.
pub(super) fn handle(ui: &Ui, session: &mut Session, cell: Rect, index: usize, name: &str) -> Response {
    let response = ui.interact(cell, ui.scope_id().with(("pane", index)), Sense::click_and_drag());
    response.widget_info(|| WidgetInfo::labeled(Role::Image, true, name));

    let frame = frame_rect(session, cell);
    let within = |pointer: egui::Pos2| (pointer - frame.min) / frame.size();
    let hovered = response.hover_pos().filter(|pointer| frame.contains(*pointer)).map(within);
    let (scroll, pinch, is_shifted) =
        ui.input(|input| (input.smooth_scroll_delta.y, input.zoom_delta(), input.modifiers.shift));
    let mut wish = Move {
        drag: response.drag_delta(),
        is_pan: is_shifted || response.dragged_by(PointerButton::Middle),
        zoom: if response.hovered() { pinch * (0.003 * scroll).exp() } else { 1.0 },
        zoom_centre: response.hover_pos().map(within),
    };

    // The first of two fingers is the pointer too, and must neither orbit nor brush.
    let fingers = ui.input(|input| input.multi_touch()).filter(|touch| cell.contains(touch.start_pos));
    if let Some(touch) = fingers {
        let zoom_centre = Some(within(touch.center_pos));
        wish = Move { drag: touch.translation_delta, is_pan: true, zoom: touch.zoom_delta, zoom_centre };
        session.brush.is_down = false;
    }

    let comparison = &mut session.comparison;
    if comparison.shows_inspector && hovered.is_some() && !response.has_focus() {
        comparison.is_probe_locked ^= response.clicked();
        if !comparison.is_probe_locked || response.clicked() {
            comparison.probe = hovered;
        }
    }
    let has_tool = session.brush.tool.is_some();
    if has_tool
        && fingers.is_none()
        && (response.is_pointer_button_down_on() || response.clicked() || response.drag_stopped())
    {
        brush(ui, session, &within);
        wish.drag = if session.brush.is_down || response.drag_stopped() { Vec2::ZERO } else { wish.drag };
    }
    if response.has_focus() {
        take_keys(ui, session, &response, frame, &mut wish);
    }

    let (size, is_grid) = (session.plan.size, session.comparison.layout.is_grid());
    let is_double_click = response.double_clicked() && !is_grid && !has_tool;
    let Some(document) = &mut session.document else { return response };
    let can_pick =
        (session.tab == Tab::Objects || document.setup.models.len() > 1) && !session.comparison.shows_inspector;
    let click = response.interact_pointer_pos().filter(|_| response.clicked_by(PointerButton::Primary));
    if let Some(click) = click.filter(|_| can_pick && !is_grid && !has_tool && !document.needs_staging()) {
        document.selection = document.pick(within(click));
        session.tab = if document.selection.is_some() { Tab::Objects } else { session.tab };
        ui.ctx().request_repaint();
    }
    let is_secondary = response.is_pointer_button_down_on() && ui.input(|input| input.pointer.secondary_down());
    // Passes are compared pixel by pixel, so in a grid the wheel magnifies a scene as it does a picture.
    if document.view.is_none() || document.zoom != 1.0 || (is_grid && wish.zoom != 1.0) {
        if is_secondary {
            wish.zoom *= (0.006 * (wish.drag.x - wish.drag.y)).exp();
            (wish.drag, wish.zoom_centre) = (Vec2::ZERO, ui.input(|input| input.pointer.press_origin()).map(within));
        }
        let own_height = document.picture_size().unwrap_or(size)[1];
        let actual_size = document.zoom * own_height as f32 / (frame.height() * ui.pixels_per_point());
        wish.zoom = if is_double_click { actual_size / document.zoom } else { wish.zoom };
        magnify(document, &wish, frame, actual_size);
    } else if is_secondary {
        fly(ui, document, wish.drag, size);
    } else {
        orbit(document, &wish, frame, size);
        session.plan.pivot =
            hovered.filter(|_| is_double_click).map(|point| pixel_at(point, size)).or(session.plan.pivot);
    }
    response
}

/// On a slow device one frame brings many moves of the pointer, and the stroke follows them all.
/// A drag that begins with Shift is a pan to its end.
fn brush(ui: &Ui, session: &mut Session, within: &dyn Fn(egui::Pos2) -> Vec2) {
    for event in ui.input(|input| input.events.clone()) {
        match event {
            egui::Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers } => {
                session.brush.is_down = pressed && !modifiers.shift;
                if session.brush.is_down {
                    session.brush_at(within(pos), true);
                }
            }
            egui::Event::PointerMoved(pos) if session.brush.is_down => session.brush_at(within(pos), false),
            _ => {}
        }
    }
}

/// By Enter or Space, or by a screen reader.
pub(super) fn is_pressed_by_key(response: &Response) -> bool {
    response.clicked() && !response.clicked_by(PointerButton::Primary)
}

/// Arrows move the view, or the point of the brush or the inspector if one is in use.
fn take_keys(ui: &Ui, session: &mut Session, response: &Response, frame: Rect, wish: &mut Move) {
    let arrows = EventFilter { horizontal_arrows: true, vertical_arrows: true, ..Default::default() };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, arrows));
    let (step, zoom_steps, modifiers) = ui.input(|input| {
        let axis = |more, less| input.num_presses(more) as f32 - input.num_presses(less) as f32;
        let zoom_steps = axis(Key::Plus, Key::Minus) + input.num_presses(Key::Equals) as f32;
        (vec2(axis(Key::ArrowRight, Key::ArrowLeft), axis(Key::ArrowDown, Key::ArrowUp)), zoom_steps, input.modifiers)
    });
    if zoom_steps != 0.0 && !modifiers.command {
        (wish.zoom, wish.zoom_centre) = (ZOOM_PER_KEY.powf(zoom_steps), None);
    }
    if session.brush.tool.is_none() && !session.comparison.shows_inspector {
        wish.drag -= POINTS_PER_KEY * step;
        return;
    }
    let [width, height] = session.plan.size.map(|side| side as f32);
    let stride =
        if modifiers.command { vec2(1.0 / width, 1.0 / height) } else { Vec2::splat(POINTS_PER_KEY) / frame.size() };
    let before = session.comparison.probe.unwrap_or(Vec2::splat(0.5));
    let point = *session.comparison.probe.insert((before + stride * step).clamp(Vec2::ZERO, Vec2::splat(1.0)));
    if is_pressed_by_key(response) || (modifiers.shift && step != Vec2::ZERO) {
        session.brush_at(before, true);
        session.brush_at(point, false);
    }
}

fn orbit(document: &mut Document, wish: &Move, frame: Rect, size: [u32; 2]) {
    if wish.zoom != 1.0 {
        let point =
            wish.zoom_centre.map_or(Vec2::ZERO, |point| (point - Vec2::splat(0.5)) * frame.size() / frame.height());
        document.zoom_toward(point, wish.zoom, size);
    }
    if wish.drag != Vec2::ZERO && wish.is_pan {
        document.pan(wish.drag / frame.height(), size);
    } else if wish.drag != Vec2::ZERO {
        document.turn(vec2(-wish.drag.x, wish.drag.y) * DEGREES_PER_POINT, size);
    }
}

/// `actual_size` is the zoom at which a pixel of the frame is one of the screen.
fn magnify(document: &mut Document, wish: &Move, frame: Rect, actual_size: f32) {
    let is_scene = document.view.is_some();
    let least = if is_scene { 1.0 } else { actual_size.min(0.25) };
    let zoom = (document.zoom * wish.zoom).clamp(least, (64.0 * actual_size).max(1.0));
    let fixed = wish.zoom_centre.unwrap_or(document.centre);
    let centre = fixed + (document.centre - fixed) * document.zoom / zoom - wish.drag / frame.size();
    // A scene stays against its pane's edges, so that it is back in place when the camera takes over.
    let margin = Vec2::splat(if is_scene { 0.5 / zoom } else { 0.0 });
    (document.zoom, document.centre) = (zoom, centre.clamp(margin, Vec2::splat(1.0) - margin));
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
