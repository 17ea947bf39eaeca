//! The controls for what the panes show.

use egui::{Button, ComboBox, Slider, Ui};

use super::controls;
use super::widgets::{Segment, heading, hint, named, row, segments};
use crate::state::comparison::{Choice, Layout, Picks, Side};
use crate::state::export_form::Kind;
use crate::state::session::Session;
use crate::state::story;
use crate::state::wording::in_words;

const LARGEST_ZOOM: f32 = 32.0;

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let others: Vec<_> = Layout::ALL.into_iter().filter(|layout| !layout.explains_filter()).collect();
    for (line, height) in [(vec![Layout::Story], 26.0), (vec![Layout::TensorBlur], 26.0), (others, 22.0)] {
        let segment = |layout: &Layout| Segment {
            name: layout.name(),
            help: layout.help(),
            is_chosen: session.comparison.layout == *layout,
        };
        if let Some(index) = segments(ui, height, line.iter().map(segment)) {
            session.set_layout(line[index]);
        }
    }
    let layout = session.comparison.layout;
    let pane_count = if layout.shows_two() { 2 } else { usize::from(!layout.explains_filter()) };
    for index in 0..pane_count {
        ui.horizontal(|ui| choice_row(ui, session, index));
    }
    view_rows(ui, session);
    tool_rows(ui, session);
    ui.separator();
    filter_rows(ui, session);
    if layout == Layout::Grid {
        pass_list(ui, session);
    }
}

fn view_rows(ui: &mut Ui, session: &mut Session) {
    let Session { comparison, document, .. } = session;
    match comparison.layout {
        Layout::Difference => row(ui, "gain", "How much differences are magnified", |ui, label| {
            ui.add(Slider::new(&mut comparison.gain, 1.0..=256.0).logarithmic(true).max_decimals(0).suffix("×"))
                .labelled_by(label);
        }),
        Layout::Wipe => row(ui, "divider", "Where A ends and B begins", |ui, label| {
            ui.add(Slider::new(&mut comparison.wipe, 0.0..=1.0).show_value(false)).labelled_by(label);
        }),
        _ => {}
    }
    let Some(document) = document else { return };
    row(ui, "zoom", "Magnifies all panes together. So does the wheel over a grid; then drag to move", |ui, label| {
        let slider = Slider::new(&mut document.zoom, 1.0..=LARGEST_ZOOM).clamping(egui::SliderClamping::Edits);
        ui.add(slider.logarithmic(true).custom_formatter(|zoom, _| format!("{zoom:.1}")).suffix("×"))
            .labelled_by(label);
        if ui.add_enabled(document.zoom != 1.0, Button::new("Fit")).clicked() {
            document.fit_in_pane();
        }
    });
}

fn tool_rows(ui: &mut Ui, session: &mut Session) {
    let comparison = &mut session.comparison;
    let segment = |name, help, is_chosen| Segment { name, help, is_chosen };
    let tools = [
        segment("Pin style", "Keeps the style as it is now in pane B, to compare your changes with", false),
        segment("Passes", "The graph, with a thumbnail of every pass (P)", comparison.shows_diagram),
        segment("Inspector", "Values and the filter's window under the pointer (I)", comparison.shows_inspector),
    ];
    match segments(ui, 20.0, tools) {
        Some(0) => session.pin(),
        Some(1) => comparison.shows_diagram ^= true,
        Some(_) => comparison.shows_inspector ^= true,
        None => {}
    }
    let sheet = segment("Export as a sheet…", "One labelled picture of all that is on show", false);
    if session.comparison.layout != Layout::Single && segments(ui, 20.0, [sheet]).is_some() {
        session.open_export_dialog(Some(Kind::Sheet));
    }
}

/// The filter's main settings, at hand while those are on show.
fn filter_rows(ui: &mut Ui, session: &mut Session) {
    let shows_plain = session.shown_choices().iter().any(|choice| choice.side == Side::PlainFilter);
    let side = if shows_plain { Side::PlainFilter } else { session.main_choice().side };
    let filter =
        story::filter_of(&session.look(side).style).filter(|_| matches!(side, Side::Current | Side::PlainFilter));
    let Some(stage) = filter.cloned() else { return };
    heading(ui, "Kuwahara filter");
    for name in ["radius", "tensor_sigma", "hardness", "weights", "sharpness"] {
        let Some(param) = stage.effect().params().iter().find(|param| param.name() == name) else { continue };
        let shown = ui.add_enabled_ui(param.applies_to(&stage), |ui| {
            row(ui, &in_words(name), param.help(), |ui, label| {
                controls::resettable(ui, session, side, (&stage, param), label)
            });
            controls::true_length(ui, session, side, &stage, param);
        });
        shown
            .response
            .on_disabled_hover_text("The filter does not use this in its present mode, or with these weights");
    }
    if session.comparison.layout.explains_filter() {
        hint(ui, "Zoom in, and drag the pictures, to see what each step changes. Touch-ups are left out here.");
    }
    if side == Side::PlainFilter {
        hint(ui, "This is the plain filter, with no brush. Your own style is as you left it, under Look.");
    }
    ui.separator();
}

fn pass_list(ui: &mut Ui, session: &mut Session) {
    heading(ui, "Passes in the grid");
    let picks = &session.comparison.picks;
    let presets =
        [(Picks::Main, "Main steps", "The result of each effect"), (Picks::All, "All", "Every inner pass too")];
    let shown = presets.iter().map(|(preset, name, help)| Segment { name, help, is_chosen: picks == preset });
    if let Some(index) = segments(ui, 20.0, shown) {
        session.comparison.picks = presets[index].0.clone();
    }
    let side = session.main_choice().side;
    let Some(graph) = session.graph(side, session.plan.size) else { return };
    let mut picked: Vec<String> = session.shown_choices().into_iter().filter_map(|choice| choice.pass).collect();
    let names = || graph.passes().map(|pass| pass.name());
    ui.spacing_mut().item_spacing.y = 1.0;
    for (name, caption) in names().zip(session.captions(side, names())) {
        let mut is_picked = picked.iter().any(|other| other == name);
        let is_last = is_picked && picked.len() == 1;
        let checkbox = ui.add_enabled(!is_last, egui::Checkbox::new(&mut is_picked, caption.title));
        if checkbox.on_hover_text(format!("{name}\n{}", caption.sentence)).changed() {
            picked.retain(|other| other != name);
            picked.extend(is_picked.then(|| name.into()));
            session.comparison.picks = Picks::These(picked.clone());
        }
    }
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
        let pinned = session.editor.pinned.is_some().then_some(Side::Pinned);
        for side in [Side::Current].into_iter().chain(pinned).chain([Side::Unpainted, Side::PlainFilter]) {
            ui.selectable_value(&mut choice.side, side, session.side_label(side));
        }
    });
    if layout != Layout::Grid {
        let title = session.caption(&choice).map_or("Result".into(), |caption| caption.title);
        let Choice { side, pass } = &mut choice;
        chooser(ui, "pass", title, &mut |ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            ui.selectable_value(pass, None, "Result");
            let Some(graph) = session.graph(*side, session.plan.size) else { return };
            let names = || graph.passes().map(|listed| listed.name());
            for (name, caption) in names().zip(session.captions(*side, names())) {
                ui.selectable_value(pass, Some(name.into()), caption.title).on_hover_text(name);
            }
        });
    }
    session.comparison.choices[index] = choice;
}
