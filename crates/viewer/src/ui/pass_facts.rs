//! What there is to know of one pass: what it holds, what it reads, what it costs, and its shader.

use std::sync::Arc;

use egui::{Id, Label, RichText, ScrollArea, TextStyle, Ui};
use painterly_core::Pass;
use painterly_frames::{Request, legend};

use super::widgets::{hint, scrolled};
use crate::state::comparison::Side;
use crate::state::session::Session;

/// It gives the name of an input, if one was clicked.
pub(super) fn show(ui: &mut Ui, session: &Session, side: Side, pass: Pass) -> Option<String> {
    let mut clicked = None;
    scrolled(ui, ScrollArea::vertical().id_salt("facts").auto_shrink(false), |ui| {
        let [width, height] = pass.size();
        ui.strong(pass.name());
        hint(ui, format!("{width}×{height}, {:?}: {}", pass.format(), pass.channels().join(", ")));
        hint(ui, legend(pass.content()));
        hint(
            ui,
            format!(
                "For each of its pixels, texture reads come to about {:.0}. {}",
                pass.reads_per_pixel(),
                time(session, pass)
            ),
        );
        shader(ui, session, side, pass);
        for input in pass.inputs() {
            if ui.link(format!("Reads {input}")).clicked() {
                clicked = Some(input.to_owned());
            }
        }
    });
    clicked
}

pub(super) fn time(session: &Session, pass: Pass) -> String {
    match session.readings.pass_ms.iter().find(|(name, _)| name == pass.name()) {
        _ if pass.is_idle() => "does nothing here".into(),
        _ if pass.is_cached() => "cached".into(),
        Some((_, ms)) if pass.runs() => format!("{ms:.2} ms"),
        Some((_, ms)) => format!("{ms:.2} ms, if shown"),
        None => String::new(),
    }
}

/// The lines of a pass's shader, with all that they depend on. Linking them takes too long to do in every frame.
struct Listing {
    of: (String, Option<Request>, u64),
    lines: Vec<String>,
}

fn shader(ui: &mut Ui, session: &Session, side: Side, pass: Pass) {
    let id = Id::unique("wgsl");
    let known: Option<Arc<Listing>> = ui.data(|data| data.get_temp(id));
    let mut is_open = known.is_some();
    is_open ^= ui.button("WGSL").on_hover_text("The whole shader of this pass").clicked();
    if !is_open {
        return ui.data_mut(|data| data.remove::<Arc<Listing>>(id));
    }
    let of = (pass.name().to_owned(), session.request(side, session.plan.size), painterly_shaders::edition(""));
    let listing = known.filter(|known| known.of == of).unwrap_or_else(|| {
        let text = pass.wgsl().unwrap_or_else(|| "// This is the source as it comes in. No shader draws it.".into());
        Arc::new(Listing { of, lines: text.lines().map(String::from).collect() })
    });
    let window = egui::Window::new(format!("WGSL of {}", pass.name())).id(id).collapsible(false);
    window.open(&mut is_open).default_size([760.0, 420.0]).show(ui.ctx(), |ui| {
        if ui.button("Copy").clicked() {
            ui.ctx().copy_text(listing.lines.join("\n"));
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let row_height = ui.text_style_height(&TextStyle::Monospace);
        ScrollArea::both().auto_shrink(false).show_rows(ui, row_height, listing.lines.len(), |ui, rows| {
            for row in rows {
                ui.add(
                    Label::new(RichText::new(format!("{:4}  {}", row + 1, listing.lines[row])).monospace()).extend(),
                );
            }
        });
    });
    ui.data_mut(|data| if is_open { _ = data.insert_temp(id, listing) } else { data.remove::<Arc<Listing>>(id) });
}
