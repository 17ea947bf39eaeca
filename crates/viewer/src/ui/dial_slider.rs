//! The slider of a dial, for a style or for an object.

use egui::{Slider, SliderClamping, Ui};
use painterly_core::{Dial, ParamKind};

use super::icons::Icon;
use super::widgets::row_with;

pub(super) const LABEL_WIDTH: f32 = 72.0;
/// An object has the first three.
pub(super) const NAMES: [(Dial, &str); 4] = [
    (Dial::Strength, "Strength"),
    (Dial::StrokeSize, "Stroke size"),
    (Dial::Detail, "Detail"),
    (Dial::Color, "Colour"),
];

/// Gives the new value, if it was turned, or reset to `usual`.
pub(super) fn dial_slider(
    ui: &mut Ui,
    (dial, name): (Dial, &str),
    [value, usual]: [f32; 2],
    works: bool,
) -> Option<f32> {
    const ICON_WIDTH: f32 = 20.0;
    let ParamKind::Number { min, max, .. } = dial.param().kind() else { return None };
    let (mut percent, mut turned) = (100.0 * value, None);
    row_with(ui, LABEL_WIDTH, name, dial.param().help(), |ui, label| {
        ui.spacing_mut().slider_width += ICON_WIDTH;
        ui.spacing_mut().interact_size.x = 52.0;
        let slider = Slider::new(&mut percent, 100.0 * min..=100.0 * max).clamping(SliderClamping::Edits).step_by(1.0);
        let response = ui.add_enabled(works, slider.logarithmic(min > 0.0).fixed_decimals(0).suffix(" %"));
        let response = response.labelled_by(label).on_hover_text(dial.param().help());
        if response.on_disabled_hover_text("This style has nothing for it to change").changed() {
            turned = Some((percent / 100.0).clamp(min, max));
        }
        let reset = |ui: &mut Ui| Icon::Reset.button(ui, &format!("Reset {name}"), false).on_hover_text("Reset");
        if value != usual && reset(ui).clicked() {
            turned = Some(usual);
        }
    });
    turned
}
