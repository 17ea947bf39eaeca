//! The controls for what the panes show.

use egui::{Button, ComboBox, Slider, Ui};

use super::widgets::{heading, named};
use crate::state::comparison::{Choice, Layout, Side};
use crate::state::session::Session;

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    heading(ui, "Compare");
    ui.columns(Layout::ALL.len(), |columns| {
        for (ui, layout) in columns.iter_mut().zip(Layout::ALL) {
            let button = Button::new(layout.name()).selected(session.comparison.layout == layout);
            if ui.add_sized([ui.available_width(), 22.0], button).on_hover_text(layout.help()).clicked() {
                session.comparison.layout = layout;
            }
        }
    });
    for index in 0..if session.comparison.layout.shows_two() { 2 } else { 1 } {
        ui.horizontal(|ui| choice_row(ui, session, index));
    }
    if session.comparison.layout == Layout::Difference {
        let gain = Slider::new(&mut session.comparison.gain, 1.0..=256.0).logarithmic(true).max_decimals(0).suffix("×");
        ui.add(gain.text("gain"));
    }
    ui.columns(3, |columns| {
        let comparison = &mut session.comparison;
        let toggles = [
            ("Passes", "A thumbnail of every pass (P)", &mut comparison.shows_strip),
            ("Inspector", "Values and the kernel under the cursor (I)", &mut comparison.shows_inspector),
        ];
        for (ui, (name, help, is_on)) in columns.iter_mut().zip(toggles) {
            *is_on ^= ui
                .add_sized([ui.available_width(), 20.0], Button::new(name).selected(*is_on))
                .on_hover_text(help)
                .clicked();
        }
        let pin = columns[2].add_sized([columns[2].available_width(), 20.0], Button::new("Pin style"));
        if pin.on_hover_text("Keeps the style as it is now in pane B, to compare your changes with").clicked() {
            session.pin();
        }
    });
}

fn choice_row(ui: &mut Ui, session: &mut Session, index: usize) {
    let (mut choice, layout) = (session.comparison.choices[index].clone(), session.comparison.layout);
    if layout.shows_two() {
        let letter =
            Button::new(["A", "B"][index]).selected(session.comparison.active == index).min_size([24.0, 0.0].into());
        if ui.add(letter).on_hover_text("The pane that thumbnails and the inspector work on").clicked() {
            session.comparison.active = index;
        }
    }
    let width = if layout == Layout::Grid { ui.available_width() } else { 0.5 * (ui.available_width() - 6.0) };
    let chooser = |ui: &mut Ui, salt: &str, text: String, add: &mut dyn FnMut(&mut Ui)| {
        let combo = ComboBox::from_id_salt((salt, index)).selected_text(text).width(width).truncate();
        ui.allocate_ui(egui::vec2(width, 20.0), |ui| {
            named(combo.show_ui(ui, add).response, &format!("{salt} of pane {}", index + 1))
        });
    };
    chooser(ui, "style", session.side_label(choice.side), &mut |ui| {
        for side in Side::ALL.into_iter().filter(|side| *side != Side::Pinned || session.editor.pinned.is_some()) {
            ui.selectable_value(&mut choice.side, side, session.side_label(side));
        }
    });
    if layout != Layout::Grid {
        let Choice { side, pass } = &mut choice;
        chooser(ui, "pass", pass.clone().unwrap_or("result".into()), &mut |ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            ui.selectable_value(pass, None, "result");
            for listed in session.graph(*side, session.plan.size).iter().flat_map(|graph| graph.passes()) {
                ui.selectable_value(pass, Some(listed.name().into()), listed.name());
            }
        });
    }
    session.comparison.choices[index] = choice;
}
