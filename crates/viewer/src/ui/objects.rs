//! The tab that lists a scene's models and their objects, with a tick to hide each.

use std::path::PathBuf;
use std::sync::{Arc, Weak};

use egui::{Button, Checkbox, RichText, ScrollArea, TextEdit, Ui};
use painterly_assets::{Scene, Source};
use painterly_frames::Model;

use super::widgets::{hint, named};
use super::{directing, placement};
use crate::state::document::{Document, Selection};
use crate::state::session::Session;
use crate::state::tasks::FileRequest;

const INDENT: f32 = 10.0;
const DEEPEST_INDENT: usize = 8;
/// In a lower panel, all of the tab scrolls.
const LEAST_LIST_HEIGHT: f32 = 120.0;

#[derive(Clone, Copy, PartialEq)]
enum Item {
    Model,
    Object(usize),
    /// Only those that are hidden have a line, by which to show them again.
    Material(usize),
}

#[derive(Clone, Copy)]
struct Line {
    model: usize,
    item: Item,
}

/// The lines, and what they were made from. A scene may have a million objects.
#[derive(Clone, Default)]
struct Listing {
    search: String,
    /// Each model, and how many of its materials are hidden.
    made_from: Vec<(Weak<Scene>, usize)>,
    lines: Arc<Vec<Line>>,
    /// The one that was last scrolled to.
    selection: Option<Selection>,
}

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let height = ui.available_height();
    ScrollArea::vertical().id_salt("objects").auto_shrink(false).show(ui, |ui| {
        let top = ui.cursor().top();
        if ui.button("Add a model…").on_hover_text("It lands on the ground beside the others").clicked() {
            session.ask_for_file(FileRequest::Add);
        }
        let Some(document) = &mut session.document else { return };
        match document.selection {
            Some(Selection { model, .. }) => placement::show(ui, document, model),
            None => hint(ui, "Click a thing in the picture, or a name below, to move it or to say how it is painted."),
        }
        document.selection.into_iter().for_each(|selection| directing::show(ui, document, selection));
        ui.separator();
        let missing = list(ui, document, |ui| (height - (ui.cursor().top() - top) - 4.0).max(LEAST_LIST_HEIGHT));
        missing.into_iter().for_each(|file| session.ask_where_model_is(file));
    });
}

fn lines_of(document: &Document, search: &str) -> Vec<Line> {
    let wanted = search.trim().to_lowercase();
    let of_model = |model: usize| {
        let (scene, hidden) = (document.scene_of(model), &document.setup.models[model].hidden);
        let is_wanted = |name: &str| name.to_lowercase().contains(&wanted);
        let objects = scene.iter().flat_map(|scene| scene.objects().iter().enumerate());
        let objects =
            objects.filter(|(_, own)| (!own.is_bone || hidden.objects.contains(&own.key)) && is_wanted(&own.key));
        let materials = scene.iter().flat_map(|scene| scene.materials().iter().enumerate());
        let materials = materials.filter(|(_, own)| hidden.materials.contains(&own.name) && is_wanted(&own.name));
        let items =
            objects.map(|(index, _)| Item::Object(index)).chain(materials.map(|(index, _)| Item::Material(index)));
        std::iter::once(Item::Model).chain(items).map(|item| Line { model, item }).collect::<Vec<_>>()
    };
    (0..document.setup.models.len()).flat_map(of_model).collect()
}

/// Gives the file of a missing model that the user wants to find.
fn list(ui: &mut Ui, document: &mut Document, height: impl Fn(&Ui) -> f32) -> Option<PathBuf> {
    let id = egui::Id::unique("list of objects");
    let mut listing: Listing = ui.data_mut(|data| data.remove_temp(id)).unwrap_or_default();
    let field = TextEdit::singleline(&mut listing.search).hint_text("Search the objects").desired_width(f32::INFINITY);
    let is_typed = named(ui.add(field), "Search the objects").changed();
    let address_of = |model: &Model| match document.sources.get(&model.file) {
        Some(Some(Source::Scene(scene))) => Arc::downgrade(scene),
        _ => Weak::new(),
    };
    let made_from: Vec<_> =
        document.setup.models.iter().map(|model| (address_of(model), model.hidden.materials.len())).collect();
    let is_same = |(new, old): (&(Weak<Scene>, _), &(Weak<Scene>, _))| new.0.ptr_eq(&old.0) && new.1 == old.1;
    if is_typed || made_from.len() != listing.made_from.len() || !made_from.iter().zip(&listing.made_from).all(is_same)
    {
        (listing.lines, listing.made_from) = (lines_of(document, &listing.search).into(), made_from);
    }
    let (lines, is_searching) = (listing.lines.clone(), !listing.search.trim().is_empty());
    if is_searching {
        found_row(ui, document, &lines);
    }

    let (line_height, names) = (ui.spacing().interact_size.y, document.setup.model_names());
    let mut area = ScrollArea::vertical().id_salt("lines").auto_shrink([false, true]).max_height(height(ui));
    if let Some(picked) = document.selection.filter(|picked| listing.selection != Some(*picked)) {
        let item = picked.object.map_or(Item::Model, Item::Object);
        let place = lines.iter().position(|line| (line.model, line.item) == (picked.model, item)).unwrap_or(0);
        let offset = place as f32 * (line_height + ui.spacing().item_spacing.y) - 0.5 * height(ui);
        area = area.vertical_scroll_offset(offset.max(0.0));
    }
    let mut missing = None;
    area.show_rows(ui, line_height, lines.len(), |ui, shown| {
        for line in &lines[shown] {
            ui.horizontal(|ui| match line.item {
                Item::Model => missing = model_line(ui, document, line.model, &names[line.model]).or(missing.take()),
                Item::Object(object) => object_line(ui, document, line.model, object, is_searching),
                Item::Material(material) => material_line(ui, document, line.model, material),
            });
        }
    });
    listing.selection = document.selection;
    ui.data_mut(|data| data.insert_temp(id, listing));
    missing
}

fn found_row(ui: &mut Ui, document: &mut Document, lines: &[Line]) {
    ui.horizontal(|ui| {
        let count = lines.len() - document.setup.models.len();
        hint(ui, if count == 0 { "Nothing has that name.".into() } else { format!("{count} found") });
        for (name, is_hidden) in [("Hide these", true), ("Show these", false)] {
            if count > 0 && ui.button(name).clicked() {
                for own in lines.chunk_by(|a, b| a.model == b.model) {
                    let objects = own
                        .iter()
                        .filter_map(|line| if let Item::Object(index) = line.item { Some(index) } else { None });
                    document.set_hidden(own[0].model, objects, is_hidden);
                }
            }
        }
    });
}

/// Gives whether it is hidden now, if the tick was changed.
fn tick(ui: &mut Ui, name: &str, is_hidden: bool, is_enabled: bool) -> Option<bool> {
    let mut is_shown = !is_hidden;
    let response = named(ui.add_enabled(is_enabled, Checkbox::without_text(&mut is_shown)), &format!("Show {name}"));
    response.on_hover_text("Take the tick off to hide it").changed().then_some(!is_shown)
}

fn selectable(ui: &mut Ui, document: &mut Document, own: Selection, is_selected: bool, name: RichText) {
    if ui.add(Button::selectable(is_selected, name).truncate()).clicked() {
        document.selection = Some(own);
    }
}

fn model_line(ui: &mut Ui, document: &mut Document, model: usize, name: &str) -> Option<PathBuf> {
    let hidden = &mut document.setup.models[model].hidden;
    hidden.whole = tick(ui, name, hidden.whole, true).unwrap_or(hidden.whole);
    let wants_file = document.scene_of(model).is_none() && ui.button("Missing: find it…").clicked();
    let is_selected = document.selection.is_some_and(|selection| selection.model == model);
    selectable(ui, document, Selection { model, object: None }, is_selected, RichText::new(name).strong());
    wants_file.then(|| document.setup.models[model].file.clone())
}

fn object_line(ui: &mut Ui, document: &mut Document, model: usize, object: usize, is_flat: bool) {
    let (Some(scene), hidden) = (document.scene_of(model), &document.setup.models[model].hidden) else { return };
    let (objects, own) = (scene.objects(), Selection { model, object: Some(object) });
    let above = || {
        std::iter::successors(objects[object].parent, |parent| objects[*parent].parent).map(|parent| &objects[parent])
    };
    let depth = if is_flat { 0 } else { above().filter(|parent| !parent.is_bone).take(DEEPEST_INDENT).count() };
    let is_under_hidden =
        hidden.whole || (!hidden.objects.is_empty() && above().any(|parent| hidden.objects.contains(&parent.key)));
    let key = objects[object].key.clone();
    ui.add_space(INDENT * (1 + depth) as f32);
    if let Some(is_hidden) = tick(ui, &key, hidden.objects.contains(&key), !is_under_hidden) {
        document.set_hidden(model, [object], is_hidden);
    }
    selectable(ui, document, own, document.selection == Some(own), RichText::new(key));
}

fn material_line(ui: &mut Ui, document: &mut Document, model: usize, material: usize) {
    let Some(name) = document.scene_of(model).map(|scene| scene.materials()[material].name.clone()) else { return };
    ui.add_space(INDENT);
    if tick(ui, &name, true, true).is_some() {
        document.setup.models[model].hidden.materials.remove(&name);
    }
    ui.add(egui::Label::new(format!("{name} (material)")).truncate());
}
