//! Cameras as games set them up.

use bevy::camera::visibility::RenderLayers;
use bevy::camera::{Hdr, RenderTarget, Viewport};
use bevy::prelude::*;
use bevy::render::render_resource::Extent3d;
use bevy_painterly::Painterly;

use crate::game::{Game, SIZE};
use crate::grey;
use crate::picture::Picture;

#[test]
fn no_tone_curve_is_applied_twice_with_hdr_and_multisampling_on_or_off() {
    let mut game = Game::new();
    for (is_hdr, msaa) in [(false, Msaa::Off), (true, Msaa::Off), (true, Msaa::Sample4)] {
        game.camera().insert(msaa).remove::<Hdr>();
        if is_hdr {
            game.camera().insert(Hdr);
        }
        let plain = game.unpainted();
        // The first shows that this camera is being painted, and the second then has nothing to compile.
        game.painted(Painterly::builtin("none").with("tonemap.exposure", 1.0));
        game.camera().insert(Painterly::builtin("none"));
        game.first_picture("as Bevy tone-mapped it", |picture| picture.is_like(&plain));
    }
}

#[test]
fn each_half_of_a_split_screen_is_a_painting_of_its_own_also_after_a_resize() {
    let (mut game, half) = (Game::new(), UVec2::new(SIZE.x / 2, SIZE.y));
    let resize = |game: &mut Game, size: UVec2| {
        let mut images = game.app.world_mut().resource_mut::<Assets<Image>>();
        images.get_mut(&game.target).unwrap().resize(Extent3d { width: size.x, height: size.y, ..default() });
    };
    game.painted(grey());
    resize(&mut game, half);
    let (plain, painted) = (game.unpainted(), game.painted(grey()));
    resize(&mut game, SIZE);

    let cameras = [game.camera, game.add_camera()];
    let corner = |index: usize| UVec2::new(index as u32 * half.x, 0);
    for (index, camera) in cameras.into_iter().enumerate() {
        let viewport = Viewport { physical_position: corner(index), physical_size: half, ..default() };
        game.app.world_mut().entity_mut(camera).insert(Camera {
            order: index as isize,
            viewport: Some(viewport),
            ..default()
        });
    }
    let shows = |game: &mut Game, what, halves: [&Picture; 2]| {
        game.first_picture(what, |whole| {
            whole.size == SIZE && (0..2).all(|index| whole.crop(corner(index), half).is_like(halves[index]))
        });
    };
    shows(&mut game, "painted on the left", [&painted, &plain]);
    game.app.world_mut().entity_mut(cameras[1]).insert(grey());
    shows(&mut game, "painted on both sides", [&painted, &painted]);
    game.camera().remove::<Painterly>();
    shows(&mut game, "painted on the right", [&plain, &painted]);
}

#[test]
fn the_ui_stays_unpainted_over_a_3d_and_a_2d_camera() {
    let mut game = Game::new();
    let square = (Node { width: px(40), height: px(40), ..default() }, BackgroundColor(Color::srgb(1.0, 0.0, 0.0)));
    let square = (square, UiTargetCamera(game.camera));
    let square = game.app.world_mut().spawn(square).id();
    let has_square = |picture: &Picture| [0, 20, 39].iter().all(|at| picture.at(UVec2::splat(*at)) == Vec3::X * 255.0);
    let is_grey = |picture: &Picture| {
        let color = picture.at(UVec2::splat(60));
        color.max_element() - color.min_element() < 20.0
    };
    game.first_picture("a square on the wall", |picture| has_square(picture) && !is_grey(picture));
    game.camera().insert(grey());
    game.first_picture("a square on grey", |picture| has_square(picture) && is_grey(picture));

    game.camera().despawn();
    let green = Camera { clear_color: Color::srgb(0.1, 0.7, 0.1).into(), ..default() };
    game.camera = game.app.world_mut().spawn((Camera2d, green, RenderTarget::from(game.target.clone()))).id();
    let camera = game.camera;
    game.app.world_mut().entity_mut(square).insert(UiTargetCamera(camera));
    game.first_picture("a square on green", |picture| has_square(picture) && !is_grey(picture));
    game.camera().insert(grey());
    game.first_picture("a square on grey again", |picture| has_square(picture) && is_grey(picture));
}

#[test]
fn a_camera_that_draws_over_another_keeps_its_painting_and_may_have_other_multisampling() {
    let mut game = Game::new();
    let painted = game.painted(grey());
    let overlay = game.add_camera();
    let sees_nothing = (Camera { order: 1, clear_color: ClearColorConfig::None, ..default() }, RenderLayers::layer(1));
    game.app.world_mut().entity_mut(overlay).insert(sees_nothing);
    (0..4).for_each(|_| game.step());
    assert!(game.picture().is_like(&painted));

    game.app.world_mut().entity_mut(overlay).insert((Msaa::Off, Painterly::builtin("none")));
    (0..4).for_each(|_| game.step());
    assert!(game.picture().is_like(&painted) && game.app.should_exit().is_none());
}
