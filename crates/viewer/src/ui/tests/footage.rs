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
