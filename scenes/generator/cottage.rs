//! A cottage among trees, on a low green hill.

use std::f32::consts::{FRAC_PI_2, TAU};

use glam::{Affine3A, Quat, Vec2, Vec3};

use crate::model::{Model, Paint};
use crate::noise::{band, blend, cloudy, noise, ramp, random, rgb, scatter};
use crate::plants::{foliage, tree};
use crate::shapes::Shape;

const HALF_SIZE: Vec2 = Vec2::new(1.35, 1.15);

/// 0 in the middle of the hill, and 1 at its foot.
fn remoteness(at: Vec2) -> f32 {
    (at / HALF_SIZE).length()
}

fn on_ground(x: f32, z: f32) -> Vec3 {
    let at = Vec2::new(x, z);
    let roll = 0.03 * noise((at * 2.6).extend(0.0)) * ramp(0.25, 0.6, remoteness(at));
    Vec3::new(x, (0.1 + roll) * ramp(1.0, 0.35, remoteness(at)), z)
}

fn path_x(z: f32) -> f32 {
    0.03 + 0.2 * (3.4 * (z - 0.15)).sin() * ramp(0.1, 0.6, z)
}

pub fn build() -> Model {
    let mut model = Model::default();
    let matte = model.plain("painted", 0.0);
    add_hill(&mut model);
    add_house(&mut model, matte);
    tree(&mut model, matte, on_ground(-0.72, -0.25), 0.98, [0x24512f, 0x93b545]);
    tree(&mut model, matte, on_ground(0.86, 0.12), 0.62, [0xa8481c, 0xf2bb3c]);
    tree(&mut model, matte, on_ground(0.1, -0.72), 0.9, [0x2b5a44, 0x7fa856]);
    tree(&mut model, matte, on_ground(-0.92, 0.36), 0.42, [0xb9657e, 0xfad6d8]);
    for (x, z, height) in [(0.62, -0.42, 0.98), (0.8, -0.36, 0.76)] {
        let radii = Vec3::new(0.095, 0.53 * height, 0.095);
        foliage(&mut model, matte, on_ground(x, z) + Vec3::Y * 0.44 * height, radii, 20, [0x16382c, 0x4a7a40]);
    }
    for (x, z, size) in [(-0.45, 0.16, 0.11), (0.5, 0.24, 0.09), (-0.6, 0.62, 0.07), (0.68, 0.58, 0.08)] {
        foliage(&mut model, matte, on_ground(x, z) + Vec3::Y * 0.4 * size, Vec3::splat(size), 9, [0x2d5c30, 0x86ab48]);
    }
    add_fence(&mut model, matte);
    add_flower_beds(&mut model, matte);
    model
}

fn add_hill(model: &mut Model) {
    let meadow = model.textured("meadow", 0.0, 768, |uv| {
        let at = (uv - 0.5) * 2.2 * HALF_SIZE;
        let (patches, tufts) = (cloudy((at * 3.2).extend(0.0)), cloudy((at * 22.0).extend(5.0)));
        let grass = blend(0x56863a, 0xb4bf52, 0.45 + 0.5 * patches + 0.16 * tufts);
        let path = band(path_x(at.y), 0.055 + 0.05 * at.y.max(0.0), at.x + 0.012 * tufts) * ramp(0.05, 0.1, at.y);
        let bare = path.max(ramp(0.84, 1.0, remoteness(at) + 0.08 * patches + 0.03 * tufts));
        grass.lerp(blend(0xcbb992, 0xdcc89e, 0.5 + tufts), bare)
    });
    let mut hill = Shape::patch([56, 22], |uv| {
        let at = Vec2::from_angle(TAU * uv.x) * uv.y * HALF_SIZE;
        on_ground(at.x, at.y)
    });
    for point in &mut hill.points {
        point.uv = Vec2::new(point.position.x, point.position.z) / (2.2 * HALF_SIZE) + 0.5;
    }
    model.add(meadow, hill);
}

fn add_house(model: &mut Model, matte: Paint) {
    let tiles = model.textured("tiles", 0.1, 512, |uv| {
        let row = (uv.y * 9.0).floor();
        let along = uv.x * 20.0 + 0.5 * row;
        let joint = ramp(0.25, 0.0, 1.0 - (uv.y * 9.0).fract()).max(0.6 * ramp(0.15, 0.0, along.fract()));
        let weathering = 0.45 * random(along as usize, row as i32) + 0.3 + 0.35 * cloudy((uv * 5.0).extend(0.0));
        blend(0x9a3526, 0xdd7c42, weathering) * (1.0 - 0.35 * joint)
    });
    let house = Affine3A::from_rotation_translation(Quat::from_rotation_y(0.42), Vec3::new(0.0, 0.09, -0.12));
    let wing =
        house * Affine3A::from_rotation_translation(Quat::from_rotation_y(FRAC_PI_2), Vec3::new(0.22, 0.0, 0.16));
    for (transform, [length, width, eaves, ridge]) in
        [(house, [0.42, 0.21, 0.29, 0.54]), (wing, [0.19, 0.16, 0.26, 0.45])]
    {
        let walls = Shape::block([-length, 0.0, -width], [length, eaves, width]);
        let attic = Shape::block([-length, eaves, -width], [length, ridge, width])
            .bend(|p| if p.y > eaves { p.with_z(0.0) } else { p });
        let footing = Shape::block([-length - 0.006, -0.03, -width - 0.006], [length + 0.006, 0.05, width + 0.006]);
        for (shape, color) in [(walls, 0xf3ead6), (attic, 0xf3ead6), (footing, 0x9b9184)] {
            model.add(matte, shape.fill(rgb(color)).transform(transform));
        }
        for side in [-1.0, 1.0] {
            let roof = Shape::patch([10, 4], |uv| {
                let (along, down) = (2.0 * uv.x - 1.0, 1.22 * (1.0 - uv.y));
                let sag = 0.012 * along * along + 0.018 * (down - 0.5).powi(2);
                Vec3::new(along * (length + 0.04), ridge + 0.008 + (eaves - ridge) * down + sag, side * width * down)
            });
            model.add(tiles, roof.transform(transform));
        }
    }
    let mut add =
        |min, max, color, transform| model.add(matte, Shape::block(min, max).fill(rgb(color)).transform(transform));
    add([-0.31, 0.4, -0.045], [-0.22, 0.67, 0.045], 0xc9a888, house);
    add([-0.32, 0.65, -0.055], [-0.21, 0.675, 0.055], 0x7d6455, house);
    add([-0.1, 0.02, 0.2], [0.02, 0.225, 0.215], 0x7a5a40, house);
    add([-0.088, 0.02, 0.2], [0.008, 0.212, 0.22], 0x2f6690, house);
    add([-0.12, -0.01, 0.2], [0.04, 0.025, 0.29], 0xa9a091, house);
    for (x, y, z, quarter_turns) in [
        (-0.26, 0.16, 0.21, 0.0),
        (0.22, 0.17, 0.35, 0.0),
        (-0.42, 0.16, 0.0, -1.0),
        (-0.42, 0.35, 0.0, -1.0),
        (0.42, 0.17, -0.05, 1.0),
        (-0.2, 0.16, -0.21, 2.0),
        (0.2, 0.16, -0.21, 2.0),
    ] {
        let window = house
            * Affine3A::from_rotation_translation(Quat::from_rotation_y(quarter_turns * FRAC_PI_2), Vec3::new(x, y, z));
        add([-0.04, -0.05, 0.0], [0.04, 0.05, 0.004], 0x27334a, window);
        add([-0.004, -0.05, 0.0], [0.004, 0.05, 0.008], 0xf5f0e2, window);
        add([-0.04, 0.002, 0.0], [0.04, 0.01, 0.008], 0xf5f0e2, window);
        add([-0.052, -0.064, 0.0], [0.052, -0.05, 0.022], 0x8a6a4c, window);
        add([-0.082, -0.05, 0.0], [-0.042, 0.05, 0.01], 0x3f7fa6, window);
        add([0.042, -0.05, 0.0], [0.082, 0.05, 0.01], 0x3f7fa6, window);
    }
}

fn add_fence(model: &mut Model, matte: Paint) {
    for (from, to, posts) in [(-0.72, 0.08, 8), (0.36, 0.78, 4)] {
        let foot = |post: usize| {
            let x = from + (to - from) * post as f32 / posts as f32;
            on_ground(x, 0.7 - 0.38 * x * x)
        };
        for post in 0..=posts {
            let top = foot(post) + Vec3::Y * 0.125 + 0.01 * scatter(post, 2);
            model.add(matte, Shape::rod(foot(post) - 0.01 * Vec3::Y, top, 0.01).fill(rgb(0x8a6b4e)));
            for height in [0.045, 0.095].into_iter().filter(|_| post < posts) {
                let rail = Shape::rod(foot(post) + Vec3::Y * height, foot(post + 1) + Vec3::Y * height, 0.0065);
                model.add(matte, rail.fill(rgb(0xa88a68)));
            }
        }
    }
}

fn add_flower_beds(model: &mut Model, matte: Paint) {
    let beds = [
        (-0.25, 0.36, 0xd8362a),
        (-0.42, 0.46, 0xf6d040),
        (0.42, 0.45, 0x8a6cc8),
        (-0.2, 0.82, 0xd8362a),
        (0.55, 0.78, 0xf8f2e0),
    ];
    for (bed, (x, z, color)) in beds.into_iter().enumerate() {
        for index in 0..22 {
            let offset = scatter(index, bed as i32) * Vec3::new(0.14, 0.012, 0.08);
            let tuft =
                Shape::lump(5, 0.3, index as f32).paint(|point| blend(0x3d7034, color, 1.2 + 1.5 * point.position.y));
            model.add(
                matte,
                tuft.place(0.018, Quat::IDENTITY, on_ground(x + offset.x, z + offset.z) + Vec3::Y * (0.02 + offset.y)),
            );
        }
    }
}
