//! The keyboard.

use egui::{Context, Key, Modifiers};

use crate::state::comparison::Layout;
use crate::state::session::{Dialog, Intent, Session};
use crate::state::tasks::FileRequest;

pub(super) const LIST: &[(&str, &str)] = &[
    ("Left drag", "Orbit; on a picture, pan"),
    ("Middle or Shift+left drag", "Pan"),
    ("Wheel", "Zoom toward the pointer"),
    ("Right drag", "Look around; on a picture, zoom"),
    ("Right button and W A S D, Q, E", "Fly; faster with Shift"),
    ("Double-click", "Set the pivot; on a picture, 100 %"),
    ("Enter or Home", "Frame all"),
    ("1, 3, 7", "Front, right, top"),
    ("R", "Spin the model"),
    ("Hold Space", "Show the unpainted source"),
    ("L", "Next layout"),
    ("P", "Strip of passes"),
    ("I", "Pixel inspector; a click holds the pixel"),
    ("K", "Play or pause the clip and modulation"),
    ("Ctrl+O", "Open a scene, a picture or a style"),
    ("Left, Right", "Previous and next file"),
    ("Ctrl+Z, Ctrl+Shift+Z", "Undo, redo"),
    ("Ctrl+S, Ctrl+Shift+S", "Save the style, or save it as"),
    ("F12", "Save the picture without the UI"),
    ("Tab", "Hide the panels"),
    ("H or ?", "This list"),
    ("Ctrl+Q", "Quit"),
];

pub(super) fn handle(context: &Context, session: &mut Session) {
    // On a slow device, one frame can bring several presses of a key.
    let count = |modifiers, key| context.input_mut(|input| input.count_and_consume_key(modifiers, key));
    let chord = |modifiers, key| count(modifiers, key) > 0;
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
        session.tasks.ask_for_name(FileRequest::Open, String::new());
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
    (0..count(shifted, Key::Z) + count(command, Key::Y)).for_each(|_| session.editor.redo());
    (0..count(command, Key::Z)).for_each(|_| session.editor.undo());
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
    let presses = |key| count(plain, key);
    let step = presses(Key::ArrowRight) as isize - presses(Key::ArrowLeft) as isize;
    if step != 0 {
        session.step_through_files(step);
    }
    let comparison = &mut session.comparison;
    comparison.layout = Layout::ALL[(comparison.layout as usize + presses(Key::L)) % Layout::ALL.len()];
    comparison.shows_strip ^= presses(Key::P) % 2 == 1;
    comparison.shows_inspector ^= presses(Key::I) % 2 == 1;
    session.editor.is_playing ^= presses(Key::K) % 2 == 1;

    let views = [(Key::Num1, Some([0.0, 0.0])), (Key::Num3, Some([90.0, 0.0])), (Key::Num7, Some([0.0, 90.0]))];
    for (key, direction) in views.into_iter().chain([(Key::Enter, None), (Key::Home, None)]) {
        if let (true, Some(document)) = (pressed(key), &mut session.document) {
            document.frame_all(direction, session.plan.size);
        }
    }
}
