//! The bar under footage or a scene: whether it plays, how far it is, and the camera's keys.

use egui::style::HandleShape;
use egui::{Button, ComboBox, DragValue, Rect, Sense, Shape, Slider, Ui, vec2};
use painterly_frames::{CameraMove, Ease, Key};

use super::clips;
use super::theme::ACCENT;
use super::widgets::{hint, named};
use crate::state::document::Document;
use crate::state::session::{Session, Tab};

const MENU_WIDTH: f32 = 190.0;
/// For the seconds or the frame's number, to the right of the slider.
const READOUT_WIDTH: f32 = 96.0;
/// How far the bar reaches beyond the last key, and at least, in seconds.
const ROOM_FOR_NEXT_KEY: f64 = 4.0;
const LEAST_SECONDS: f64 = 8.0;
/// While keys are set, the bar stops at steps of this, in seconds.
const KEY_STEP: f64 = 0.1;
const MARK_RADIUS: f32 = 5.0;

/// Whether the row for the camera's keys is on show.
fn is_keying(session: &Session) -> bool {
    let scene = session.document.as_ref().filter(|document| document.view.is_some());
    scene.is_some_and(|document| !document.keys().keys().is_empty() || matches!(session.tab, Tab::Scene | Tab::Objects))
}

pub(super) fn is_needed(session: &Session) -> bool {
    is_keying(session) || session.document.as_ref().is_some_and(|own| own.clip().is_some() || own.playback.is_some())
}

pub(super) fn height(ui: &Ui, session: &Session) -> f32 {
    let line = ui.spacing().interact_size.y;
    if is_keying(session) { 2.0 * (line + MARK_RADIUS) + ui.spacing().item_spacing.y } else { line }
}

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let is_keying = is_keying(session);
    ui.horizontal(|ui| {
        let can_play = session.has_clip()
            || session.has_camera_move()
            || session.playback().is_some()
            || session.editor.is_modulated();
        let play = Button::new(if session.transport.is_playing && can_play { "Pause" } else { "Play" })
            .min_size(vec2(52.0, 0.0));
        if ui.add_enabled(can_play, play).on_hover_text("K").clicked() {
            session.toggle_play();
        }
        if session.playback().is_some() { show_footage(ui, session) } else { show_scene(ui, session) }
    });
    if is_keying {
        ui.add_space(2.0 * MARK_RADIUS);
        ui.horizontal(|ui| key_row(ui, session));
    }
}

fn scrub_bar(ui: &mut Ui, slider: Slider, name: &str) -> egui::Response {
    ui.spacing_mut().slider_width = (ui.available_width() - READOUT_WIDTH).max(40.0);
    named(ui.add(slider.show_value(false).smart_aim(false).trailing_fill(true)), name)
}

fn show_footage(ui: &mut Ui, session: &mut Session) {
    let Session { document: Some(Document { playback: Some(playback), .. }), transport, .. } = session else { return };
    let (mut place, last) = (playback.place_at(transport.time), playback.count - 1);
    if scrub_bar(ui, Slider::new(&mut place, 0..=last), "Frame").changed() {
        (transport.time, transport.is_playing) = (playback.time_of(place), false);
    }
    ui.label(format!("{} / {}", playback.footage.number_at(place), playback.footage.number_at(last)));
}

fn show_scene(ui: &mut Ui, session: &mut Session) {
    let Some(document) = &mut session.document else { return };
    if clips::menu(ui, document, MENU_WIDTH.min(0.3 * ui.available_width())) && document.keys().keys().is_empty() {
        session.transport.time = 0.0;
    }
    let (now, last_key) = (session.transport.time, document.keys().keys().last().map(|key| key.time));
    let (mut time, end) = match (last_key, document.clip()) {
        (None, Some(clip)) if clip.looped(now) <= clip.seconds => (clip.looped(now), clip.seconds),
        (None, Some(clip)) => (now % clip.seconds.max(f64::EPSILON), clip.seconds),
        (None, None) if session.transport.is_playing => (0.0, LEAST_SECONDS),
        _ => (now, (last_key.unwrap_or(0.0) + ROOM_FOR_NEXT_KEY).max(LEAST_SECONDS)),
    };
    let is_of_clip = last_key.is_none() && document.clip().is_some();
    let mut dragged = time;
    let bar = scrub_bar(ui, Slider::new(&mut dragged, 0.0..=end).clamping(egui::SliderClamping::Edits), "Moment");
    let mut wanted =
        bar.changed().then(|| if is_of_clip { dragged } else { (dragged / KEY_STEP).round() / KEY_STEP.recip() });
    wanted = marks(ui, bar.rect, &mut document.setup.options.keys, end, time).or(wanted);
    let field = DragValue::new(&mut time).range(0.0..=CameraMove::MAX_SECONDS).clamp_existing_to_range(false);
    let suffix = if is_of_clip { format!(" / {end:.2} s") } else { " s".into() };
    let field = field.speed(0.02).fixed_decimals(2).update_while_editing(false).suffix(suffix);
    wanted = named(ui.add(field), "Seconds").changed().then_some(time).or(wanted);
    wanted.into_iter().for_each(|time| session.go_to(time));
}

/// Draws the keys under the bar, and gives the time of one that was clicked or dragged.
fn marks(ui: &Ui, bar: Rect, keys: &mut CameraMove, end: f64, now: f64) -> Option<f64> {
    // As far as the slider's handle goes.
    let width_of_handle =
        if let HandleShape::Rect { aspect_ratio } = ui.visuals().handle_shape { aspect_ratio } else { 1.0 };
    let travel = bar.x_range().shrink(bar.height() / 2.5 * width_of_handle);
    let mark = |(index, key): (usize, &Key)| {
        let centre = egui::pos2(egui::lerp(travel, (key.time / end) as f32), bar.bottom() + MARK_RADIUS + 2.0);
        let corners =
            [vec2(0.0, -1.0), vec2(1.0, 0.0), vec2(0.0, 1.0), vec2(-1.0, 0.0)].map(|to| centre + MARK_RADIUS * to);
        let color = if keys.key_at(now) == Some(key) { egui::Color32::WHITE } else { ACCENT };
        ui.painter().add(Shape::convex_polygon(corners.into(), color, egui::Stroke::NONE));
        let area = Rect::from_center_size(centre, egui::Vec2::splat(3.0 * MARK_RADIUS));
        let (response, name) = (
            ui.interact(area, ui.scope_id().with(("key", index)), Sense::click_and_drag()),
            format!("Key at {:.2} s", key.time),
        );
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Button, true, &name));
        let moved = key.time + end * f64::from(response.drag_delta().x / travel.span());
        let is_touched = response.clicked() || response.dragged();
        response.on_hover_text(name);
        is_touched.then_some((index, moved))
    };
    let (index, moved) = keys.keys().iter().enumerate().map(mark).fold(None, Option::or)?;
    let (key, moved) = (keys.keys()[index], (moved * 100.0).round() / 100.0);
    // It stays between its neighbours.
    let earliest = index.checked_sub(1).map_or(0.0, |before| keys.keys()[before].time + KEY_STEP);
    let latest = keys.keys().get(index + 1).map_or(CameraMove::MAX_SECONDS, |after| after.time - KEY_STEP);
    let time = if (earliest..=latest).contains(&moved) && (moved - key.time).abs() >= 0.009 { moved } else { key.time };
    keys.remove(key.time);
    keys.set(Key { time, ..key });
    Some(time)
}

fn key_row(ui: &mut Ui, session: &mut Session) {
    let Session { document: Some(document), transport, notices, .. } = session else { return };
    let count = document.keys().keys().len();
    // A clip that has been playing all the while is at no time that the user has chosen.
    let is_chosen = count > 0 || document.setup.options.time == Some(transport.time);
    let on_bar =
        document.clip().filter(|_| count == 0).map_or(transport.time, |clip| transport.time % clip.seconds.max(1e-3));
    let time = if is_chosen { on_bar.clamp(0.0, CameraMove::MAX_SECONDS) } else { 0.0 };
    let here = document.keys().key_at(time).copied().filter(|_| !transport.is_playing);
    let mut wanted = None;
    let set = ui.button(if here.is_some() { "Update the key" } else { "Set a camera key" });
    if set.on_hover_text("The camera will have the present view at this moment").clicked() {
        document.set_key(time);
        wanted = Some(time);
    } else if let Some(mut key) = here {
        let menu = ComboBox::from_id_salt("ease").selected_text(key.ease.name()).width(72.0).show_ui(ui, |ui| {
            let helps =
                ["In a curve, with a gentle start and end", "It slows to a stop here", "At full speed, with a corner"];
            Ease::ALL.iter().zip(helps).for_each(|(ease, help)| {
                drop(ui.selectable_value(&mut key.ease, *ease, ease.name()).on_hover_text(help))
            });
        });
        named(menu.response, "Ease").on_hover_text("How the camera passes this key");
        let field = DragValue::new(&mut key.time).range(0.0..=CameraMove::MAX_SECONDS).speed(0.02).fixed_decimals(2);
        named(ui.add(field.update_while_editing(false).prefix("at ").suffix(" s")), "Time of the key");
        if document.keys().key_at(key.time).is_some_and(|other| Some(*other) != here) {
            notices.tell("There is a key at that time already.");
        } else if Some(key) != here {
            document.setup.options.keys.remove(time);
            document.setup.options.keys.set(key);
            wanted = Some(key.time);
        }
        if ui.button("Remove the key").clicked() {
            document.remove_key(time);
        }
    }
    if document.clip().is_some() {
        ui.checkbox(&mut document.setup.options.once, "Clips play once").on_hover_text("And then hold their last pose");
    }
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
    match count {
        0 => hint(ui, "To move the camera, find the first view, and set a key."),
        1 => hint(ui, "Now drag the bar to a later time, move the view, and set another."),
        _ => {}
    }
    wanted.into_iter().for_each(|time| session.go_to(time));
}
