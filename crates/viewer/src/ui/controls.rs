//! A parameter's control, made from its declaration.

use egui::{Align, ComboBox, DragValue, Id, Layout, Response, RichText, Slider, SliderClamping, TextEdit, Ui};
use painterly_core::{Modulation, Param, ParamKind, Stage, Unit, Value, Wave};

use super::icons::Icon;
use super::widgets::{named, row};
use crate::state::comparison::Side;
use crate::state::notices::Topic;
use crate::state::session::Session;
use crate::state::wording::{in_words, short_number};

/// For the two icons after a control.
const ICONS_WIDTH: f32 = 46.0;
/// For a slider's number.
const NUMBER_WIDTH: f32 = 54.0;

/// A parameter's control and the button that resets it, in a row that has its label.
pub(super) fn resettable(ui: &mut Ui, session: &mut Session, side: Side, (stage, param): (&Stage, &Param), label: Id) {
    let (path, own) = (format!("{}.{}", stage.id(), param.name()), session.working_style(side).own_value(stage, param));
    let width = ui.available_width() - ICONS_WIDTH;
    let shown = ui.allocate_ui(egui::vec2(width, 18.0), |ui| {
        ui.set_min_width(width);
        control(ui, stage, param)
    });
    let (response, new) = shown.inner;
    response.labelled_by(label).on_hover_text(param.help());
    if let Some(value) = new {
        session.set_value(side, &path, value);
    }
    ui.spacing_mut().item_spacing.x = 2.0;
    if stage.get(param.name()).is_some_and(|value| value.to_string() == own.to_string()) {
        ui.add_space(20.0);
    } else if Icon::Reset.button(ui, &format!("Reset {path}"), false).on_hover_text(format!("Reset to {own}")).clicked()
    {
        session.set_value(side, &path, own);
    }
}

/// A length scales with the picture and follows the dials, so this says what it comes to, if that is something else.
pub(super) fn true_length(ui: &mut Ui, session: &Session, side: Side, stage: &Stage, param: &Param) {
    let is_length = matches!(param.kind(), ParamKind::Number { unit: Unit::Pixels, .. });
    let Some(request) = is_length.then(|| session.request_as_exported(side)).flatten() else { return };
    let Some(running) = request.stages().into_iter().find(|running| running.id() == stage.id()) else { return };
    let [given, pixels] = [stage, &running].map(|stage| format!("{:.1}", stage.number(param.name())));
    if given != pixels {
        let words = RichText::new(format!("{pixels} px in this picture")).size(10.5).weak();
        ui.with_layout(Layout::top_down(Align::RIGHT), |ui| ui.label(words));
    }
}

pub(super) fn show(ui: &mut Ui, session: &mut Session, stage: &Stage, param: &Param) {
    let name = param.name();
    let path = format!("{}.{name}", stage.id());
    let modulation = session.editor.style().modulations().iter().find(|modulation| modulation.target == path).cloned();
    row(ui, &in_words(name), &format!("{path}\n{}", param.help()), |ui, label| {
        resettable(ui, session, Side::Current, (stage, param), label);
        if let ParamKind::Number { min, max, .. } = param.kind() {
            let wave = Icon::Wave.button(ui, &format!("Modulate {path}"), modulation.is_some());
            if wave.on_hover_text("Attach a wave, or take it off").clicked() {
                toggle_wave(
                    session,
                    &path,
                    modulation.is_some(),
                    (0.25 * (max - min)).min((0.5 * stage.number(name)).max(0.05 * (max - min))),
                );
            }
        }
    });
    true_length(ui, session, Side::Current, stage, param);
    let attached = session.editor.style().modulations().iter().any(|modulation| modulation.target == path);
    if let (Some(modulation), true, ParamKind::Number { min, max, .. }) = (modulation, attached, param.kind()) {
        wave_row(ui, session, modulation, max - min);
    }
}

/// With the new value, if it was changed.
fn control(ui: &mut Ui, stage: &Stage, param: &Param) -> (Response, Option<Value>) {
    let name = param.name();
    let if_changed = |response: Response, value: Value| (response.clone(), response.changed().then_some(value));
    let mut number = stage.number(name);
    let width = ui.available_width();
    (ui.spacing_mut().interact_size.x, ui.spacing_mut().slider_width) = (NUMBER_WIDTH, width - NUMBER_WIDTH - 6.0);
    ui.spacing_mut().button_padding.x = 2.0;
    match param.kind() {
        ParamKind::Number { min, max, unit, .. } => {
            let suffix = match unit {
                Unit::Pixels => " px",
                Unit::Stops => " EV",
                Unit::Degrees => "°",
                _ => "",
            };
            let is_logarithmic = min > 0.0 && max > 30.0 * min;
            let slider =
                Slider::new(&mut number, min..=max).clamping(SliderClamping::Edits).logarithmic(is_logarithmic);

            if_changed(ui.add(slider.suffix(suffix).custom_formatter(|number, _| short_number(number))), number.into())
        }
        ParamKind::Integer { min, max, .. } => {
            if_changed(ui.add(Slider::new(&mut number, min as f32..=max as f32).integer()), number.into())
        }
        ParamKind::Switch(_) => {
            let mut is_on = stage.switch(name);
            if_changed(ui.checkbox(&mut is_on, ""), is_on.into())
        }
        ParamKind::Choice(options) => {
            ui.spacing_mut().button_padding.x = 7.0;
            let combo = ComboBox::from_id_salt("choice").selected_text(stage.text(name)).width(width);
            let shown = combo.show_ui(ui, |ui| {
                options
                    .iter()
                    .filter(|option| ui.selectable_label(stage.text(name) == **option, **option).clicked())
                    .last()
            });
            (shown.response, shown.inner.flatten().map(|option| (*option).into()))
        }
        ParamKind::Color(_) => {
            let mut color = stage.color(name).map(|channel| (channel * 255.0).round() as u8);
            if_changed(ui.color_edit_button_srgb(&mut color), color.into())
        }
        _ => {
            // The text counts only once it is complete: half a name is no file.
            let id = ui.scope_id().with("typed");
            let mut text: String = ui
                .data_mut(|data| data.remove_temp(id))
                .unwrap_or_else(|| stage.get(name).map(Value::to_string).unwrap_or_default());
            let response = ui.add(TextEdit::singleline(&mut text).hint_text("none").desired_width(width - 8.0));
            if response.has_focus() {
                ui.data_mut(|data| data.insert_temp(id, text.clone()));
            }
            (response.clone(), response.lost_focus().then(|| text.into()))
        }
    }
}

fn toggle_wave(session: &mut Session, path: &str, is_attached: bool, depth: f32) {
    if is_attached {
        return session.editor.style().unmodulate(path);
    }
    let mut modulation = Modulation::new(path);
    modulation.depth = depth;
    let attached = session.editor.style().modulate(modulation);
    session.transport.is_playing |= session.notices.report(Topic::Edit, attached).is_some();
}

fn wave_row(ui: &mut Ui, session: &mut Session, before: Modulation, range: f32) {
    let mut modulation = before.clone();
    ui.horizontal_wrapped(|ui| {
        ui.add_space(12.0);
        ui.spacing_mut().button_padding.x = 4.0;
        let waves =
            ComboBox::from_id_salt("wave").selected_text(modulation.wave.name()).width(76.0).show_ui(ui, |ui| {
                for wave in Wave::ALL {
                    ui.selectable_value(&mut modulation.wave, *wave, wave.name());
                }
            });
        named(waves.response, "Wave");
        for (value, range, speed, [prefix, suffix], help) in [
            (&mut modulation.hz, 0.0..=1000.0, 0.01, ["", " Hz"], "Cycles per second"),
            (&mut modulation.depth, -range..=range, 0.003 * range, ["± ", ""], "How far it swings"),
            (&mut modulation.phase, 0.0..=1.0, 0.01, ["at ", ""], "Where it starts, in cycles"),
        ] {
            let drag = DragValue::new(value).speed(speed).range(range).clamp_existing_to_range(false);
            named(ui.add(drag.prefix(prefix).suffix(suffix)), help).on_hover_text(help);
        }
    });
    if modulation != before {
        let changed = session.editor.style().modulate(modulation);
        session.notices.report(Topic::Edit, changed);
    }
}
