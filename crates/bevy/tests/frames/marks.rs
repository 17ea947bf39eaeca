//! Strokes stay on surfaces.

use bevy::camera::ScalingMode;
use bevy::core_pipeline::prepass::{DepthPrepass, MotionVectorPrepass};
use bevy::prelude::*;

use crate::bold;
use crate::game::{DISTANCE, Game, SIZE};
use crate::picture::Picture;

const STEPS: u32 = 8;
/// How much better a painting agrees with itself when its marks follow the wall.
const LEAST_GAIN_DB: f32 = 6.0;

/// The middle of the wall, seen from the front wherever the wall and the camera are.
fn wall_in(game: &mut Game) -> Picture {
    const SIDE: u32 = 128;
    const WIDTH: f32 = 2.0;
    let picture = game.picture();
    let [camera, wall] = [game.camera, game.wall].map(|entity| game.app.world().entity(entity));
    Picture::remade(UVec2::splat(SIDE), |pixel| {
        let point = wall
            .get::<GlobalTransform>()
            .unwrap()
            .transform_point((WIDTH * (pixel.as_vec2() / SIDE as f32 - 0.5)).extend(0.0));
        picture.sample(camera.get::<Camera>().unwrap().world_to_viewport(camera.get().unwrap(), point).unwrap())
    })
}

/// How well the painted wall agrees with itself after a movement, which is told what part of it is done.
fn steadiness(game: &mut Game, prepare: impl Fn(&mut EntityWorldMut), movement: impl Fn(&mut Game, f32)) -> f32 {
    movement(game, 0.0);
    game.painted(bold());
    prepare(&mut game.camera());
    let before = wall_in(game);
    for step in 1..=STEPS {
        movement(game, step as f32 / STEPS as f32);
        game.step();
    }
    before.psnr(&wall_in(game))
}

fn orbit(game: &mut Game, part: f32) {
    // About a point before the wall, or its middle would stay in place on the screen.
    let pivot = Vec3::Z * 2.5;
    let eye = pivot + Quat::from_rotation_y(part * 8f32.to_radians()) * Vec3::Z * (DISTANCE - pivot.z);
    game.camera().insert(Transform::from_translation(eye).looking_at(pivot, Vec3::Y));
}

fn with_nothing(camera: &mut EntityWorldMut) {
    camera.remove::<(DepthPrepass, MotionVectorPrepass)>();
}

fn with_depth_alone(camera: &mut EntityWorldMut) {
    camera.remove::<MotionVectorPrepass>();
}

#[test]
fn marks_follow_an_orbit() {
    let mut game = Game::new();
    let flat = OrthographicProjection {
        scaling_mode: ScalingMode::FixedVertical { viewport_height: 4.0 },
        ..OrthographicProjection::default_3d()
    };
    for (name, projection, msaa) in
        [("perspective", default(), Msaa::Sample4), ("orthographic", Projection::from(flat), Msaa::Off)]
    {
        game.camera().insert((projection, msaa));
        let loose = steadiness(&mut game, with_nothing, orbit);
        let stuck = [steadiness(&mut game, |_| (), orbit), steadiness(&mut game, with_depth_alone, orbit)];
        println!("{name}: {stuck:.1?} dB with motion vectors and with depth alone, and {loose:.1} with neither");
        assert!(stuck.iter().all(|stuck| *stuck > loose + LEAST_GAIN_DB));
    }
}

#[test]
fn marks_follow_a_thing_that_moves_in_a_part_of_the_screen() {
    let mut game = Game::new();
    let viewport = bevy::camera::Viewport {
        physical_position: UVec2::new(40, 10),
        physical_size: SIZE - UVec2::new(60, 20),
        ..default()
    };
    game.camera().get_mut::<Camera>().unwrap().viewport = Some(viewport);
    let slide = |game: &mut Game, part: f32| {
        game.app
            .world_mut()
            .entity_mut(game.wall)
            .insert(Transform::from_translation(part * Vec3::new(0.35, 0.2, 0.0)));
    };
    let (loose, stuck) = (steadiness(&mut game, with_depth_alone, slide), steadiness(&mut game, |_| (), slide));
    println!("{stuck:.1} dB with motion vectors, and {loose:.1} without");
    assert!(stuck > loose + LEAST_GAIN_DB);
}
