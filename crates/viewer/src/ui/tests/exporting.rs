//! The export dialog, through to its files.

use egui::{Key, Modifiers, Role};
use egui_kittest::kittest::Queryable;
use image::AnimationDecoder;
use painterly_assets::Picture;

use super::User;

impl User {
    pub(super) fn set_number(&mut self, label: &str, value: f64) {
        self.0.get_by_role_and_label(Role::SpinButton, label).set_value_accesskit(value);
        self.0.run_steps(3);
    }

    /// Picks the option that starts with these words.
    pub(super) fn pick(&mut self, menu: &str, words: &str) {
        self.0.get_by_role_and_label(Role::ComboBox, menu).click();
        self.0.run_steps(3);
        self.0.get_all_by_label_contains(words).last().unwrap().click();
        self.0.run_steps(3);
    }

    fn ask_for_pixels(&mut self, [width, height]: [f64; 2]) {
        self.pick("Size", "Custom");
        self.click("Keep the shape");
        self.set_number("Width", width);
        self.set_number("Height", height);
    }
}

#[test]
fn a_scene_is_previewed_and_exported_at_4k_with_transparency_and_the_choices_are_remembered() {
    let mut user = User::with_style("none");
    user.click("Export…");
    user.pick("Size", "4K");
    user.click("Transparent background");
    assert_eq!(user.session().plan.size, [950, 534]);
    user.export_as("{name} {frame}");
    let picture = image::open(user.path("{name} {frame}.png")).unwrap().into_rgba8();
    assert_eq!((picture.dimensions(), picture[(0, 0)][3]), ((3840, 2160), 0));

    let mut user = user.come_back();
    user.click("Export…");
    assert!(user.sees("3840 × 2160 pixels") && user.sees(user.path("boat-painterly.png").to_str().unwrap()));
    user.fill("Name", "{name} {frame}");
    user.press(Modifiers::NONE, Key::Enter);
    assert!(user.sees("Replace") && user.session().exports.progress.is_none());
}

#[test]
fn a_print_turns_with_the_picture_and_carries_its_resolution() {
    let mut user = User::with_style("none");
    user.open_photo("upright.png", [60, 90]);
    user.click("Export…");
    user.pick("Size", "Print");
    user.pick("Paper", "A5");
    user.set_number("Resolution", 50.0);
    user.export_as("print.TIFF");
    let print = Picture::open(&user.path("print.tif")).unwrap();
    assert_eq!((print.size(), print.resolution()), ([275, 413], Some([50.0; 2])));

    user.click("Export…");
    user.pick("Size", "Custom");
    user.set_number("Width", 101.0);
    assert!(user.sees("101 × 152 pixels"));
    user.pick("Size", "Print");
    user.fill("Name", "upright.png");
    assert!(user.says("would replace the file that is being painted"));
    user.fill("Name", "poster");
    user.pick("Paper", "A1");
    user.set_number("Resolution", 2400.0);
    assert!(user.says("256 megapixels"));
}

#[test]
fn a_clip_is_exported_at_its_length_or_another_and_can_be_finished_before_quitting() {
    let mut user = User::with_style("none");
    user.open("builtin:rooster".into());
    user.click("Export…");
    user.ask_for_pixels([48.0, 32.0]);
    user.set_number("Rate", 5.0);
    let seconds = user.session().document.as_ref().unwrap().clip().unwrap().seconds;
    user.export_as("walk");
    let file = std::io::BufReader::new(std::fs::File::open(user.path("walk.gif")).unwrap());
    let frames = image::codecs::gif::GifDecoder::new(file).unwrap().into_frames().collect_frames().unwrap();
    assert_eq!((frames.len(), frames[0].buffer().dimensions()), ((5.0 * seconds).round() as usize, (48, 32)));
    assert!(frames[0].buffer() != frames[1].buffer());

    user.click("Export…");
    user.click("Animation");
    user.pick("Format", "Numbered PNGs");
    user.set_number("Length", 0.4);
    user.fill("Name", "step");
    let form = user.session().exports.form.clone().unwrap();
    user.session().export(&form);
    user.session().quit_after_export();
    user.wait_until(|session| session.is_over);
    assert_eq!([0, 1, 2].map(|number| user.path(&format!("step-000{number}.png")).exists()), [true, true, false]);
}

#[test]
fn a_cancelled_export_leaves_no_file_and_no_error() {
    let mut user = User::with_style("none");
    user.click("Export…");
    user.click("Animation");
    user.ask_for_pixels([48.0, 32.0]);
    user.set_number("Length", 600.0);
    user.fill("Folder", user.path("out").to_str().unwrap());
    user.click("Export");
    user.wait_until(|session| session.exports.progress.is_some_and(|done| done > 0.0));
    user.click("Cancel");
    user.wait_until(|session| session.exports.progress.is_none());
    assert!(user.sees("The export was cancelled.") && user.session().notices.errors.is_empty());
    assert_eq!(user.path("out").read_dir().unwrap().count(), 0);
}

#[test]
fn the_story_becomes_a_sheet_and_the_picture_goes_to_the_clipboard() {
    let mut user = User::with_style("none");
    user.open_photo("wide.png", [120, 40]);
    user.0.event(egui::Event::Copy);
    user.0.step();
    let start = std::time::Instant::now();
    let copied = loop {
        user.0.step();
        if let Some(egui::OutputCommand::CopyImage(image)) = user.0.output().platform_output.commands.first() {
            break image.clone();
        }
        assert!(start.elapsed().as_secs() < 120, "gave up waiting");
    };
    let source = image::open(user.path("wide.png")).unwrap().into_rgba8();
    assert!(copied.size == [120, 40] && copied.as_raw().iter().zip(source.iter()).all(|(a, b)| a.abs_diff(*b) <= 1));

    user.click("Compare");
    user.click("The filter, step by step");
    user.click("Export as a sheet…");
    user.export_as("story");
    let (width, height) = image::image_dimensions(user.path("story.png")).unwrap();
    assert_eq!((width / 960, height / 480), (3, 3), "seven cells of 960×320, with their words");
}

#[test]
fn a_part_of_a_sequence_is_exported_from_its_start_for_its_length() {
    let mut user = User::with_style("none");
    for number in 11..=19 {
        image::GrayImage::from_pixel(4, 4, [10 * number].into()).save(user.path(&format!("in{number}.png"))).unwrap();
    }
    user.open(user.path("in{frame}.png"));
    user.click("Export…");
    user.pick("Format", "Numbered PNGs");
    user.set_number("Start", 0.1);
    user.set_number("Length", 0.07);
    user.export_as("out");
    let grey = |number| image::open(user.path(&format!("out-00{number}.png"))).ok().map(|frame| frame.as_bytes()[0]);
    assert_eq!([13, 14, 15, 16].map(grey), [None, Some(140), Some(150), None]);

    user.click("Export…");
    user.fill("Name", "out");
    assert!(user.sees("Replace"), "the first frame is not there, but later ones are");
}
