//! Playing, pausing and scrubbing.

use super::User;
use crate::state::session::Session;

fn shown(session: &Session) -> u32 {
    session.playback().unwrap().shown
}

#[test]
fn a_sequence_plays_every_frame_and_can_be_scrubbed() {
    let (mut user, folder) = (User::new(), tempfile::tempdir().unwrap());
    for number in 11..=14 {
        let picture = image::GrayImage::from_pixel(4, 4, [number].into());
        picture.save(folder.path().join(format!("{number}.png"))).unwrap();
    }
    user.session().open_all(vec![folder.path().join("{frame}.png")]);
    user.finish_loading();
    for (now, next) in [(0, 1), (1, 2), (2, 3), (3, 0)] {
        user.0.run_steps(5);
        assert_eq!(shown(user.session()), now, "it waits for the painter");
        user.session().readings.film_frame = user.session().playback().map(|playback| playback.film_frame());
        user.wait_until(|session| shown(session) == next);
    }

    user.slide("Frame", 2.0);
    user.wait_until(|session| shown(session) == 2);
    assert!(user.sees("Play") && user.sees("13 / 14"));
    let Some(painterly_assets::Source::Picture(picture)) = user.session().document.as_ref().map(|it| &it.source) else {
        panic!("a picture is on show");
    };
    assert_eq!(picture.image().as_bytes()[0], 13);
    assert!(user.session().command_line().unwrap().contains("--frame-range 13..13"));
}

#[test]
fn playing_stops_at_a_frame_that_cannot_be_read_and_then_goes_on_past_it() {
    let mut user = User::new();
    for number in [1, 3] {
        image::GrayImage::new(4, 4).save(user.path(&format!("{number}.png"))).unwrap();
    }
    std::fs::write(user.path("2.png"), "no picture").unwrap();
    user.open(user.path("{frame}.png"));
    user.open(user.path("missing.png"));
    user.session().readings.film_frame = user.session().playback().map(|playback| playback.film_frame());
    user.wait_until(|session| !session.transport.is_playing);
    assert!(user.says("2.png"));
    user.click("Play");
    user.wait_until(|session| shown(session) == 2);
    assert!(!user.says("2.png") && user.says("missing.png"), "only the frame's own error ends");
}

#[test]
fn an_export_passes_its_warning_on() {
    let mut user = User::with_style("none");
    for number in [1, 2, 4] {
        image::GrayImage::new(16, 16).save(user.path(&format!("{number}.png"))).unwrap();
    }
    user.open(user.path("{frame}.png"));
    user.session().open_export_dialog(None);
    user.0.run_steps(3);
    user.export_as("film.gif");
    assert!(user.says("film.gif. Warning: frames are missing"));
}
