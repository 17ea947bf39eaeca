//! The numbers that place one model.

use egui::{DragValue, Ui};
use painterly_assets::Up;
use painterly_frames::Placement;

use super::clips;
use super::widgets::{heading, hint, named, row_with};
use crate::state::document::Document;
use crate::state::wording::short_number;

const LABEL_WIDTH: f32 = 44.0;

pub(super) fn show(ui: &mut Ui, document: &mut Document, model: usize) {
    let Some(name) = document.setup.model_names().into_iter().nth(model) else { return };
    heading(ui, &name);
    let has_others = document.setup.models.len() > 1;
    let mut placement = document.placement(model);
    if let Some((own, scene)) = placement.as_mut().zip(document.scene_of(model)) {
        numbers(ui, own, scene.subject().radius() * own.unit);
        let (bounds, axis) = (scene.subject(), if own.up == Up::Z { 2 } else { 1 });
        let [x, y, z, height] = own
            .position()
            .extend((bounds.max[axis] - bounds.min[axis]) * own.unit * own.scale)
            .to_array()
            .map(short_number);
        hint(ui, format!("It stands at {x}, {y}, {z}, and is {height} high."));
        if has_others {
            row_with(ui, LABEL_WIDTH, "up", "The axis of its own file that points up", |ui, _| {
                for (axis, name) in [(Up::Y, "Y"), (Up::Z, "Z")] {
                    if ui.selectable_label(own.up == axis, name).clicked() {
                        (own.up, own.foot) = (axis, Placement::standing(scene, axis).foot);
                    }
                }
            });
        }
    }
    let clips = document.scene_of(model).map(|scene| scene.clips()).filter(|clips| clips.len() > 1);
    let mut chosen = None;
    if let Some((clips, current)) = clips.zip(document.clip_of(model)) {
        row_with(ui, LABEL_WIDTH, "clip", "The animation that this model plays", |ui, _| {
            chosen = clips::choice(ui, "Clip of the model", clips, current, ui.available_width());
        });
    }
    chosen.into_iter().for_each(|clip| document.set_clip_of(model, clip));
    let line = ui.horizontal(|ui| {
        if let Some(own) = placement.as_mut().filter(|_| ui.button("Put back").on_hover_text("As it landed").clicked())
        {
            (own.offset, own.turn, own.scale) = ([0.0; 3], 0.0, 1.0);
        }
        has_others && ui.button("Remove").on_hover_text("Takes it out of the scene").clicked()
    });
    placement.into_iter().for_each(|placement| document.place(model, placement));
    if line.inner {
        document.remove_model(model);
    }
}

/// `size` is the model's, in the scene's units.
fn numbers(ui: &mut Ui, placement: &mut Placement, size: f64) {
    /// A field rounds what it shows, so only an edit counts.
    fn field(ui: &mut Ui, name: &str, value: &mut f64, dress: impl Fn(DragValue) -> DragValue) {
        let mut edited = *value;
        let field = dress(DragValue::new(&mut edited)).clamp_existing_to_range(false).update_while_editing(false);
        if named(ui.add(field), name).changed() && edited.is_finite() {
            *value = edited;
        }
    }
    row_with(ui, LABEL_WIDTH, "move", "From where it landed, in the first model's units", |ui, _| {
        for (offset, axis) in placement.offset.iter_mut().zip(["X", "Y", "Z"]) {
            let reach = -1e6 * size..=1e6 * size;
            field(ui, &format!("Move {axis}"), offset, |own| {
                own.speed(0.01 * size).range(reach.clone()).prefix(format!("{axis} "))
            });
        }
    });
    row_with(ui, LABEL_WIDTH, "turn", "About the up axis", |ui, _| {
        field(ui, "Turn", &mut placement.turn, |own| own.range(-360.0..=360.0).max_decimals(1).suffix("°"));
        ui.label("scale");
        let speed = 0.005 * placement.scale;
        field(ui, "Scale", &mut placement.scale, |own| own.speed(speed).range(Placement::SCALES).prefix("× "));
    });
}
