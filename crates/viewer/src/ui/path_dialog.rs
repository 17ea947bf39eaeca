//! Asks for a file or a folder where the system has no dialog for that: a path to type, and its folder to pick from.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::{Button, ScrollArea, Ui};
use painterly_assets::listing::{has_known_extension, has_scene_extension};
use painterly_frames::is_project;

use super::widgets::{cancel_button, first_field, main_button, named};
use crate::state::paths::typed_path;
use crate::state::session::Session;
use crate::state::storage::is_style;
use crate::state::tasks::FileRequest;

const LINE_HEIGHT: f32 = 18.0;

/// A folder's entries, each with whether it is a folder. It is read again when another is looked at.
#[derive(Clone, Default)]
struct Listing {
    folder: PathBuf,
    seen_at: u64,
    entries: Arc<Vec<(bool, String)>>,
}

fn read(folder: &Path, purpose: FileRequest) -> Vec<(bool, String)> {
    let is_wanted = |path: &Path| match purpose {
        FileRequest::ExportFolder => false,
        FileRequest::SaveStyle => is_style(path),
        FileRequest::SaveProject => is_project(path),
        FileRequest::Add => has_scene_extension(path),
        FileRequest::Open => is_style(path) || is_project(path) || has_known_extension(path),
        _ => has_known_extension(path),
    };
    let paths = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
    let named = |path: PathBuf| {
        let name = path.file_name()?.to_str().filter(|name| !name.starts_with('.'))?.to_owned();
        (path.is_dir() || is_wanted(&path)).then(|| (path.is_dir(), name))
    };
    let mut entries: Vec<_> = paths.filter_map(named).collect();
    entries.sort_by_cached_key(|(is_folder, name)| (!is_folder, name.to_lowercase()));
    folder.parent().map(|_| (true, "..".into())).into_iter().chain(entries).collect()
}

/// Says whether it was answered.
pub(super) fn show(ui: &mut Ui, session: &mut Session, purpose: FileRequest, text: &mut String) -> bool {
    ui.set_width(420.0);
    ui.heading(purpose.title());
    let (field, is_entered) = first_field(ui, text);
    named(field, "Path");
    let is_picked = listing(ui, purpose, text);

    let path = purpose.complete(typed_path(text));
    let replaces = !purpose.is_for_reading() && path.exists();
    if replaces {
        ui.colored_label(ui.visuals().warn_fg_color, "This file exists.");
    }
    let answer = ui.horizontal(|ui| {
        let is_clicked = ui.add(main_button(if replaces { "Replace" } else { "OK" })).clicked();
        cancel_button(ui);
        if let Some(home) = std::env::home_dir().filter(|_| purpose.is_for_reading())
            && ui.button("Home folder").clicked()
        {
            *text = home.join("").to_string_lossy().into();
        }
        // Enter on a folder only looks into it.
        let is_final = purpose == FileRequest::ExportFolder || !typed_path(text).is_dir();
        (is_clicked || ((is_entered || is_picked) && is_final && !replaces)) && !text.trim().is_empty()
    });
    if answer.inner {
        session.use_name(purpose, path);
    }
    answer.inner
}

/// Says whether a file was picked to be read.
fn listing(ui: &mut Ui, purpose: FileRequest, text: &mut String) -> bool {
    let typed = typed_path(text);
    let folder = typed.ancestors().find(|folder| folder.is_dir()).unwrap_or(&typed).to_owned();
    let (id, now) = (ui.scope_id().with("listing"), ui.ctx().cumulative_pass_nr());
    let kept =
        ui.data(|data| data.get_temp::<Listing>(id)).filter(|kept| kept.folder == folder && kept.seen_at + 1 >= now);
    let entries = kept.map_or_else(|| read(&folder, purpose).into(), |kept| kept.entries);
    let height = (0.45 * ui.ctx().content_rect().height()).min(300.0);
    let area =
        ScrollArea::vertical().id_salt(&folder).auto_shrink(false).max_height(height).min_scrolled_height(height);
    let mut is_picked = false;
    area.show_rows(ui, LINE_HEIGHT, entries.len(), |ui, lines| {
        ui.with_layout(egui::Layout::top_down_justified(egui::Align::LEFT), |ui| {
            for (is_folder, name) in &entries[lines] {
                let label = format!("{name}{}", if *is_folder { "/" } else { "" });
                if ui.add(Button::selectable(false, label).truncate()).clicked() {
                    let mut path =
                        if name == ".." { folder.parent().unwrap_or(&folder).to_owned() } else { folder.join(name) };
                    if *is_folder {
                        // A name that is to be saved under goes along.
                        let kept_name = typed.file_name().filter(|_| !purpose.is_for_reading() && typed != folder);
                        path.push(kept_name.unwrap_or_default());
                    }
                    (*text, is_picked) = (path.to_string_lossy().into(), !is_folder && purpose.is_for_reading());
                }
            }
        });
    });
    ui.data_mut(|data| data.insert_temp(id, Listing { folder, seen_at: now, entries }));
    is_picked
}
