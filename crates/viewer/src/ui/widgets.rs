//! Small pieces that several panels use.

use egui::{Color32, Ui};

pub(super) fn heading(ui: &mut Ui, text: &str) {
    ui.label(
        egui::RichText::new(text.to_uppercase()).size(10.5).color(Color32::from_gray(150)).extra_letter_spacing(0.8),
    );
}

/// A line of a form: its label, and beside that its controls.
pub(super) fn row(ui: &mut Ui, label: &str, help: &str, add: impl FnOnce(&mut Ui, egui::Id)) {
    ui.horizontal(|ui| {
        let layout = egui::Layout::left_to_right(egui::Align::Center);
        let label = ui.allocate_ui_with_layout(egui::vec2(88.0, 18.0), layout, |ui| {
            ui.set_min_width(88.0);
            ui.add(egui::Label::new(label).truncate()).on_hover_text(help).id
        });
        ui.spacing_mut().slider_width = 92.0;
        add(ui, label.inner);
    });
}

/// Gives a control with no text of its own a name for screen readers.
pub(super) fn named(response: egui::Response, name: &str) -> egui::Response {
    response.ctx.accesskit_node_builder(response.id, |node| node.set_label(name));
    response
}
