//! The keyboard.

use egui::{Context, Key, Modifiers};

use crate::window::chores::Purpose;
use crate::window::comparison::Layout;
use crate::window::session::{Dialog, Intent, Session};

pub(super) const LIST: &[(&str, &str)] = &[
    ("Left drag", "Orbit; on a picture, pan"),
    ("Middle or Shift+left drag", "Pan"),
    ("Wheel or right drag", "Zoom"),
    ("Double-click", "Set the pivot; on a picture, 100 %"),
    ("Enter or Home", "Frame all"),
    ("1, 3, 7", "Front, right, top"),
    ("R", "Spin the model"),
    ("Hold Space", "Show the unpainted source"),
    ("L", "Next layout"),
    ("P", "Strip of passes"),
    ("I", "Pixel inspector; a click holds the pixel"),
    ("K", "Play or pause modulation"),
    ("Drop a file, or Ctrl+O", "Open a scene, a picture or a style"),
    ("Left, Right", "Previous and next file"),
    ("Ctrl+Z, Ctrl+Shift+Z", "Undo, redo"),
    ("Ctrl+S, Ctrl+Shift+S", "Save the style, or save it as"),
    ("F12", "Save the picture without the UI"),
    ("Tab", "Hide the panels"),
    ("H or ?", "This list"),
    ("Ctrl+Q", "Quit"),
];

pub(super) fn handle(context: &Context, session: &mut Session) {
    let chord = |modifiers, key| context.input_mut(|input| input.consume_key(modifiers, key));
    let (plain, command, shifted) = (Modifiers::NONE, Modifiers::COMMAND, Modifiers::COMMAND | Modifiers::SHIFT);
    let pressed = |key| chord(plain, key);
    if session.dialog == Some(Dialog::Keys) && (pressed(Key::H) || pressed(Key::Questionmark)) {
        session.dialog = None;
    }
    if session.dialog.is_some() {
        return;
    }
    // Chords with Shift come first, since those without it match too.
    if chord(shifted, Key::S) {
        session.save_style(true);
    }
    if chord(command, Key::S) {
        session.save_style(false);
    }
    if chord(command, Key::O) {
        session.chores.ask_for_name(Purpose::Open, String::new());
    }
    if chord(command, Key::Q) {
        session.ask(Intent::Quit);
    }
    if pressed(Key::F12) {
        session.save_screenshot();
    }
    if context.egui_wants_keyboard_input() {
        return;
    }
    if chord(shifted, Key::Z) || chord(command, Key::Y) {
        session.craft.redo();
    }
    if chord(command, Key::Z) {
        session.craft.undo();
    }
    if pressed(Key::Tab) {
        session.shows_panels ^= true;
        context.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
    }
    if pressed(Key::H) || pressed(Key::Questionmark) {
        session.dialog = Some(Dialog::Keys);
    }
    if pressed(Key::R) {
        session.toggle_spin();
    }
    for (key, step) in [(Key::ArrowLeft, -1), (Key::ArrowRight, 1)] {
        if pressed(key) {
            session.leaf(step);
        }
    }
    let comparison = &mut session.comparison;
    if pressed(Key::L) {
        comparison.layout = Layout::ALL[(comparison.layout as usize + 1) % Layout::ALL.len()];
    }
    comparison.shows_strip ^= pressed(Key::P);
    comparison.shows_inspector ^= pressed(Key::I);
    session.craft.is_playing ^= pressed(Key::K);

    let views = [(Key::Num1, Some([0.0, 0.0])), (Key::Num3, Some([90.0, 0.0])), (Key::Num7, Some([0.0, 90.0]))];
    for (key, direction) in views.into_iter().chain([(Key::Enter, None), (Key::Home, None)]) {
        if let (true, Some(document)) = (pressed(key), &mut session.document) {
            document.frame_all(direction, session.plan.size);
        }
    }
}
