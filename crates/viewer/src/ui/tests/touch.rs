//! A phone's screen, and fingers.

use egui::{Event, Pos2, TouchDeviceId, TouchId, TouchPhase, pos2};
use egui_kittest::kittest::Queryable;

use super::{HARNESS_MARGIN, User};

const PHONE: [f32; 2] = [360.0, 640.0];

impl User {
    fn on_a_phone() -> Self {
        let mut user = Self::start(tempfile::tempdir().unwrap().into(), "painterly", PHONE);
        user.session().screen.has_touch_screen = true;
        crate::ui::suit_fingers(&user.0.ctx);
        user.0.run_steps(3);
        user
    }

    /// As a browser reports them: the first finger is the pointer too.
    fn touch(&mut self, phase: TouchPhase, fingers: [Pos2; 2]) {
        match phase {
            TouchPhase::Start => self.0.drag_at(fingers[0]),
            TouchPhase::Move => self.0.hover_at(fingers[0]),
            _ => self.0.drop_at(fingers[0]),
        }
        for (id, pos) in (0..).zip(fingers) {
            self.0.event(Event::Touch { device_id: TouchDeviceId(0), id: TouchId(id), phase, pos, force: None });
        }
        self.0.run_steps(2);
    }
}

#[test]
fn on_a_phone_the_picture_is_as_wide_as_the_screen_and_nothing_sticks_out() {
    let mut user = User::on_a_phone();
    let picture = user.0.get_by_label("Pane 1").rect();
    assert!(picture.width() == PHONE[0] && picture.height() > 0.5 * PHONE[1], "{picture:?}");
    let right = PHONE[0] + 2.0 * HARNESS_MARGIN;
    let tour = [
        ("Look", "Leave alone"),
        ("Effects", "Reset"),
        ("Compare", "Diff"),
        ("Save as my style…", "Cancel"),
        ("Export…", "Cancel"),
    ];
    for (button, control) in tour {
        user.click(if button.starts_with("Save") { "Effects" } else { button });
        user.click(button);
        let rect = user.0.get_all_by_label(control).last().unwrap().rect();
        assert!(rect.left() >= 0.0 && rect.right() <= right && rect.height() >= 30.0, "{control}: {rect:?}");
        user.press(egui::Modifiers::NONE, egui::Key::Escape);
    }
}

#[test]
fn two_fingers_zoom_and_pan_without_turning() {
    let mut user = User::on_a_phone();
    let orbit = |user: &mut User| user.session().document.as_ref().unwrap().view.as_ref().unwrap().orbit;
    let before = orbit(&mut user);
    let start = [pos2(150.0, 150.0), pos2(210.0, 150.0)];
    user.0.hover_at(start[0]);
    user.touch(TouchPhase::Start, start);
    for spread in [10.0, 30.0, 60.0] {
        user.touch(TouchPhase::Move, [pos2(150.0 - spread, 150.0 + spread), pos2(210.0 + spread, 150.0 + spread)]);
    }
    let after = orbit(&mut user);
    assert!(after.rotation().abs_diff_eq(before.rotation(), 1e-5));
    assert!(after.zoom > 2.0 * before.zoom && after.target != before.target, "{before:?} {after:?}");
}
