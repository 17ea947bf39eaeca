//! The graph as a diagram of live thumbnails. Each pass stands to the right of all that it reads.

use std::collections::HashMap;

use egui::epaint::CubicBezierShape;
use egui::{Color32, Label, Rect, RichText, Role, ScrollArea, Sense, StrokeKind, Ui, Vec2, WidgetInfo, vec2};
use painterly_core::{Graph, Pass};
use painterly_frames::legend;

use super::pass_facts;
use super::placing::{add_pane, fitted};
use super::theme::ACCENT;
use super::widgets::scrolled;
use crate::state::comparison::{Choice, Layout, Side};
use crate::state::plan::Pane;
use crate::state::session::Session;

const THUMBNAIL: Vec2 = vec2(104.0, 60.0);
/// From one pass to the next, with room for two lines of text under it and for the wires beside it.
const PITCH: Vec2 = vec2(136.0, 94.0);
const LINE_HEIGHT: f32 = 14.0;
const LONGEST_NAME: usize = 21;
const FACTS_WIDTH: f32 = 230.0;
const WIRE: Color32 = Color32::from_gray(95);

pub(super) fn show(ui: &mut Ui, session: &mut Session) {
    let Choice { side, pass: chosen } = session.active_choice();
    let Some(graph) = session.graph(side, session.plan.size) else { return };
    session.plan.timed = Some(side);
    let chosen = chosen.and_then(|name| graph.pass(&name).ok());
    if let Some(pass) = chosen {
        let width = FACTS_WIDTH.min(0.5 * ui.available_width());
        let panel = egui::Panel::right("facts").exact_size(width).resizable(false).frame(egui::Frame::new());
        if let Some(input) = panel.show(ui, |ui| pass_facts::show(ui, session, side, pass)).inner {
            choose(session, Choice { side, pass: Some(input) });
        }
    }
    scrolled(ui, ScrollArea::both().auto_shrink(false), |ui| {
        let places = places(&graph);
        let extent = places.values().fold(Vec2::ZERO, |extent, place| extent.max(*place + PITCH));
        let corner = ui.allocate_space(extent).1.min;
        let rect_of = |name: &str| Some(Rect::from_min_size(corner + *places.get(name)?, THUMBNAIL));
        for pass in graph.passes() {
            for input in pass.inputs() {
                let is_lit = chosen.is_some_and(|chosen| [input, pass.name()].contains(&chosen.name()));
                rect_of(input).zip(rect_of(pass.name())).into_iter().for_each(|(from, to)| wire(ui, from, to, is_lit));
            }
        }
        let (id, name) = (egui::Id::unique("scrolled to"), chosen.map(|pass| pass.name().to_owned()));
        if ui.data(|data| data.get_temp(id)).as_ref() != Some(&name) {
            name.as_deref().and_then(rect_of).into_iter().for_each(|rect| ui.scroll_to_rect(rect, None));
            ui.data_mut(|data| data.insert_temp(id, name));
        }
        for pass in graph.passes() {
            rect_of(pass.name()).into_iter().for_each(|rect| thumbnail(ui, session, side, pass, rect));
        }
    });
}

/// A pass takes the column after its latest input, in that one's row if it is free. One that reads nothing stands
/// just before its first reader.
fn places(graph: &Graph) -> HashMap<&str, Vec2> {
    let mut cells: HashMap<&str, [usize; 2]> = HashMap::new();
    let free = |cells: &HashMap<&str, [usize; 2]>, [column, row]: [usize; 2]| {
        let mut candidates = std::iter::once(row).chain(0..).map(|row| [column, row]);
        candidates.find(|cell| cells.values().all(|taken| taken != cell)).unwrap_or_default()
    };
    let (sources, readers): (Vec<_>, Vec<_>) =
        graph.passes().partition(|pass| pass.inputs().is_empty() && pass.name() != "input");
    for pass in readers {
        let latest = pass.inputs().iter().map(|input| cells.get(input).copied().unwrap_or_default()).max();
        cells.insert(pass.name(), free(&cells, latest.map_or([0, 0], |[column, row]| [column + 1, row])));
    }
    for pass in sources {
        let readers = graph.passes().filter(|other| other.inputs().contains(&pass.name()));
        let column = readers.filter_map(|reader| cells.get(reader.name())).map(|[column, _]| *column).min();
        cells.insert(pass.name(), free(&cells, [column.unwrap_or(0).saturating_sub(1), 0]));
    }
    cells.into_iter().map(|(name, [column, row])| (name, vec2(column as f32, row as f32) * PITCH)).collect()
}

fn wire(ui: &Ui, from: Rect, to: Rect, is_lit: bool) {
    let (start, end, bend) = (from.right_center(), to.left_center(), vec2(PITCH.x - THUMBNAIL.x, 0.0));
    // A long one sags, so that it does not pass for a chain through the passes in between.
    let sag = vec2(0.0, if end.x - start.x > PITCH.x { 0.7 * PITCH.y } else { 0.0 });
    let stroke = if is_lit { (2.0, ACCENT) } else { (1.0, WIRE) };
    let points = [start, start + bend + sag, end - bend + sag, end];
    ui.painter().add(CubicBezierShape::from_points_stroke(points, false, Color32::TRANSPARENT, stroke));
}

fn choose(session: &mut Session, choice: Choice) {
    if session.comparison.layout.is_grid() {
        session.comparison.layout = Layout::Single;
    }
    *session.comparison.active_choice_mut() = choice;
}

fn thumbnail(ui: &mut Ui, session: &mut Session, side: Side, pass: Pass, rect: Rect) {
    let choice = Choice { side, pass: Some(pass.name().into()) };
    let response = ui.interact(rect, ui.scope_id().with(pass.name()), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, format!("Show {}", pass.name())));
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    ui.painter().rect_filled(rect, 0, ui.visuals().extreme_bg_color);
    let frame_rect = fitted(rect, session.plan.size);
    let pane = Pane { choice: choice.clone(), against: None, frame_rect, is_main: false, shows_pixels: false };
    add_pane(ui, &mut session.plan, rect, pane);
    let is_chosen = *session.comparison.active_choice_mut() == choice;
    if is_chosen || response.hovered() {
        ui.painter().rect_stroke(rect, 0, (if is_chosen { 2.0 } else { 1.0 }, ACCENT), StrokeKind::Inside);
    }
    if response.on_hover_text(format!("{}\n{}", pass.name(), legend(pass.content()))).clicked() {
        // A second click goes back to the finished picture.
        choose(session, if is_chosen { Choice::result_of(side) } else { choice });
    }
    // The end of a long name tells it from its neighbours.
    let name = pass.name().find('.').filter(|_| pass.name().len() > LONGEST_NAME).map(|dot| &pass.name()[dot..]);
    let (name, time) = (name.unwrap_or(pass.name()), pass_facts::time(session, pass));
    let lines = [RichText::new(name).size(11.0).strong(), RichText::new(time).size(10.5)]
        .map(|line| line.background_color(ui.visuals().panel_fill));
    for (row, line) in (0u8..).zip(lines) {
        let place = Rect::from_min_size(
            rect.left_bottom() + vec2(0.0, LINE_HEIGHT * f32::from(row)),
            vec2(PITCH.x - 4.0, LINE_HEIGHT),
        );
        ui.new_child(egui::UiBuilder::new().max_rect(place)).add(Label::new(line).truncate());
    }
}
