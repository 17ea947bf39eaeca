//! The user's palette, as swatches.

use egui::{Button, Ui};
use painterly_core::{Style, Value};

use super::dial_slider::LABEL_WIDTH;
use super::widgets::{named, row_with};
use crate::state::session::Session;
use crate::state::tasks::FileRequest;

/// A palette that is begun by hand starts with these, and each further swatch with the last of them.
const FIRST_COLORS: [[u8; 3]; 3] = [[0x2c, 0x3e, 0x66], [0xc8, 0x50, 0x32], [0xe6, 0xbe, 0x6e]];
const SWATCH_SIDE: f32 = 18.0;

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let Ok(Value::Colors(before)) = session.editor.current.look.style.get(Style::PALETTE).cloned() else { return };
    let mut colors = before.clone();
    row_with(ui, LABEL_WIDTH, "Palette", "The colours that the painting is mixed from", |ui, _| {
        ui.spacing_mut().item_spacing.x = 3.0;
        if ui.button("From file…").on_hover_text("Takes the chief colours of a painting or a photo").clicked() {
            session.ask_for_file(FileRequest::Palette);
        }
        if named(ui.button("+"), "Add a colour").on_hover_text("Adds a colour").clicked() {
            colors.extend(&FIRST_COLORS[if colors.is_empty() { 0 } else { 2 }..]);
        }
        if ui.add_enabled(!colors.is_empty(), Button::new("None")).on_hover_text("The picture's own colours").clicked()
        {
            colors.clear();
        }
    });
    if !colors.is_empty() {
        ui.horizontal_wrapped(|ui| swatches(ui, &mut colors));
    }
    if colors != before {
        session.set_palette(colors);
    }
}

fn swatches(ui: &mut Ui, colors: &mut Vec<[u8; 3]>) {
    ui.spacing_mut().item_spacing.x = 2.0;
    ui.spacing_mut().interact_size.x = ui.spacing().interact_size.y.max(SWATCH_SIDE);
    let mut numbers = 1..;
    colors.retain_mut(|color| {
        let swatch = named(ui.color_edit_button_srgb(color), &format!("Swatch {}", numbers.next().unwrap_or(0)));
        !swatch.on_hover_text("Click to change it, and right-click to take it out").secondary_clicked()
    });
}
