//! The keyboard.

use egui::{Context, Event, FocusDirection, Key, Modifiers};

use super::brushing::RADII;
use crate::state::comparison::Layout;
use crate::state::editor::Editor;
use crate::state::session::{Dialog, Export, Session};
use crate::state::storage::IS_IN_BROWSER;
use crate::state::tasks::FileRequest;

const GESTURES: &[(&str, &str)] = &[
    ("Drag", "Orbit; on a picture, pan"),
    ("Two fingers", "Pan, and pinch to zoom"),
    ("Double tap", "Set the pivot, or 100 %"),
];

/// A browser keeps these for itself.
const NOT_IN_BROWSER: [&str; 4] = ["Ctrl+C, Ctrl+V", "Ctrl+E", "F12", "Ctrl+Q"];

const LIST: &[(&str, &str)] = &[
    ("F6, then Tab", "Move through the controls; Esc leaves them"),
    ("Left drag", "Orbit; on a picture, pan"),
    ("Middle or Shift+left drag", "Pan"),
    ("Wheel", "Zoom toward the pointer"),
    ("Right drag", "Look around; on a picture, zoom"),
    ("Right button and W A S D, Q, E", "Fly; faster with Shift"),
    ("Click", "Select a model, under Objects"),
    ("Double-click", "Set the pivot; on a picture, 100 %"),
    ("Arrows, + and -, on the picture", "Orbit, or pan with Shift; zoom"),
    ("Enter or Home", "Frame all"),
    ("1, 3, 7", "Front, right, top"),
    ("Comma, full stop", "Previous and next style"),
    ("R", "Spin the model"),
    ("Hold Space", "Show the unpainted source"),
    ("[ and ]", "Smaller and larger brush; Esc puts it down"),
    ("Arrows, with a brush", "Move it; Enter dabs, and Shift draws"),
    ("L", "Next layout"),
    ("P", "Strip of passes"),
    ("I", "Pixel inspector; a click holds the pixel"),
    ("K", "Play or pause the clip, the camera and modulation"),
    ("Ctrl+O", "Open a scene, a picture, a project or a style"),
    ("Left, Right", "Previous and next file"),
    ("Ctrl+E", "Export"),
    ("Ctrl+C, Ctrl+V", "Copy the picture, paste one"),
    ("Ctrl+Z, Ctrl+Shift+Z", "Undo, redo"),
    ("Ctrl+S, Ctrl+Shift+S", "Save the project or the style; save the style as"),
    ("F12", "Save the picture without the UI"),
    ("Tab", "Hide the panels"),
    ("H or ?", "This list"),
    ("Ctrl+Q", "Quit"),
];

/// Each key or gesture, with what it does.
pub(super) fn list(has_touch_screen: bool) -> impl Iterator<Item = &'static (&'static str, &'static str)> {
    let lines = if has_touch_screen { GESTURES } else { LIST };
    lines.iter().filter(|(keys, _)| !(IS_IN_BROWSER && NOT_IN_BROWSER.contains(keys)))
}

/// In this frame. The keys that are down cannot be trusted: `?` stays among them if Shift is let go first.
pub(crate) fn is_key_pressed(input: &egui::InputState) -> bool {
    input.raw.events.iter().any(|event| matches!(event, Event::Key { pressed: true, .. }))
}

pub(super) fn handle(context: &Context, session: &mut Session) {
    let keys = Keys(context);
    if session.dialog == Some(Dialog::Keys) && keys.asks_for_list() {
        session.dialog = None;
    }
    if session.dialog.is_some() || session.exports.form.is_some() {
        return;
    }
    always(&keys, session);
    // Letters that are typed at an open menu are meant for that.
    if !context.text_edit_focused() && !context.any_popup_open() {
        unless_typing(&keys, session);
    }
    if !context.egui_wants_keyboard_input() && !context.any_popup_open() {
        outside_controls(&keys, session);
    }
}

struct Keys<'a>(&'a Context);

impl Keys<'_> {
    /// On a slow device, one frame can bring several presses of a key.
    fn count(&self, modifiers: Modifiers, key: Key) -> usize {
        self.0.input_mut(|input| input.count_and_consume_key(modifiers, key))
    }

    fn presses(&self, key: Key) -> usize {
        self.count(Modifiers::NONE, key)
    }

    fn pressed(&self, key: Key) -> bool {
        self.presses(key) > 0
    }

    fn command(&self, key: Key) -> bool {
        self.count(Modifiers::COMMAND, key) > 0
    }

    fn asks_for_list(&self) -> bool {
        self.pressed(Key::H) || self.pressed(Key::Questionmark)
    }
}

/// Chords with Shift are asked for first, since those without it match too.
const SHIFTED: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);

fn always(keys: &Keys, session: &mut Session) {
    if keys.count(SHIFTED, Key::S) > 0 {
        session.save_style(true);
    }
    if keys.command(Key::S) {
        if session.is_project_in_hand() { session.save_project(false) } else { session.save_style(false) }
    }
    if keys.command(Key::O) {
        session.ask_for_file(FileRequest::Open);
    }
    if keys.command(Key::E) && !IS_IN_BROWSER {
        session.open_export_dialog(None);
    }
    if keys.command(Key::Q) && !IS_IN_BROWSER {
        session.quit();
    }
    if keys.pressed(Key::F12) && !IS_IN_BROWSER {
        session.save_screenshot();
    }
    if keys.pressed(Key::F6) {
        session.shows_panels = true;
        keys.0.memory_mut(|memory| {
            memory.focused().into_iter().for_each(|id| memory.surrender_focus(id));
            memory.move_focus(FocusDirection::Next);
        });
    }
}

fn unless_typing(keys: &Keys, session: &mut Session) {
    (0..keys.count(SHIFTED, Key::Z) + keys.count(Modifiers::COMMAND, Key::Y))
        .for_each(|_| session.step_through_history(Editor::redo));
    (0..keys.count(Modifiers::COMMAND, Key::Z)).for_each(|_| session.step_through_history(Editor::undo));
    for event in keys.0.input(|input| input.events.clone()) {
        match event {
            // A browser takes a picture only within the key press, and this one has yet to be painted.
            Event::Copy if !IS_IN_BROWSER => session.start_export(Export::Clipboard),
            Event::PasteImage(image) => session.paste_picture(&image),
            Event::Paste(text) => session.paste_text(&text),
            _ => {}
        }
    }
    if keys.asks_for_list() {
        session.dialog = Some(Dialog::Keys);
    }
    let step = keys.presses(Key::Period) as isize - keys.presses(Key::Comma) as isize;
    if step != 0 {
        session.step_through_styles(step);
    }
    if keys.pressed(Key::R) {
        session.toggle_spin();
    }
    session.set_layout(Layout::ALL[(session.comparison.layout as usize + keys.presses(Key::L)) % Layout::ALL.len()]);
    session.comparison.shows_diagram ^= keys.presses(Key::P) % 2 == 1;
    session.comparison.shows_inspector ^= keys.presses(Key::I) % 2 == 1;
    (0..keys.presses(Key::K) % 2).for_each(|_| session.toggle_play());
    let growth = keys.presses(Key::CloseBracket) as i32 - keys.presses(Key::OpenBracket) as i32;
    session.brush.radius = (session.brush.radius * 1.25f32.powi(growth)).clamp(*RADII.start(), *RADII.end());
    for (key, direction) in [(Key::Num1, [0.0, 0.0]), (Key::Num3, [90.0, 0.0]), (Key::Num7, [0.0, 90.0])] {
        if let (true, Some(document)) = (keys.pressed(key), &mut session.document) {
            document.frame_all(Some(direction));
        }
    }
}

/// The keys that a control takes for itself while it has the keyboard.
fn outside_controls(keys: &Keys, session: &mut Session) {
    // With a screen reader, Tab has to lead into the controls, as it does everywhere else.
    if !session.screen.has_screen_reader && !keys.0.input(|input| input.modifiers.shift) && keys.pressed(Key::Tab) {
        session.shows_panels ^= true;
        keys.0.memory_mut(|memory| memory.move_focus(FocusDirection::None));
        session.notices.remark = None;
        if !session.shows_panels {
            session.notices.tell("Tab shows the panels again. F6 takes the keyboard to their controls.");
        }
    }
    // It is left for a menu to see too.
    if keys.0.input(|input| input.key_pressed(Key::Escape)) {
        session.brush.tool = None;
        session.document.iter_mut().for_each(|document| document.selection = None);
    }
    let step = keys.presses(Key::ArrowRight) as isize - keys.presses(Key::ArrowLeft) as isize;
    if step != 0 {
        session.step_through_files(step);
    }
    match session.document.as_mut().filter(|_| keys.pressed(Key::Enter) || keys.pressed(Key::Home)) {
        Some(document) if document.zoom != 1.0 => document.fit_in_pane(),
        Some(document) => document.frame_all(None),
        None => {}
    }
}
