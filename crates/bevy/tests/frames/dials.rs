//! Dials on entities.

use bevy::prelude::*;
use bevy_painterly::{Painterly, PainterlyDials};

use crate::game::Game;

#[test]
fn a_sign_is_left_unpainted_wherever_it_is_seen() {
    let mut game = Game::new();
    let world = game.app.world_mut();
    let mut add = |color: Color, x: f32, z: f32| {
        let material = world.add_asset(StandardMaterial { base_color: color, unlit: true, ..default() });
        let shape = (Mesh3d(world.add_asset(Rectangle::new(2.0, 2.0))), MeshMaterial3d::<StandardMaterial>(material));
        world.spawn((shape, Transform::from_xyz(x, 0.0, z))).id()
    };
    let (sign, _before_its_right_half) =
        (add(Color::srgb(0.9, 0.1, 0.1), 0.0, 0.5), add(Color::srgb(0.1, 0.1, 0.9), 1.0, 1.0));
    let top = world.spawn((Transform::default(), Visibility::default())).add_child(sign).id();
    let part = |picture: &crate::picture::Picture, left: u32| picture.crop(UVec2::new(left, 108), UVec2::splat(40));
    let (plain, painted) = (
        game.unpainted(),
        game.painted(Painterly::builtin("kuwahara").with("tonemap.enabled", false).with("paper.tint", "#40c040")),
    );
    assert!(part(&painted, 75).is_unlike(&part(&plain, 75)));

    game.app.world_mut().entity_mut(top).insert(PainterlyDials { strength: 0.0, ..default() });
    let spared = game.first_picture("spared", |own| own.is_unlike(&plain) && part(own, 75).is_like(&part(&plain, 75)));
    for left in [5, 140] {
        assert!(part(&spared, left).is_like(&part(&painted, left)), "at {left}");
    }

    game.app.world_mut().entity_mut(top).remove::<PainterlyDials>();
    game.first_picture("all painted again", |own| own.is_like(&painted));
}
