//! The dials of the model or the object that is selected.

use egui::{Button, Ui};
use painterly_assets::model::ModelDials;

use super::dial_slider::{NAMES, dial_slider};
use super::widgets::heading;
use crate::state::document::{Document, Selection};

pub(super) fn show(ui: &mut Ui, document: &mut Document, selection: Selection) {
    ui.separator();
    let target = choice_of_target(ui, document, selection);
    let [before, above] = document.dials_of(target);
    let mut dials = before;
    let rows = dials.factors_mut().into_iter().zip(above.factors()).zip(NAMES);
    for ((factor, inherited), (dial, name)) in rows {
        let inherited = inherited.unwrap_or(1.0);
        let turned = dial_slider(ui, (dial, name), [factor.unwrap_or(inherited), inherited], true);
        *factor = turned.map_or(*factor, |turned| (turned != inherited).then_some(turned));
    }
    ui.horizontal(|ui| {
        let mut is_subject = dials.subject || above.subject;
        let tick = ui.add_enabled(!above.subject, egui::Checkbox::new(&mut is_subject, "The subject"));
        if tick.on_hover_text("The painting is about it: it gets finer, and all else looser").changed() {
            dials.subject = is_subject;
        }
        let all = &mut document.setup.models[target.model].dials;
        let reset = ui.add_enabled(!all.is_empty(), Button::new("Reset the model's dials"));
        if reset.on_hover_text("Those of its objects and materials too").clicked() {
            *all = ModelDials::default();
        }
    });
    if dials != before {
        document.set_dials(target, dials);
    }
}

/// A click in the picture meets one object. Among several models, the user more likely means the whole of one.
fn choice_of_target(ui: &mut Ui, document: &Document, selection: Selection) -> Selection {
    let id = egui::Id::unique("directs the whole model");
    let mut is_whole = ui.data(|data| data.get_temp(id)).unwrap_or(document.setup.models.len() > 1);
    let object = selection.object.and_then(|object| document.scene_of(selection.model)?.objects().get(object));
    ui.horizontal(|ui| {
        heading(ui, "Paint");
        let choices = [("the whole model".to_owned(), true)]
            .into_iter()
            .chain(object.map(|object| (format!("only {}", object.key), false)));
        for (name, choice) in choices {
            if ui.add(Button::selectable(is_whole == choice || object.is_none(), name).truncate()).clicked() {
                is_whole = choice;
                ui.data_mut(|data| data.insert_temp(id, choice));
            }
        }
    });
    Selection { object: selection.object.filter(|_| !is_whole), ..selection }
}
