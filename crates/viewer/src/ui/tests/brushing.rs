//! Brushing over the picture.

use egui::{Key, Modifiers, Pos2, vec2};
use painterly_frames::{Map, Mask};

use super::User;
use crate::state::comparison::Side;

impl User {
    /// From 0 to 1 across the frame.
    pub(super) fn place(&mut self, x: f32, y: f32) -> Pos2 {
        let frame = self.session().plan.panes[0].frame_rect;
        frame.min + vec2(x, y) * frame.size()
    }

    pub(super) fn stroke(&mut self, tool: &str, y: f32) {
        self.click(tool);
        let [from, to] = [0.2, 0.8].map(|x| self.place(x, y));
        self.drag(from, to);
    }

    /// Of the detail and of the mask that are painted with, at the top, in the middle and at the bottom.
    pub(super) fn maps(&mut self) -> [Option<[u8; 3]>; 2] {
        let shot = self.session().shot(Side::Current, [9, 9]).unwrap();
        [shot.detail, shot.mask].map(|map| map.as_ref().map(down_the_middle))
    }
}

fn down_the_middle(map: &Mask) -> [u8; 3] {
    let pixels = map.image().to_luma8();
    [2, 5, 8].map(|tenths| pixels[(pixels.width() / 2, pixels.height() * tenths / 10)][0])
}

#[test]
fn strokes_make_the_two_maps_and_each_is_one_step_to_undo() {
    let mut user = User::new();
    user.open_photo("face.png", [300, 200]);
    user.stroke("Finer", 0.2);
    assert_eq!(user.maps(), [Some([255, 128, 128]), None]);
    user.stroke("Broader", 0.8);
    user.stroke("Leave alone", 0.5);
    let all = [Some([255, 128, 0]), Some([255, 0, 255])];
    assert_eq!(user.maps(), all);
    user.stroke("Erase", 0.2);
    assert_eq!(user.maps(), [Some([128, 128, 0]), all[1]]);
    user.press(Modifiers::COMMAND, Key::Z);
    assert_eq!((user.maps(), user.session().document.as_ref().unwrap().centre), (all, vec2(0.5, 0.5)));

    user.slide("Amount", 0.5);
    user.stroke("Finer", 0.5);
    assert_eq!(user.maps()[0], Some([255, 192, 0]));
    user.click("Undo");

    user.open_photo("other.png", [300, 200]);
    assert_eq!(user.maps(), [None; 2]);
    user.press(Modifiers::COMMAND, Key::Q);
    assert!(user.says("Your touch-ups on face.png"));
    user.click("Cancel");
    user.click("Undo");
    assert!(user.sees("That was a change to face.png."));
    user.click("Redo");
    std::fs::create_dir(user.path("sub")).unwrap();
    user.open(user.path("sub/../face.png"));
    assert_eq!(user.maps(), all);

    assert!(user.session().command_line().is_err());
    user.click("Save touch-ups…");
    user.export_as("face");
    let saved =
        ["face-detail.png", "face-mask.png"].map(|name| Some(down_the_middle(&Mask::open(&user.path(name)).unwrap())));
    assert_eq!(saved, all);
    assert!(user.session().command_line().unwrap().contains("face-mask.png --detail "));
    user.press(Modifiers::COMMAND, Key::Q);
    assert!(user.session().is_over);
}

#[test]
fn a_scene_keeps_the_shape_that_it_was_brushed_in() {
    let mut user = User::new();
    user.stroke("Finer", 0.5);
    assert_eq!(user.session().plan.size, [950, 1300]);
    user.press(Modifiers::COMMAND, Key::E);
    user.choose("As it is, 950 × 1300", "4K, 1578 × 2160");
    user.click("Cancel");
    user.press(Modifiers::NONE, Key::Tab);
    assert_eq!(user.session().plan.size, [950, 1300]);
}

#[test]
fn a_loaded_mask_belongs_to_its_file_and_clearing_it_can_be_undone() {
    let mut user = User::new();
    user.open_photo("face.png", [300, 200]);
    image::GrayImage::new(8, 8).save(user.path("black.png")).unwrap();
    let black = user.path("black.png");
    user.session().open_map(Map::Mask, &black);
    user.stroke("Erase", 0.5);
    assert_eq!(user.maps(), [None, Some([0, 255, 0])]);
    user.click("Clear");
    assert_eq!(user.maps(), [None; 2]);
    user.click("Undo");
    assert_eq!(user.maps(), [None, Some([0, 255, 0])]);
    user.open_photo("other.png", [300, 200]);
    assert_eq!((user.maps(), user.session().unsaved_touch_ups().len()), ([None; 2], 1));
}

#[test]
fn the_grids_that_explain_the_filter_go_without_touch_ups() {
    let mut user = User::new();
    user.open_photo("face.png", [300, 200]);
    user.stroke("Finer", 0.2);
    user.click("Compare");
    user.click("What the tensor blur does");
    assert_eq!(user.maps(), [None, None]);
    user.click("Export…");
    user.click("Picture");
    assert_eq!((user.maps()[0], user.session().exported_choice().side), (Some([255, 128, 128]), Side::Current));
    user.click("Cancel");
    user.click("Look");
    user.stroke("Broader", 0.8);
    assert_eq!(user.maps(), [Some([255, 128, 0]), None]);
}
