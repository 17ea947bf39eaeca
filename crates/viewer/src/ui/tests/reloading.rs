//! What is on show follows the files on disk.

use egui::{Key, Modifiers};
use painterly_assets::Source;

use super::User;
use crate::state::session::Session;

const TRIANGLE: &str = "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl m\nf 1 2 3\n";

fn source(session: &Session) -> &Source {
    &session.document.as_ref().unwrap().source
}

impl User {
    /// The watch takes a file as it is when it first hears of it, on a thread of its own.
    fn rewrite_until(&mut self, rewrite: impl Fn(&Self), is_done: impl Fn(&Session) -> bool) {
        let start = std::time::Instant::now();
        while !is_done(self.session()) {
            assert!(start.elapsed().as_secs() < 120, "gave up waiting");
            rewrite(self);
            let written_at = std::time::Instant::now();
            self.wait_until(|session| is_done(session) || written_at.elapsed().as_secs() >= 2);
        }
    }
}

#[test]
fn a_model_reloads_when_its_texture_comes_and_when_its_folder_is_made_anew() {
    let mut user = User::with_style("none");
    user.write("in/a.obj", TRIANGLE);
    user.write("in/a.mtl", "newmtl m\nmap_Kd wood.png\n");
    user.open(user.path("in/a.obj"));
    assert!(user.says("wood.png"));
    user.rewrite_until(
        |user| user.write_picture("in/wood.png", [4, 4]),
        |session| source(session).warnings().is_empty(),
    );
    assert!(!user.says("wood.png"));
    std::fs::remove_dir_all(user.path("in")).unwrap();
    let two = format!("{TRIANGLE}v 0 0 1\nf 1 2 4\n");
    user.rewrite_until(
        |user| user.write("in/a.obj", &two),
        |session| source(session).scene().unwrap().triangles() == 2,
    );
}

#[test]
fn a_paused_sequence_follows_its_frame() {
    let mut user = User::with_style("none");
    (0..2).for_each(|number| user.write_picture(&format!("in/{number}.png"), [8, 8]));
    user.open(user.path("in/{frame}.png"));
    user.slide("Frame", 1.0);
    user.wait_until(|session| session.playback().unwrap().shown == 1);
    let is_wide = |session: &Session| matches!(source(session), Source::Picture(picture) if picture.size() == [16, 8]);
    user.rewrite_until(|user| user.write_picture("in/1.png", [16, 8]), is_wide);
}

#[test]
fn after_a_style_has_reloaded_its_old_values_are_edits() {
    let mut user = User::with_style("none");
    user.write("a.json", r#"{"effects": [{"type": "tonemap"}]}"#);
    user.open(user.path("a.json"));
    let is_new = |session: &Session| session.editor.current.look.style.stages()[0].number("exposure") == 2.0;
    user.rewrite_until(|user| user.write("a.json", r#"{"effects": [{"type": "tonemap", "exposure": 2}]}"#), is_new);
    user.press(Modifiers::COMMAND, Key::Z);
    assert!(!is_new(user.session()) && user.session().editor.current.is_unsaved());
}

#[test]
fn a_key_that_is_never_let_go_does_not_count_as_typing() {
    let mut user = User::with_style("none");
    user.0.key_down(Key::Questionmark);
    user.0.run_steps(3);
    assert!(user.0.ctx.input(|input| !input.keys_down.is_empty() && !crate::ui::is_key_pressed(input)));
}
