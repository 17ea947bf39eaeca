//! Fruit, a bottle and a jug of flowers on a folded cloth.

use std::f32::consts::TAU;

use glam::{EulerRot, Quat, Vec2, Vec3};

use crate::model::{Model, Paint};
use crate::noise::{band, blend, cloudy, noise, ramp, random, rgb, scatter};
use crate::plants::{Flower, blade};
use crate::shapes::Shape;

const JUG: Vec3 = Vec3::new(-0.36, 0.012, -0.2);
const BOWL: Vec3 = Vec3::new(0.46, 0.012, -0.04);
const BOTTLE: Vec3 = Vec3::new(0.2, 0.012, -0.52);

/// Fruit on the cloth: kind, x, z, size and tilt.
const LOOSE_FRUIT: [(Fruit, f32, f32, f32, f32); 8] = [
    (Fruit::Pear, -0.83, 0.1, 0.105, 0.12),
    (Fruit::Apple, -0.56, 0.3, 0.108, 0.3),
    (Fruit::Orange, -0.3, 0.2, 0.1, 0.4),
    (Fruit::Lemon, -0.02, 0.46, 0.078, 1.5),
    (Fruit::GreenApple, 0.02, 0.08, 0.095, -0.3),
    (Fruit::Apple, 0.93, 0.2, 0.1, -0.5),
    (Fruit::Lemon, 0.72, 0.43, 0.072, 1.62),
    (Fruit::Orange, -0.8, -0.25, 0.098, 0.0),
];

pub fn build() -> Model {
    let mut model = Model::default();
    let (skin, matte) = (model.plain("fruit", 0.45), model.plain("flowers", 0.0));
    add_cloth(&mut model);
    add_jug(&mut model);
    add_bouquet(&mut model, matte);
    add_bowl(&mut model, skin);
    add_bottle(&mut model);
    for (index, (fruit, x, z, size, tilt)) in LOOSE_FRUIT.into_iter().enumerate() {
        fruit.add(&mut model, skin, index, size, tilt, Vec3::new(x, 0.012 + 0.9 * size, z));
    }
    add_grapes(&mut model, skin, matte);
    model
}

fn add_cloth(model: &mut Model) {
    let linen = model.textured("cloth", 0.0, 1024, |uv| {
        let from_edge = 0.5 - (uv - 0.5).abs();
        let stripes = |d: f32| band(0.075, 0.022, d).max(band(0.125, 0.005, d)).max(band(0.028, 0.005, d));
        let weave = 0.025
            * (noise((uv * Vec2::new(300.0, 14.0)).extend(0.0)) + noise((uv * Vec2::new(14.0, 300.0)).extend(3.0)));
        let ground = blend(0xe9e2d2, 0xd5d8d8, 0.5 + 0.6 * cloudy((uv * 5.0).extend(0.0)));
        ground.lerp(rgb(0x3c62a0), 0.72 * stripes(from_edge.x * 1.6)).lerp(rgb(0x33589a), 0.72 * stripes(from_edge.y))
            + weave
    });
    model.add(
        linen,
        Shape::patch([84, 52], |uv| {
            let flat = Vec2::from_angle(0.1).rotate((uv - 0.5) * Vec2::new(2.2, -1.32));
            let p = flat + 0.085 * Vec2::new(noise((flat * 2.3).extend(1.0)), noise((flat * 2.6).extend(7.0)));
            let ridge = |angle: f32, density: f32, seed: f32| {
                let along = Vec2::from_angle(angle).rotate(p);
                let crease =
                    noise(Vec3::new(along.x * 0.9, along.y * density + 0.8 * noise((p * 2.0).extend(seed)), seed));
                (-crease * crease * 26.0).exp() * ramp(-0.5, 0.5, noise((p * 1.7).extend(seed + 9.0)))
            };
            // The cloth lies flat under what stands on it.
            let standing = [(JUG, 0.19), (BOWL, 0.14), (BOTTLE, 0.11)].map(|(at, radius)| (at.x, at.z, radius));
            let weights = standing.into_iter().chain(LOOSE_FRUIT.map(|(_, x, z, size, _)| (x, z, 0.4 * size)));
            let free = weights
                .map(|(x, z, radius)| ramp(radius, radius + 0.16, p.distance(Vec2::new(x, z))))
                .fold(1.0, f32::min);
            let height = 0.075 * ridge(0.65, 3.1, 2.0)
                + 0.055 * ridge(-0.8, 3.4, 5.0)
                + 0.015 * (1.0 + noise((p * 6.0).extend(4.0)));
            Vec3::new(p.x, 0.008 + free * height, p.y)
        }),
    );
}

fn add_jug(model: &mut Model) {
    let glaze = model.textured("jug", 0.8, 512, |uv| {
        let around = Vec2::from_angle(TAU * uv.x);
        let mottle = cloudy((around * 2.0).extend(uv.y * 7.0));
        let vine = band(0.37 + 0.035 * (5.0 * TAU * uv.x).sin(), 0.007, uv.y);
        let leaf =
            Vec2::new(((uv.x * 10.0).fract() - 0.5) * 0.17, uv.y - 0.37 + 0.03 * (5.0 * TAU * uv.x).sin().signum());
        let pattern =
            vine.max(band(0.0, 0.03, leaf.length())).max(band(0.265, 0.008, uv.y)).max(band(0.475, 0.008, uv.y));
        let blue = blend(0x1f4585, 0x3f7bb5, 0.45 + 0.5 * mottle);
        let belly = blue.lerp(rgb(0xeee4cb), band(0.37, 0.125, uv.y) * (1.0 - pattern));
        belly.lerp(rgb(0xe8d9b4), ramp(0.78, 0.8, uv.y)).lerp(rgb(0xb0673a), ramp(0.12, 0.1, uv.y + 0.02 * mottle))
    });
    let profile = [
        [0.0, 0.0],
        [0.13, 0.005],
        [0.185, 0.1],
        [0.215, 0.22],
        [0.19, 0.34],
        [0.125, 0.43],
        [0.105, 0.5],
        [0.135, 0.58],
        [0.095, 0.51],
        [0.0, 0.45],
    ];
    let spout = |p: Vec3| p + Vec3::new(0.06, 0.015, 0.0) * ramp(0.47, 0.58, p.y) * ramp(0.07, 0.135, p.x);
    model.add(glaze, Shape::lathe([30, 32], &profile).bend(spout).at(JUG));
    let handle =
        [[-0.1, 0.5], [-0.21, 0.53], [-0.3, 0.45], [-0.29, 0.32], [-0.2, 0.23]].map(|[x, y]| Vec3::new(x, y, 0.0));
    let mut handle = Shape::tube([8, 16], &handle, [0.026, 0.021]).at(JUG);
    handle.points.iter_mut().for_each(|point| point.uv.y = 0.55 + 0.15 * point.uv.y);
    model.add(glaze, handle);
}

fn add_bouquet(model: &mut Model, paint: Paint) {
    let sunflower =
        Flower { petals: 20, petal_width: 0.15, cup: 0.2, heart_size: 0.4, colors: [0x5a3217, 0xe08a12, 0xf8cd2e] };
    let poppy =
        Flower { petals: 7, petal_width: 0.5, cup: 0.6, heart_size: 0.22, colors: [0x2a2030, 0x9c1420, 0xe8442a] };
    let daisy =
        Flower { petals: 13, petal_width: 0.17, cup: 0.2, heart_size: 0.27, colors: [0xdca018, 0xe2e0d0, 0xfffdf5] };
    let aster =
        Flower { petals: 11, petal_width: 0.22, cup: 0.4, heart_size: 0.22, colors: [0xd8b040, 0x55409a, 0x9d86d8] };
    let mouth = JUG + Vec3::Y * 0.5;
    for (index, (flower, size, offset)) in [
        (&sunflower, 0.175, [-0.13, 0.3, 0.17]),
        (&sunflower, 0.16, [0.19, 0.4, 0.04]),
        (&sunflower, 0.145, [-0.2, 0.43, -0.13]),
        (&sunflower, 0.14, [0.06, 0.3, -0.24]),
        (&poppy, 0.115, [0.15, 0.19, 0.2]),
        (&poppy, 0.105, [-0.38, 0.28, 0.03]),
        (&poppy, 0.1, [0.0, 0.52, -0.02]),
        (&poppy, 0.1, [0.31, 0.24, -0.14]),
        (&daisy, 0.09, [0.38, 0.25, 0.1]),
        (&daisy, 0.085, [-0.3, 0.13, 0.17]),
        (&daisy, 0.085, [-0.27, 0.22, -0.2]),
        (&daisy, 0.07, [0.02, 0.37, 0.17]),
        (&aster, 0.075, [-0.01, 0.12, 0.22]),
        (&aster, 0.07, [-0.36, 0.44, 0.02]),
        (&aster, 0.07, [0.37, 0.42, -0.05]),
    ]
    .into_iter()
    .enumerate()
    {
        let offset = Vec3::from(offset);
        let stem =
            [mouth + 0.08 * offset - 0.04 * Vec3::Y, mouth + offset * Vec3::new(0.4, 0.6, 0.4), mouth + offset * 0.98];
        model.add(paint, Shape::tube([4, 6], &stem, [0.008, 0.006]).fill(rgb(0x55803a)));
        flower.add(
            model,
            paint,
            size,
            mouth + offset,
            offset * Vec3::new(0.9, 0.55, 2.2) + 0.12 * Vec3::Z + 0.05 * scatter(index, 3),
        );
    }
    for index in 0..30 {
        let turn = Quat::from_euler(
            EulerRot::YXZ,
            2.4 * index as f32,
            -0.3 - 0.9 * random(index, 1),
            0.5 * scatter(index, 2).x,
        );
        let leaf = blade(0.2, 0.4).paint(|point| blend(0x27532f, 0x7aa043, random(index, 4) * 0.7 + 0.3 * point.uv.y));
        let base = mouth + turn * Vec3::Z * 0.1 + Vec3::Y * (0.03 + 0.16 * random(index, 6));
        model.add(paint, leaf.place(0.2 + 0.1 * random(index, 5), turn, base));
    }
}

fn add_bowl(model: &mut Model, skin: Paint) {
    let china = model.plain("bowl", 0.7);
    let profile = [
        [0.0, 0.0],
        [0.14, 0.004],
        [0.1, 0.04],
        [0.07, 0.09],
        [0.2, 0.14],
        [0.31, 0.2],
        [0.36, 0.265],
        [0.3, 0.215],
        [0.0, 0.15],
    ];
    let bowl = Shape::lathe([36, 20], &profile).paint(|point| blend(0xefe8d8, 0xc08a3a, band(0.75, 0.035, point.uv.y)));
    model.add(china, bowl.at(BOWL));
    for (index, (fruit, offset, size, tilt)) in [
        (Fruit::Apple, [-0.17, 0.285, 0.1], 0.105, 0.4),
        (Fruit::Orange, [0.03, 0.29, 0.19], 0.102, 0.2),
        (Fruit::GreenApple, [0.2, 0.295, 0.05], 0.098, -0.4),
        (Fruit::Orange, [0.1, 0.29, -0.16], 0.1, 1.0),
        (Fruit::Pear, [-0.13, 0.29, -0.13], 0.098, -0.3),
        (Fruit::Apple, [0.02, 0.42, 0.02], 0.1, 0.35),
    ]
    .into_iter()
    .enumerate()
    {
        fruit.add(model, skin, 20 + index, size, tilt, BOWL + Vec3::from(offset));
    }
}

fn add_bottle(model: &mut Model) {
    let glass = model.plain("bottle", 1.0);
    let radii = [0.0, 0.1, 0.108, 0.108, 0.108, 0.1, 0.05, 0.036, 0.036, 0.042, 0.0];
    let heights = [0.0, 0.005, 0.08, 0.24, 0.4, 0.5, 0.6, 0.68, 0.77, 0.81, 0.82];
    let profile: Vec<[f32; 2]> = radii.into_iter().zip(heights).map(Into::into).collect();
    let color = |y: f32| blend(0x173a2a, 0x3d6b34, ramp(0.3, 0.65, y)).lerp(rgb(0x9a2626), ramp(0.71, 0.73, y));
    model.add(glass, Shape::lathe([24, 32], &profile).paint(|point| color(point.position.y)).at(BOTTLE));
}

fn add_grapes(model: &mut Model, skin: Paint, matte: Paint) {
    let (stalk, tip) = (Vec3::new(0.24, 0.1, 0.3), Vec3::new(0.5, 0.06, 0.52));
    for index in 0..30 {
        let along = index as f32 / 30.0;
        let around = Quat::from_axis_angle((tip - stalk).normalize(), 2.4 * index as f32) * Vec3::Y;
        let at = stalk.lerp(tip, along) + around * (0.082 - 0.06 * along);
        let grape = Shape::ball(8).fill(blend(0x3b2358, 0x8a3d6e, random(index, 8)));
        model.add(skin, grape.place(0.036, Quat::IDENTITY, at.with_y(at.y.max(0.045))));
    }
    let leaf = blade(0.45, 0.3).paint(|point| blend(0x3c6a2e, 0x8fae45, point.uv.y));
    model.add(matte, leaf.place(0.17, Quat::from_rotation_y(-1.6), stalk + Vec3::Y * 0.07));
}

#[derive(Clone, Copy)]
enum Fruit {
    Apple,
    GreenApple,
    Orange,
    Lemon,
    Pear,
}

impl Fruit {
    /// The profile, the two colours of its skin, and the height of its stalk.
    fn kind(self) -> (&'static [[f32; 2]], [u32; 2], Option<f32>) {
        const APPLE: &[[f32; 2]] =
            &[[0.0, -0.78], [0.42, -0.88], [0.85, -0.48], [1.02, 0.12], [0.85, 0.66], [0.42, 0.87], [0.0, 0.62]];
        const ORANGE: &[[f32; 2]] =
            &[[0.0, -0.95], [0.5, -0.83], [0.87, -0.48], [1.0, 0.0], [0.87, 0.48], [0.5, 0.83], [0.0, 0.92]];
        const LEMON: &[[f32; 2]] =
            &[[0.0, -1.42], [0.26, -1.2], [0.76, -0.76], [0.97, 0.0], [0.76, 0.76], [0.26, 1.2], [0.0, 1.48]];
        const PEAR: &[[f32; 2]] =
            &[[0.0, -0.85], [0.62, -0.8], [0.98, -0.15], [0.8, 0.52], [0.48, 1.08], [0.33, 1.55], [0.0, 1.7]];
        match self {
            Self::Apple => (APPLE, [0xb31f1c, 0xeaa83a], Some(0.62)),
            Self::GreenApple => (APPLE, [0x86a832, 0xd6cc52], Some(0.62)),
            Self::Orange => (ORANGE, [0xe8711a, 0xf49d22], None),
            Self::Lemon => (LEMON, [0xf0c825, 0xe6dc55], None),
            Self::Pear => (PEAR, [0xb3b53c, 0xd9803a], Some(1.65)),
        }
    }

    fn add(self, model: &mut Model, paint: Paint, seed: usize, size: f32, tilt: f32, at: Vec3) {
        let (profile, [main, blush], stalk) = self.kind();
        let shift = 10.0 * scatter(seed, 9);
        let turn = Quat::from_euler(EulerRot::YXZ, 0.9 + 0.5 * scatter(seed, 7).x, tilt, 0.0);
        let fruit =
            Shape::lathe([18, 13], profile).bend(|p| p * (1.0 + 0.05 * noise(1.2 * p + shift))).paint(|point| {
                let streaks = noise(point.position * Vec3::new(5.0, 0.8, 5.0) + shift);
                blend(
                    main,
                    blush,
                    ramp(-0.2, 0.9, noise(0.9 * point.position + shift) + 0.3 * streaks + 0.2 * point.position.y),
                )
            });
        model.add(paint, fruit.place(size, turn, at));
        if let Some(y) = stalk {
            let path = [Vec3::Y * y, Vec3::new(0.03, y + 0.3, 0.0), Vec3::new(0.16, y + 0.55, 0.0)];
            model.add(paint, Shape::tube([5, 3], &path, [0.04, 0.055]).fill(rgb(0x4a3020)).place(size, turn, at));
        }
    }
}
