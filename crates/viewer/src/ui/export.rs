//! The export dialog. It lies over the side panel, so that the picture beside it shows what will be written.

use std::path::PathBuf;

use egui::{Align2, Checkbox, Color32, ComboBox, Context, DragValue, Frame, Id, Modal, Rect, ScrollArea, TextEdit, Ui};
use painterly_assets::Source;

use super::clips;
use super::theme::ERROR;
use super::widgets::{
    Segment, cancel_button, first_field, hint, is_dismissed, main_button, named, row_with, scrolled, segments,
    sentence, wide_field,
};
use crate::state::export_form::{
    CM_PER_INCH, ExportForm, Kind, PAPER_SIDES_CM, PIXEL_SIDES, RATES, RESOLUTIONS, SizeChoice,
};
use crate::state::session::Session;
use crate::state::storage::IS_IN_BROWSER;
use crate::state::tasks::FileRequest;

const MARGIN: f32 = 10.0;
const LONGEST_SECONDS: f64 = 36_000.0;
/// In centimetres, lying on their long side.
const PAPERS: [(&str, [f64; 2]); 8] = [
    ("A5", [21.0, 14.8]),
    ("A4", [29.7, 21.0]),
    ("A3", [42.0, 29.7]),
    ("A2", [59.4, 42.0]),
    ("A1", [84.1, 59.4]),
    ("Letter", [27.94, 21.59]),
    ("8 × 10 in", [25.4, 20.32]),
    ("18 × 24 in", [60.96, 45.72]),
];

pub(super) fn show(context: &Context, session: &mut Session, panel: Rect) {
    let Some(mut form) = session.exports.form.clone() else { return };
    let id = Id::unique("export");
    let frame = Frame::popup(&context.global_style())
        .inner_margin(MARGIN)
        .corner_radius(0)
        .stroke(egui::Stroke::NONE)
        .shadow(egui::Shadow::NONE);
    let area = Modal::default_area(id).anchor(Align2::RIGHT_BOTTOM, [0.0, 0.0]);
    let shown = Modal::new(id).area(area).frame(frame).backdrop_color(Color32::TRANSPARENT).show(context, |ui| {
        ui.set_width(panel.width() - 2.0 * MARGIN);
        ui.set_height(panel.height() - 2.0 * MARGIN);
        scrolled(ui, ScrollArea::vertical().auto_shrink(false), |ui| fields(ui, session, &mut form))
    });
    if shown.inner {
        session.export(&form);
    } else if is_dismissed(&shown) {
        session.exports.form = None;
    } else if session.exports.form.replace(form.clone()) == Some(form) {
        return;
    }
    context.request_repaint();
}

fn row(ui: &mut Ui, label: &str, help: &str, add: impl FnOnce(&mut Ui, Id)) {
    row_with(ui, 64.0, label, help, add);
}

/// Says whether the export is to start.
fn fields(ui: &mut Ui, session: &mut Session, form: &mut ExportForm) -> bool {
    ui.spacing_mut().item_spacing.y = 7.0;
    ui.heading("Export");
    let kinds = session.export_kinds();
    let segment = |kind: &Kind| {
        let (name, help) = match kind {
            Kind::Picture => ("Picture", "What you see, at any size"),
            Kind::Animation => ("Animation", "A clip, the camera's move, a turn of the scene, or the footage"),
            Kind::Sheet => ("Sheet", "The panes side by side, with their labels"),
            Kind::TouchUps => ("Touch-ups", "The pictures that say where to paint finely, and what to spare"),
        };
        Segment { name, help, is_chosen: form.kind == *kind }
    };
    if kinds.len() > 1
        && let Some(index) = segments(ui, 24.0, kinds.iter().map(segment).collect::<Vec<_>>())
    {
        form.kind = kinds[index];
    }
    let is_entered = place_rows(ui, session, form);
    if form.has_size() {
        size_rows(ui, form);
        transparency_row(ui, session, form);
    }
    if form.can_be_raw() && session.exported_choice().pass.is_some() {
        ui.checkbox(&mut form.wants_raw, "The pass's own numbers")
            .on_hover_text("In named channels, rather than as it is shown");
    }
    if form.kind == Kind::Animation {
        animation_rows(ui, session, form);
    }
    ui.separator();
    session.suggest_name(form);
    let files = session.files_of(form);
    summary(ui, session, form);
    let is_numbered = form.kind == Kind::Animation && form.format().0 == "png";
    files.iter().take(if is_numbered { 1 } else { usize::MAX }).for_each(|file| hint(ui, file.to_string_lossy()));

    let (checked, replaces) = (session.check_form(form, &files), files.iter().any(|file| file.exists()));
    match &checked {
        Err(error) => drop(ui.colored_label(ERROR, sentence(error))),
        Ok(()) if replaces => drop(ui.colored_label(ui.visuals().warn_fg_color, what_exists(&files, is_numbered))),
        Ok(()) => {}
    }
    // A click answers the question that was on show, and a file may have appeared since.
    let was_on_show = std::mem::replace(&mut form.replaces, replaces) == replaces;
    let line = ui.horizontal(|ui| {
        let button = main_button(if replaces { "Replace" } else { "Export" }).min_size(egui::vec2(110.0, 26.0));
        let is_clicked = ui.add_enabled(checked.is_ok(), button).clicked();
        cancel_button(ui);
        is_clicked || (is_entered && checked.is_ok() && !replaces)
    });
    line.inner && was_on_show
}

fn what_exists(files: &[PathBuf], is_numbered: bool) -> String {
    match files.last().and_then(|last| last.file_name()).filter(|_| is_numbered && files.len() > 1) {
        Some(last) => {
            format!("{} frames of this name exist, up to {}. Replacing removes them all.", files.len(), last.display())
        }
        None if is_numbered => "A frame of this name exists. Replacing removes it.".into(),
        None => "This file exists.".into(),
    }
}

/// Says whether Enter was pressed in the name.
fn place_rows(ui: &mut Ui, session: &Session, form: &mut ExportForm) -> bool {
    const BROWSE_WIDTH: f32 = 82.0;
    let mut is_entered = false;
    row(ui, "Name", "The file's name", |ui, label| {
        let field;
        // A keyboard on the screen would cover the dialog.
        (field, is_entered) = match session.screen.has_touch_screen {
            true => (ui.add(wide_field(&mut form.name)), false),
            false => first_field(ui, &mut form.name),
        };
        if field.labelled_by(label).changed() {
            form.is_name_typed = true;
            form.follow_typed_extension();
        }
    });
    if !IS_IN_BROWSER {
        row(ui, "Folder", "It is made if it is not there", |ui, label| {
            let field =
                TextEdit::singleline(&mut form.choices.folder).desired_width(ui.available_width() - BROWSE_WIDTH);
            ui.add(field).labelled_by(label);
            if ui.button("Browse…").clicked() {
                session.platform.ask_for_name(FileRequest::ExportFolder, form.folder().to_string_lossy().into());
            }
        });
    }
    if form.kind != Kind::TouchUps {
        let help = if form.kind == Kind::Animation { "MP4 and WebM need ffmpeg" } else { "The kind of file" };
        row(ui, "Format", help, |ui, label| {
            let formats = form.kind.formats().iter().map(|(extension, name)| (*extension, (*name).to_owned()));
            if let Some(extension) = menu(ui, label, form.format().0, formats.collect()) {
                (form.name, form.output_mut().format) = (form.stem().into(), extension.into());
            }
        });
    }
    is_entered
}

/// A drop-down as wide as its row. It gives the option that was picked.
fn menu<T: Copy + PartialEq>(ui: &mut Ui, label: Id, current: T, options: Vec<(T, String)>) -> Option<T> {
    let text = options.iter().find(|(option, _)| *option == current).map_or("Other", |(_, name)| name);
    let combo = ComboBox::from_id_salt(label).selected_text(text).width(ui.available_width()).truncate();
    let shown = combo.show_ui(ui, |ui| {
        let picked = options.iter().filter(|(option, name)| ui.selectable_label(*option == current, name).clicked());
        picked.last().map(|(option, _)| *option)
    });
    shown.response.labelled_by(label);
    shown.inner.flatten()
}

fn size_rows(ui: &mut Ui, form: &mut ExportForm) {
    let sizes = [
        (SizeChoice::AsShown, "As it is"),
        (SizeChoice::Small, "360p"),
        (SizeChoice::Hd, "720p"),
        (SizeChoice::FullHd, "1080p"),
        (SizeChoice::UltraHd, "4K"),
        (SizeChoice::Print, "Print"),
        (SizeChoice::Custom, "Custom"),
    ];
    row(ui, "Size", "A picture keeps its shape, and is fitted inside", |ui, label| {
        let described = |(choice, name): (SizeChoice, &str)| {
            let [width, height] = form.size_for(choice);
            (choice, if choice == SizeChoice::Custom { name.into() } else { format!("{name}, {width} × {height}") })
        };
        let offered =
            sizes.into_iter().filter(|(choice, _)| *choice != SizeChoice::Print || form.kind == Kind::Picture);
        if let Some(choice) = menu(ui, label, form.output().size, offered.map(described).collect()) {
            if choice == SizeChoice::Custom {
                form.choices.pixels = form.size().map(|side| side.clamp(*PIXEL_SIDES.start(), *PIXEL_SIDES.end()));
            }
            form.output_mut().size = choice;
        }
    });
    match form.output().size {
        SizeChoice::Print => print_rows(ui, form),
        SizeChoice::Custom => pixel_rows(ui, form),
        _ => {}
    }
}

/// One side follows the other, unless a scene is let out of its shape.
fn pixel_rows(ui: &mut Ui, form: &mut ExportForm) {
    for (axis, name) in ["Width", "Height"].into_iter().enumerate() {
        row(ui, name, "In pixels", |ui, label| {
            let mut side = form.size()[axis];
            let field =
                DragValue::new(&mut side).range(PIXEL_SIDES).clamp_existing_to_range(false).update_while_editing(false);
            if ui.add(field.speed(4.0).suffix(" px")).labelled_by(label).changed() {
                form.set_side(axis, side);
            }
            if axis == 1 && form.is_shape_free {
                ui.checkbox(&mut form.keeps_shape, "Keep the shape");
            }
        });
    }
}

fn print_rows(ui: &mut Ui, form: &mut ExportForm) {
    let (paper, is_upright) = (form.choices.paper_cm, form.choices.paper_cm[1] > form.choices.paper_cm[0]);
    row(ui, "Paper", "The size of the print", |ui, label| {
        let turned = |[long, short]: [f64; 2]| if is_upright { [short, long] } else { [long, short] };
        let papers = PAPERS.map(|(name, size)| (turned(size), name.to_owned()));
        form.choices.paper_cm = menu(ui, label, paper, papers.into()).unwrap_or(paper);
    });
    row(ui, "", "Width and height", |ui, _| {
        for (side, name) in form.choices.paper_cm.iter_mut().zip(["Paper width", "Paper height"]) {
            named(ui.add(DragValue::new(side).range(PAPER_SIDES_CM).speed(0.1).suffix(" cm")), name);
        }
        if form.is_shape_free && ui.button("Turn").on_hover_text("Upright, or lying").clicked() {
            form.choices.paper_cm.reverse();
        }
    });
    row(ui, "Resolution", "Pixels to the inch: 300 for a book, 150 for a poster", |ui, label| {
        ui.add(DragValue::new(&mut form.choices.dpi).range(RESOLUTIONS).max_decimals(0).suffix(" dpi"))
            .labelled_by(label);
    });
}

fn transparency_row(ui: &mut Ui, session: &Session, form: &mut ExportForm) {
    const NAME: &str = "Transparent background";
    let (mut is_on, reason) = match session.document.as_ref().map(|document| &document.source) {
        _ if !form.can_be_transparent() => (false, "This format has no transparency"),
        Some(Source::Picture(picture)) => (!picture.is_opaque(), "A picture keeps the transparency that it has"),
        _ => return drop(ui.checkbox(&mut form.choices.transparent, NAME)),
    };
    ui.add_enabled(false, Checkbox::new(&mut is_on, NAME)).on_disabled_hover_text(reason);
}

fn animation_rows(ui: &mut Ui, session: &mut Session, form: &mut ExportForm) {
    let Some(document) = &mut session.document else { return };
    if document.clip().is_some() {
        row(ui, "Clip", "The file's animation to play", |ui, _| {
            if clips::menu(ui, document, ui.available_width()) {
                (form.start, form.seconds, session.transport.time) = (0.0, None, 0.0);
            }
        });
    }
    if let Some(span) = document.keys().span() {
        hint(ui, format!("The camera follows its keys, up to {:.2} s.", span.end()));
    }
    if document.view.is_some() {
        ui.checkbox(&mut form.turns, "Turn the scene once around");
    }
    if session.playback().is_some() || session.has_clip() || session.has_camera_move() {
        let latest = (session.whole_seconds(form) - session.export_fps(form).recip()).max(0.0);
        row(ui, "Start", "The moment of the first frame", |ui, label| {
            ui.add(DragValue::new(&mut form.start).range(0.0..=latest).speed(0.02).max_decimals(2).suffix(" s"))
                .labelled_by(label);
        });
    }
    let whole = session.usual_seconds(form);
    row(ui, "Length", "A clip starts again when it ends", |ui, label| {
        let mut seconds = form.seconds.unwrap_or(whole);
        let field = DragValue::new(&mut seconds).range(0.01..=LONGEST_SECONDS).clamp_existing_to_range(false);
        if ui.add(field.speed(0.02).max_decimals(2).suffix(" s")).labelled_by(label).changed() {
            form.seconds = Some(seconds);
        }
        if form.seconds.is_some() && ui.button(format!("Back to {whole:.2} s")).clicked() {
            form.seconds = None;
        }
    });
    row(ui, "Rate", "Frames a second", |ui, label| {
        let mut fps = session.export_fps(form);
        let field = DragValue::new(&mut fps).range(RATES).clamp_existing_to_range(false).speed(0.2).max_decimals(2);
        match (ui.add(field.suffix(" fps")).labelled_by(label).changed(), session.playback()) {
            (true, Some(_)) => form.footage_fps = Some(fps),
            (true, None) => form.choices.fps = fps,
            (false, _) => {}
        }
    });
}

fn summary(ui: &mut Ui, session: &Session, form: &ExportForm) {
    let [width, height] = form.size();
    let centimetres = |pixels: u32| f64::from(pixels) / form.choices.dpi * CM_PER_INCH;
    ui.label(match form.kind {
        Kind::Picture if form.output().size == SizeChoice::Print => {
            format!(
                "{width} × {height} pixels, which print at {:.1} × {:.1} cm",
                centimetres(width),
                centimetres(height)
            )
        }
        Kind::Picture => format!("{width} × {height} pixels"),
        Kind::Animation => format!("{} frames of {width} × {height} pixels", session.export_frames(form)),
        Kind::Sheet => format!("{} labelled pictures", session.shown_choices().len()),
        Kind::TouchUps => "Load these here again, or give them to the flags `detail` and `mask`".into(),
    });
}
