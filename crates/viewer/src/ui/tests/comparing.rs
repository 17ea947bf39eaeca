//! Styles and passes side by side.

use egui::{Key, Modifiers, pos2, vec2};
use egui_kittest::kittest::Queryable;
use painterly_core::Style;

use super::User;
use crate::state::comparison::{Layout, Side};

const STORY: &str = "The filter, step by step";

impl User {
    fn shown_passes(&mut self) -> Vec<String> {
        self.session().plan.panes.iter().filter_map(|pane| pane.choice.pass.clone()).collect()
    }
}

#[test]
fn a_pinned_style_stands_beside_the_edited_one_behind_a_divider() {
    let mut user = User::new();
    user.click("Compare");
    user.click("Pin style");
    user.click("Effects");
    user.slide("size", 64.0);
    assert_eq!(user.session().look(Side::Pinned).style, Style::builtin("painterly").unwrap());
    let (divider, camera) =
        (user.0.get_by_label("Divider").rect().center(), user.session().shot(Side::Current, [9, 9]));
    user.drag(divider, pos2(200.0, divider.y));
    assert!((user.0.get_by_label("Divider").rect().center().x - 200.0).abs() < 1.0);
    assert_eq!(user.session().shot(Side::Current, [9, 9]), camera);
    assert!(user.session().plan.panes.iter().any(|pane| pane.choice.side == Side::Pinned));
}

#[test]
fn a_thumbnail_shows_its_pass_and_the_inspector_follows_the_pointer() {
    let mut user = User::new();
    user.click("Compare");
    user.click("Passes");
    user.click("Show input.depth");
    assert_eq!(user.session().plan.panes.last().unwrap().choice.pass.as_deref(), Some("input.depth"));
    user.press(Modifiers::NONE, Key::I);
    let corner = user.0.get_by_label("Pane 1").rect().min;
    user.0.hover_at(corner + vec2(30.5, 40.5));
    user.0.run_steps(3);
    assert_eq!(user.session().plan.probe.as_ref().unwrap().1, [30, 40]);
}

#[test]
fn one_click_tells_the_story_of_the_filter_whatever_the_style() {
    for style in ["oil", "kuwahara"] {
        let mut user = User::with_style(style);
        user.click("Compare");
        user.click(STORY);
        let inner = ["tensor", "tensor_blurred", "flow"].map(|part| format!("kuwahara.{part}"));
        assert_eq!(user.shown_passes(), ["input", &inner[0], &inner[1], &inner[2], "kuwahara", "tonemap", "paper"]);
        for title in ["Source", "Sobel tensor", "Blurred tensor", "Flow", "Kuwahara", "Tone map", "Paper"] {
            assert!(user.says(&format!("{title}. ")), "{title}");
        }
        assert!(!user.says("Does nothing"));
        user.slide("radius", 30.0);
        assert_eq!(user.style() == Style::builtin(style).unwrap(), style == "oil");
        user.click("What the tensor blur does");
        assert_eq!(user.shown_passes(), [&inner[2], &inner[2], "kuwahara", "kuwahara"]);
        let [without, with] = [0, 1].map(|index| user.session().plan.panes[index].choice.side);
        let mut expected = user.session().look(with).style.clone();
        expected.set("kuwahara.tensor_sigma", 0.0).unwrap();
        assert!(user.session().look(without).style == expected && user.says("Painted without it"));
        user.click("Look");
        assert!(user.session().plan.panes.iter().any(|pane| pane.choice.side == Side::Current));
    }
}

#[test]
fn on_a_small_picture_the_tensor_blur_is_said_to_do_nothing_until_that_is_enlarged() {
    let mut user = User::new();
    user.open_photo("small.png", [80, 60]);
    user.click("Compare");
    user.click(STORY);
    assert!(user.says("Does nothing at this size"));
    user.click("Look");
    user.click("Enlarge, for finer strokes");
    user.click("Compare");
    user.click(STORY);
    assert!(!user.says("Does nothing") && user.session().plan.size == [1440, 1080]);
}

#[test]
fn the_grid_holds_the_passes_that_are_picked_and_zooms_them_together() {
    let mut user = User::with_style("kuwahara");
    user.click("Compare");
    user.click("Grid");
    ["Paper", "Tone map", "Flow", "Sobel tensor", "Depth"].into_iter().for_each(|title| user.click(title));
    assert_eq!(user.shown_passes(), ["input", "input.depth", "kuwahara.tensor_blurred", "kuwahara"]);

    let widths =
        |user: &mut User| user.session().plan.panes.iter().map(|pane| pane.frame_rect.width()).collect::<Vec<_>>();
    let (before, camera) = (widths(&mut user), user.session().shot(Side::Current, [9, 9]));
    user.0.hover_at(user.0.get_by_label_contains("Depth. ").rect().center());
    user.0.event(egui::Event::Zoom(3.0));
    user.0.run_steps(3);
    assert!(widths(&mut user).iter().zip(before).all(|(after, before)| (after - 3.0 * before).abs() < 4.0));
    assert_eq!(user.session().shot(Side::Current, [9, 9]), camera);

    user.click("All");
    let size = user.session().plan.size;
    assert_eq!(user.shown_passes().len(), user.session().graph(Side::Current, size).unwrap().passes().count());
}

#[test]
fn a_and_b_are_labelled_with_what_differs() {
    let mut user = User::with_style(r#"{"effects": [{"type": "kuwahara"}]}"#);
    user.click("Compare");
    user.click("Pin style");
    assert!(user.says("the same as A"));
    user.slide("radius", 12.0);
    assert!(user.sees("A  radius 12") && user.sees("B  radius 6"));
    user.click(Layout::Difference.name());
    assert!(user.says("A  radius 12\nB  radius 6") && user.session().plan.panes[0].against.is_some());
    user.click("Look");
    user.click("oil");
    assert!(user.says("A  oil\nB  pinned style"));
    user.click("End the comparison");
    assert_eq!(user.session().comparison.layout, Layout::Single);
}

#[test]
fn a_picture_one_pixel_high_or_wide_goes_through_every_layout() {
    for size in [[1500, 1], [1, 1500]] {
        let mut user = User::new();
        user.open_photo("thread.png", size);
        Layout::ALL.iter().for_each(|_| user.press(Modifiers::NONE, Key::L));
        assert_eq!(user.session().document.as_ref().unwrap().centre, vec2(0.5, 0.5));
    }
}

#[test]
fn a_pass_in_the_diagram_shows_what_it_reads_and_its_shader() {
    let mut user = User::with_style("kuwahara");
    user.press(Modifiers::NONE, Key::P);
    user.click("Show kuwahara.tensor");
    user.click("WGSL");
    assert!(user.says("The structure tensor (E, F, G)") && user.says("texture reads"));
    user.click("Reads kuwahara.roughened");
    assert_eq!(user.session().main_choice().pass.as_deref(), Some("kuwahara.roughened"));
}

#[test]
fn a_length_says_what_it_comes_to() {
    let mut user = User::with_style("kuwahara");
    user.open_photo("small.png", [400, 270]);
    user.click("Compare");
    user.slide("radius", 20.0);
    assert!(user.says("5.0 px in this picture") && user.sees("hardness"));
}

#[test]
fn a_shader_file_has_sliders_and_reloads_and_its_mistakes_keep_the_picture() {
    let mut user = User::new();
    let text = "struct Params {\n glow: f32, // 0..4 = 1\n}\nfn shade(p: vec2i) -> vec4f { return params.glow * load_source(p); }";
    let path = user.path("glow.wgsl");
    std::fs::write(&path, text).unwrap();
    user.open(path.clone());
    user.click("Effects");
    user.click("shader");
    user.slide("glow", 3.0);
    let before = user.session().look(Side::Current).clone();
    std::fs::write(&path, text.replace("load_source", "lod_source")).unwrap();
    user.wait_until(|session| !session.notices.errors.is_empty());
    assert!(user.says("glow.wgsl:4: ") && *user.session().look(Side::Current) == before);
    std::fs::write(&path, text.replace("0..4 = 1", "0..4 = 1\n more: f32,")).unwrap();
    user.wait_until(|session| session.notices.errors.is_empty());
    assert_eq!(["glow", "more"].map(|name| user.style().stage("shader").unwrap().number(name)), [3.0, 0.5]);
    // Saving the style must not write over the shader.
    assert_eq!(user.session().look(Side::Current).path(), None);
}
