//! The open file in every style, as thumbnails to choose from.

use egui::text::{LayoutJob, TextWrapping};
use egui::{Align2, Color32, FontId, Rect, Role, Sense, StrokeKind, Ui, WidgetInfo, emath::GuiRounding, vec2};

use super::placing::add_gallery_cell;
use super::theme::{ACCENT, CARD_FILL, ERROR};
use super::widgets::heading;
use crate::state::library::{Entry, Shelf};
use crate::state::plan::GalleryCell;
use crate::state::session::Session;
use crate::state::working_style::StyleKey;

const COLUMNS: usize = 3;
const GAP: f32 = 5.0;
/// A thumbnail's height, as a part of its width.
const SHAPE: f32 = 0.75;
const NAME_HEIGHT: f32 = 17.0;

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let entries = &session.library.entries;
    let (own, built_in): (Vec<usize>, Vec<usize>) =
        (0..entries.len()).partition(|index| entries[*index].shelf != Shelf::BuiltIn);
    let width = ((ui.available_width() - GAP * (COLUMNS - 1) as f32) / COLUMNS as f32).floor();
    ui.spacing_mut().item_spacing = vec2(GAP, 3.0);
    for (title, shelf) in [("Your styles", own), ("Built-in styles", built_in)] {
        if !shelf.is_empty() {
            heading(ui, title);
        }
        shelf.chunks(COLUMNS).for_each(|line| row(ui, session, line.iter().copied(), width));
    }
}

pub(super) fn show_in_a_row(ui: &mut Ui, session: &mut Session) {
    const WIDTH: f32 = 92.0;
    ui.spacing_mut().item_spacing.x = GAP;
    row(ui, session, 0..session.library.entries.len(), WIDTH);
}

fn row(ui: &mut Ui, session: &mut Session, entries: impl Iterator<Item = usize>, width: f32) {
    let chosen = ui.horizontal(|ui| entries.filter(|index| cell(ui, session, *index, width)).last()).inner;
    if let Some(key) = chosen.map(|index| session.library.entries[index].key.clone()) {
        session.choose_style(&key);
    }
}

/// Whether it was clicked.
fn cell(ui: &mut Ui, session: &mut Session, index: usize, width: f32) -> bool {
    let Session { library, editor, plan, document, .. } = session;
    let entry = &library.entries[index];
    let (in_hand, is_current) = (editor.in_hand(&entry.key), editor.current.key == entry.key);
    let (rect, response) = ui.allocate_exact_size(vec2(width, (SHAPE * width).round() + NAME_HEIGHT), Sense::click());
    let name = in_hand.map_or_else(|| entry.name.clone(), |style| style.label());
    response.widget_info(|| WidgetInfo::selected(Role::RadioButton, true, is_current, &name));
    // A style that has just been saved, opened or brought back by Undo may lie out of view.
    let shown_key = egui::Id::unique("current style");
    if is_current && ui.data(|data| data.get_temp::<StyleKey>(shown_key)).as_ref() != Some(&entry.key) {
        ui.data_mut(|data| data.insert_temp(shown_key, entry.key.clone()));
        ui.scroll_to_rect(rect.expand2(vec2(0.0, NAME_HEIGHT)), None);
    }
    if !ui.is_rect_visible(rect) {
        return response.clicked();
    }

    let picture =
        Rect::from_min_size(rect.min, rect.size() - vec2(0.0, NAME_HEIGHT)).round_to_pixels(ui.pixels_per_point());
    let look = in_hand.map_or_else(|| entry.look(), |style| Ok(&style.look));
    let (placeholder, color) = if look.is_ok() { ("…", Color32::GRAY) } else { ("cannot be read", ERROR) };
    ui.painter().rect_filled(picture, 0, CARD_FILL);
    ui.painter().text(picture.center(), Align2::CENTER_CENTER, placeholder, FontId::proportional(12.0), color);
    if let (Ok(look), Some(_)) = (look, document) {
        add_gallery_cell(ui, plan, GalleryCell { key: entry.key.clone(), look: look.clone(), rect: picture });
    }
    if is_current || response.hovered() {
        let stroke = if is_current { (3.0, ACCENT) } else { (1.5, Color32::WHITE) };
        ui.painter().rect_stroke(picture, 0, stroke, StrokeKind::Inside);
    }

    let color = if is_current { ACCENT } else { ui.visuals().text_color() };
    let star = if in_hand.is_some_and(|style| style.is_edited()) { "*" } else { "" };
    let mut job = LayoutJob::simple_singleline(format!("{}{star}", entry.name), FontId::proportional(12.5), color);
    job.wrap = TextWrapping::truncate_at_width(width);
    let galley = ui.painter().layout_job(job);
    ui.painter().galley(picture.center_bottom() + vec2(-0.5 * galley.size().x, 1.0), galley, color);
    response.on_hover_text(look.map_or_else(ToString::to_string, |_| about(entry, &name))).clicked()
}

fn about(entry: &Entry, name: &str) -> String {
    match &entry.key.0 {
        Some(path) if entry.shelf == Shelf::Elsewhere => format!("{name}\n{}", path.display()),
        _ => name.into(),
    }
}
