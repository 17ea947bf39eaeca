//! Small pieces that several panels use.

use egui::text::{CCursor, CCursorRange};
use egui::{Button, Color32, Key, Response, RichText, ScrollArea, TextEdit, Ui};

use super::theme::{ACCENT, ON_ACCENT};
use crate::state::wording::capitalized;

const LABEL_WIDTH: f32 = 88.0;
/// What a slider leaves of its row, for its number and two icons.
const BESIDE_SLIDER: f32 = 106.0;

pub(super) fn heading(ui: &mut Ui, text: &str) {
    ui.label(RichText::new(text.to_uppercase()).size(10.5).color(Color32::from_gray(160)).extra_letter_spacing(0.8));
}

/// A line of help.
pub(super) fn hint(ui: &mut Ui, text: impl Into<String>) {
    ui.label(RichText::new(text).size(11.5).color(Color32::from_gray(160)));
}

/// A line of a form: its label, and beside that its controls.
pub(super) fn row(ui: &mut Ui, label: &str, help: &str, add: impl FnOnce(&mut Ui, egui::Id)) {
    row_with(ui, LABEL_WIDTH, label, help, add);
}

pub(super) fn row_with(ui: &mut Ui, label_width: f32, label: &str, help: &str, add: impl FnOnce(&mut Ui, egui::Id)) {
    ui.horizontal(|ui| {
        let layout = egui::Layout::left_to_right(egui::Align::Center);
        let label = ui.allocate_ui_with_layout(egui::vec2(label_width, 18.0), layout, |ui| {
            ui.set_min_width(label_width);
            ui.add(egui::Label::new(label).truncate()).on_hover_text(help).id
        });
        ui.spacing_mut().slider_width = (ui.available_width() - BESIDE_SLIDER).max(30.0);
        add(ui, label.inner);
    });
}

/// Gives a control with no text of its own a name for screen readers.
pub(super) fn named(response: Response, name: &str) -> Response {
    response.ctx.accesskit_node_builder(response.id, |node| node.set_label(name));
    response
}

/// For the one thing that a place is for.
pub(super) fn main_button(text: &str) -> Button<'static> {
    Button::new(RichText::new(text).color(ON_ACCENT)).fill(ACCENT)
}

/// One choice of a [`segments`].
pub(super) struct Segment<'a> {
    pub name: &'a str,
    pub help: &'a str,
    pub is_chosen: bool,
}

/// Buttons that share a line. It gives the index of one that was clicked.
pub(super) fn segments<'a>(ui: &mut Ui, height: f32, segments: impl IntoIterator<Item = Segment<'a>>) -> Option<usize> {
    const GAP: f32 = 3.0;
    let height = height.max(ui.spacing().interact_size.y);
    let segments: Vec<_> = segments.into_iter().collect();
    let font = egui::TextStyle::Button.resolve(ui.style());
    let width_of =
        |segment: &Segment| ui.painter().layout_no_wrap(segment.name.into(), font.clone(), Color32::WHITE).size().x;
    let (widths, count): (Vec<f32>, _) = (segments.iter().map(width_of).collect(), segments.len() as f32);
    let padding = (ui.available_width() - GAP * (count - 1.0) - widths.iter().sum::<f32>()) / count;
    let line = ui.horizontal(|ui| {
        (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (GAP, 0.0);
        let mut clicked = None;
        for (index, segment) in segments.iter().enumerate() {
            let button = Button::new(segment.name).selected(segment.is_chosen);
            if ui.add_sized([(widths[index] + padding).floor(), height], button).on_hover_text(segment.help).clicked() {
                clicked = Some(index);
            }
        }
        clicked
    });
    line.inner
}

/// Shows `area`, and scrolls it to a control in it that the keyboard has just reached.
pub(super) fn scrolled<R>(ui: &mut Ui, area: ScrollArea, add: impl FnOnce(&mut Ui) -> R) -> R {
    let shown = area.show(ui, |ui| {
        let result = add(ui);
        let (key, focused) = (ui.scope_id().with("focused"), ui.memory(|memory| memory.focused()));
        let response = focused.and_then(|id| ui.ctx().read_response(id));
        let is_new = ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(key), focused)) != focused;
        let is_inside =
            |response: &Response| response.layer_id == ui.layer_id() && ui.min_rect().contains(response.rect.center());
        if let Some(response) = response.filter(|response| is_new && is_inside(response)) {
            ui.scroll_to_rect(response.rect.expand(4.0), None);
        }
        result
    });
    shown.inner
}

/// Lets Page Up and Page Down scroll the area that `ui` fills, which has no control for the keyboard to reach.
pub(super) fn scroll_by_keys(ui: &Ui) {
    let pages = ui.input(|input| input.num_presses(Key::PageUp) as f32 - input.num_presses(Key::PageDown) as f32);
    if pages != 0.0 {
        ui.scroll_with_delta(egui::vec2(0.0, 0.8 * pages * ui.clip_rect().height()));
    }
}

/// Closes the dialog that it is in.
pub(super) fn cancel_button(ui: &mut Ui) {
    if ui.button("Cancel").clicked() {
        ui.close();
    }
}

/// An error's message, as a sentence of its own.
pub(super) fn sentence(error: &painterly_frames::Error) -> String {
    format!("{}.", capitalized(&error.to_string()))
}

pub(super) fn wide_field(text: &mut String) -> TextEdit<'_> {
    TextEdit::singleline(text).desired_width(f32::INFINITY).align(egui::Align2::LEFT_CENTER)
}

/// A line of text that takes the keyboard as its dialog opens, and says whether Enter was pressed in it.
/// What it holds is selected then, so that typing replaces it.
pub(super) fn first_field(ui: &mut Ui, text: &mut String) -> (Response, bool) {
    let (id, now) = (ui.scope_id().with("first field"), ui.ctx().cumulative_pass_nr());
    let mut output = wide_field(text).id(id).show(ui);
    let field = output.response.response;
    let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    // The click that opened the dialog takes the focus away again, so that is asked for until it holds.
    let (seen_at, was_open) = ui.data(|data| data.get_temp::<(u64, bool)>(id.with("opening"))).unwrap_or_default();
    let is_opening = !was_open || seen_at + 1 < now;
    let has_opened =
        !is_opening || field.changed() || (field.has_focus() && !ui.input(|input| input.pointer.any_click()));
    ui.data_mut(|data| data.insert_temp(id.with("opening"), (now, has_opened)));
    if is_opening && !field.changed() {
        output
            .state
            .cursor
            .set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()))));
        output.state.store(ui.ctx(), id);
    }
    if is_opening || is_entered {
        field.request_focus();
        ui.ctx().request_repaint();
    }
    (field, is_entered)
}

/// By its Cancel button or Escape. A stray click beside a dialog must not throw away what was typed.
pub(super) fn is_dismissed<T>(dialog: &egui::ModalResponse<T>) -> bool {
    let is_escaped = || dialog.response.ctx.input_mut(|input| input.consume_key(egui::Modifiers::NONE, Key::Escape));
    dialog.response.should_close() || (dialog.is_top_modal && !dialog.any_popup_open && is_escaped())
}
