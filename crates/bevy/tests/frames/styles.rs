//! Styles as assets, and settings from systems.

use bevy::prelude::*;
use bevy_painterly::Painterly;

use crate::game::{Game, logged};
use crate::grey;

const GREY: &str = r#"{ "effects": [{ "type": "tonemap", "saturation": 0 }] }"#;
const DARK: &str = r#"{ "effects": [{ "type": "tonemap", "exposure": -2 }] }"#;

fn from_file(game: &Game, name: &'static str) -> Painterly {
    Painterly::new(game.app.world().resource::<AssetServer>().load(name))
}

#[test]
fn a_style_file_is_followed_as_it_is_saved_broken_and_mended() {
    let mut game = Game::new();
    let plain = game.unpainted();
    game.save("mine.json", format!("\u{feff}{GREY}"));
    let grey = game.painted(from_file(&game, "mine.json"));
    game.save("mine.json", DARK);
    game.first_picture("dark", |picture| picture.is_unlike(&grey) && picture.is_unlike(&plain));

    game.save("mine.json", DARK.replace("exposure", "exposhure"));
    game.first_picture("unpainted", |picture| picture.is_like(&plain) && logged("exposhure") > 0);
    game.save("mine.json", GREY);
    game.first_picture("grey again", |picture| picture.is_like(&grey));

    let colorful = |mut painterly: Single<&mut Painterly>| painterly.set("tonemap.saturation", 1.0);
    game.app.world_mut().run_system_cached(colorful).unwrap();
    game.first_picture("colourful", |picture| picture.is_like(&plain));
    game.camera().get_mut::<Painterly>().unwrap().reset("tonemap.saturation");
    game.first_picture("grey once more", |picture| picture.is_like(&grey));
}

#[test]
fn a_style_finds_its_own_paper_beside_it() {
    let mut game = Game::new();
    let paper = |name: &str| {
        format!(r#"{{ "effects": [{{ "type": "paper", "strength": 1, "relief": 2, "picture": "{name}" }}] }}"#)
    };
    std::fs::create_dir(game.assets.path().join("styles")).unwrap();
    game.save("styles/own.json", paper("sheet #1.png"));
    game.save("styles/sheet #1.png", include_bytes!("../../../../tests/snapshots/none-picture.png"));
    game.save("styles/usual.json", paper(""));
    let own = game.painted(from_file(&game, "styles/own.json"));
    assert!(!own.is_like(&game.painted(from_file(&game, "styles/usual.json"))));

    game.save("styles/usual.json", paper("misspelt.png"));
    let plain = game.unpainted();
    let painterly = from_file(&game, "styles/usual.json");
    game.camera().insert(painterly);
    game.first_picture("unpainted", |picture| picture.is_like(&plain) && logged("the camera is left unpainted") > 0);
}

#[test]
fn a_wrong_name_is_logged_once() {
    let mut game = Game::new();
    let (plain, painted) = (game.unpainted(), game.painted(grey()));
    game.camera().insert(grey().with("kuwahara.radios", 3.0));
    assert!(game.picture().is_like(&painted) && game.picture().is_like(&painted));
    game.camera().insert(Painterly::builtin("oyl"));
    assert!(game.picture().is_like(&plain) && game.picture().is_like(&plain));
    assert_eq!([logged("radios"), logged("oyl")], [1, 1]);
}
