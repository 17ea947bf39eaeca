//! The questions that have to be answered before anything else, and the list of keys.

use std::path::{Path, PathBuf};

use egui::{Button, Context, Frame, Grid, Id, Modal, Ui};

use super::shape::dialog_width;
use super::theme::ERROR;
use super::widgets::{cancel_button, first_field, hint, is_dismissed, main_button, named, scroll_by_keys, sentence};
use super::{keys, path_dialog};
use crate::state::notices::Topic;
use crate::state::paths::name_of;
use crate::state::session::{Dialog, Question, Session};
use crate::state::storage::IS_IN_BROWSER;
use crate::state::tasks::{FileRequest, Order};
use crate::state::working_style::StyleKey;

pub(super) fn show(context: &Context, session: &mut Session) {
    let Some(mut dialog) = session.dialog.take() else { return };
    let modal = Modal::new(Id::unique("dialog")).frame(Frame::popup(&context.global_style()).inner_margin(18));
    let shown = modal.show(context, |ui| match &mut dialog {
        Dialog::Keys => key_list(ui, session.screen.has_touch_screen),
        Dialog::Unsaved => unsaved(ui, session),
        Dialog::ExportRunning => export_running(ui, session),
        Dialog::SaveStyle(name) => save_style(ui, session, name),
        Dialog::DeleteStyle => delete_style(ui, session),
        Dialog::StyleChanged(key) => style_changed(ui, session, key),
        Dialog::Allow(question) => allow(ui, session, question),
        Dialog::AddOrOpen(files) => add_or_open(ui, session, files),
        Dialog::Missing(order, file) => missing(ui, session, order, file),
        Dialog::Path(purpose, text) => path_dialog::show(ui, session, *purpose, text),
    });
    if shown.inner {
        context.request_repaint();
    } else if is_dismissed(&shown) || (dialog == Dialog::Keys && shown.backdrop_response.clicked()) {
        session.wants_to_quit = false;
        match &dialog {
            Dialog::Allow(question) => session.refuse(question),
            Dialog::Path(purpose, _) => session.drop_request(*purpose),
            _ => {}
        }
        context.request_repaint();
    } else {
        session.dialog = Some(dialog);
    }
}

// Each of the dialogs says whether it was answered.

fn key_list(ui: &mut Ui, has_touch_screen: bool) -> bool {
    ui.heading(if has_touch_screen { "Gestures" } else { "Keys" });
    let lines = keys::list(has_touch_screen);
    let height = 0.75 * ui.ctx().content_rect().height();
    egui::ScrollArea::vertical().min_scrolled_height(height).max_height(height).show(ui, |ui| {
        scroll_by_keys(ui);
        Grid::new("keys").spacing([24.0, 2.0]).show(ui, |ui| {
            for (keys, action) in lines {
                ui.strong(*keys);
                ui.label(*action);
                ui.end_row();
            }
        });
    });
    ui.button("Close").clicked()
}

/// Two answers, and Cancel.
fn answers(ui: &mut Ui, [first, second]: [&str; 2]) -> [bool; 2] {
    ui.add_space(8.0);
    let line = ui.horizontal(|ui| {
        let clicked = [ui.add(main_button(first)).clicked(), ui.button(second).clicked()];
        cancel_button(ui);
        clicked
    });
    line.inner
}

/// One answer, and Cancel. It is a risky one, so it does not stand out.
fn confirmation(ui: &mut Ui, answer: &str) -> bool {
    ui.add_space(8.0);
    let line = ui.horizontal(|ui| {
        let clicked = ui.button(answer).clicked();
        cancel_button(ui);
        clicked
    });
    line.inner
}

fn unsaved(ui: &mut Ui, session: &mut Session) -> bool {
    const MOST_LISTED: usize = 8;
    ui.set_width(dialog_width(ui.ctx(), 340.0));
    ui.heading("Save your changes?");
    let styles = session.editor.unsaved_styles().map(|style| format!("Your edits to the style “{}”", style.name));
    let project = session.document.as_ref().filter(|_| session.has_unsaved_project());
    let styles = project.map(|project| format!("Your changes to {}", project.name())).into_iter().chain(styles);
    let touch_ups = session.unsaved_touch_ups();
    let items: Vec<_> =
        styles.chain(touch_ups.iter().map(|file| format!("Your touch-ups on {}", name_of(file)))).collect();
    items.iter().take(MOST_LISTED).for_each(|item| drop(ui.label(format!("• {item}"))));
    if items.len() > MOST_LISTED {
        ui.label(format!("and {} more", items.len() - MOST_LISTED));
    }
    if session.editor.unsaved_styles().next().is_some() {
        hint(ui, "Styles go to the gallery. The built-in ones stay as they are.");
    }
    if !touch_ups.is_empty() {
        hint(ui, "Touch-ups go to the folder of your exports.");
    }
    if session.keeper.recorder.is_some() && !session.notices.errors.contains_key(&Topic::Record) {
        hint(ui, "Either way, the viewer offers to carry on from here next time.");
    }
    let [save, discard] = answers(ui, ["Save changes", "Don't save"]);
    if save {
        session.save_all_and_quit();
    }
    session.is_over |= discard;
    save || discard
}

fn add_or_open(ui: &mut Ui, session: &mut Session, files: &[PathBuf]) -> bool {
    ui.set_width(dialog_width(ui.ctx(), 360.0));
    ui.heading("Add to this scene?");
    let name = if let [file] = files { name_of(file) } else { format!("These {} models", files.len()) };
    ui.label(format!("{name} can stand on the ground beside what is here, or open alone."));
    let [add, open] = answers(ui, ["Add", "Open alone"]);
    if add {
        session.add_models(files.into());
    } else if open {
        session.open_all(files.into());
    }
    add || open
}

fn missing(ui: &mut Ui, session: &mut Session, order: &Order, file: &Path) -> bool {
    ui.set_width(dialog_width(ui.ctx(), 400.0));
    ui.heading(format!("Where is {}?", name_of(file)));
    ui.label(format!("{} needs it, and it is not at {}.", name_of(&order.path), file.display()));
    let [find, skip] = match order.project.as_ref().is_some_and(|project| project.can_do_without(file)) {
        true => answers(ui, ["Find it…", "Go on without it"]),
        false => [confirmation(ui, "Find it…"), false],
    };
    let mut order = order.clone();
    if find {
        session.ask_where(order, file.into());
    } else if skip {
        order.project.iter_mut().for_each(|project| project.left_out.push(file.into()));
        session.find_missing_or_start(order);
    }
    find || skip
}

fn style_changed(ui: &mut Ui, session: &mut Session, key: &StyleKey) -> bool {
    ui.set_width(dialog_width(ui.ctx(), 360.0));
    ui.heading("The style's file has changed");
    let name = session.editor.in_hand(key).map(|style| style.name.as_str()).unwrap_or_default();
    ui.label(format!("“{name}” was saved from elsewhere after you began to edit it. Replacing it undoes that."));
    let [copy, replace] = answers(ui, ["Save as a copy", "Replace"]);
    if copy || replace {
        session.save_overtaken_style(key, replace);
    }
    copy || replace
}

fn allow(ui: &mut Ui, session: &mut Session, question: &Question) -> bool {
    ui.set_width(dialog_width(ui.ctx(), 380.0));
    ui.heading("Let it read other folders?");
    ui.label(format!("{} names files outside its own folder, in:", question.asker.name()));
    let height = 0.4 * ui.ctx().content_rect().height();
    egui::ScrollArea::vertical().max_height(height).show(ui, |ui| {
        question.grant.folders.iter().for_each(|folder| drop(ui.strong(folder.to_string_lossy())));
    });
    hint(
        ui,
        "What it reads there can end up in your pictures. A yes is remembered for the files in its folder, on the \
         command line too.",
    );
    let is_confirmed = confirmation(ui, "Allow");
    if is_confirmed {
        session.allow(question.clone());
    }
    is_confirmed
}

fn export_running(ui: &mut Ui, session: &mut Session) -> bool {
    ui.set_width(dialog_width(ui.ctx(), 340.0));
    ui.heading("An export is still running");
    ui.label("If you quit now, it is not saved.");
    let [finish, stop] = answers(ui, ["Finish, then quit", "Quit now"]);
    if finish {
        session.quit_after_export();
    } else if stop {
        session.ask_about_edits();
    }
    finish || stop
}

fn save_style(ui: &mut Ui, session: &mut Session, name: &mut String) -> bool {
    ui.set_width(dialog_width(ui.ctx(), 340.0));
    ui.heading("Save the style");
    let (field, is_entered) = first_field(ui, name);
    named(field, "Name");
    // A whole path is taken for what it is.
    let typed = Path::new(name.trim());
    let path = match typed.is_absolute() {
        true => Ok(FileRequest::SaveStyle.complete(typed.into())),
        false => session.library.path_for(name.trim().trim_end_matches(".json")),
    };
    let replaces = path.as_ref().is_ok_and(|path| session.files.is_file(path));
    match &path {
        Err(error) => drop(ui.colored_label(ERROR, sentence(error))),
        Ok(_) if replaces => drop(ui.colored_label(ui.visuals().warn_fg_color, "You have a style of this name.")),
        Ok(_) if IS_IN_BROWSER => hint(ui, "It will be in the gallery from now on, in this browser."),
        Ok(_) => hint(ui, "It will be in the gallery from now on."),
    }
    ui.add_space(8.0);
    let line = ui.horizontal(|ui| {
        let save = ui.add_enabled(path.is_ok(), main_button(if replaces { "Replace" } else { "Save" })).clicked();
        let elsewhere = ui.add(Button::new(if IS_IN_BROWSER { "Download" } else { "To a file…" })).clicked();
        cancel_button(ui);
        [save || (is_entered && !replaces), elsewhere]
    });
    match (line.inner, path) {
        ([true, _], Ok(path)) => session.save_style_to(&path),
        ([_, true], _) => session.platform.ask_for_name(FileRequest::SaveStyle, format!("{}.json", name.trim())),
        _ => return false,
    }
    true
}

fn delete_style(ui: &mut Ui, session: &mut Session) -> bool {
    ui.set_width(dialog_width(ui.ctx(), 300.0));
    ui.heading("Delete this style?");
    ui.label(format!("The file of “{}” will be removed.", session.editor.current.name));
    let is_confirmed = confirmation(ui, "Delete");
    if is_confirmed {
        session.delete_style();
    }
    is_confirmed
}
