//! Leaves, flowers and trees.

use std::f32::consts::{PI, TAU};

use glam::{Quat, Vec3};

use crate::model::{Model, Paint};
use crate::noise::{blend, noise, random, rgb, scatter};
use crate::shapes::Shape;

/// A leaf or a petal of length 1, from the origin along +Z, that arches by `curl`.
pub fn blade(width: f32, curl: f32) -> Shape {
    Shape::patch([2, 4], |uv| {
        let across = (2.0 * uv.x - 1.0) * width * (PI * (0.04 + 0.93 * uv.y.powf(0.9))).sin().powf(0.7);
        Vec3::new(across, 0.35 * across.abs() - curl * uv.y * uv.y, uv.y)
    })
}

pub struct Flower {
    pub petals: usize,
    pub petal_width: f32,
    /// How steeply the petals rise, in radians.
    pub cup: f32,
    pub heart_size: f32,
    /// The heart, and the petals at their base and at their tip.
    pub colors: [u32; 3],
}

impl Flower {
    pub fn add(&self, model: &mut Model, paint: Paint, size: f32, at: Vec3, facing: Vec3) {
        let turn = Quat::from_rotation_arc(Vec3::Y, facing.normalize());
        let seed = (at.element_sum() * 1000.0) as i32;
        let [heart, base, tip] = self.colors;
        for petal in 0..self.petals {
            let wobble = scatter(petal, seed);
            let around = Quat::from_rotation_y(TAU * (petal as f32 + 0.25 * wobble.x) / self.petals as f32);
            let rise = Quat::from_rotation_x(-self.cup - 0.25 * (petal % 2) as f32 - 0.2 * wobble.y);
            let shape =
                blade(self.petal_width, 0.22).paint(|point| blend(base, tip, 1.3 * point.uv.y + 0.3 * wobble.z));
            model.add(paint, shape.place(size * (1.0 + 0.12 * wobble.z), turn * around * rise, at));
        }
        let dome = Shape::ball(9).paint(|point| rgb(heart) * (1.25 - 0.5 * point.position.y));
        model.add(paint, dome.scale([1.0, 0.55, 1.0]).at([0.0, 0.35, 0.0]).place(size * self.heart_size, turn, at));
    }
}

/// A cloud of leafy masses within an ellipsoid, darker below.
pub fn foliage(model: &mut Model, paint: Paint, centre: Vec3, radii: Vec3, masses: usize, [dark, light]: [u32; 2]) {
    let seed = (centre.element_sum() * 1000.0) as i32;
    for mass in 0..masses {
        // Spread evenly over the upper part of a sphere, by the golden angle.
        let height = 1.0 - 1.6 * (mass as f32 + 0.5) / masses as f32;
        let direction =
            Quat::from_rotation_y(2.4 * mass as f32) * Vec3::new((1.0 - height * height).sqrt(), height, 0.0);
        let offset = (0.72 * direction + 0.16 * scatter(mass, seed)) * radii;
        let size = radii.min_element() * (1.15 + 0.7 * random(mass, seed)) / (masses as f32).powf(0.4);
        let lump = Shape::lump(9, 0.42, mass as f32).paint(|point| {
            let lightness = 0.38 + 0.25 * height + 0.22 * point.position.y + 0.3 * scatter(mass, seed + 1).x;
            blend(dark, light, lightness + 0.2 * noise(3.0 * point.position))
        });
        let stretch = (radii / radii.min_element()).powf(0.6) * Vec3::new(1.0, 0.82, 1.0);
        model.add(paint, lump.scale(size * stretch).at(centre + offset));
    }
    model.add(paint, Shape::ball(9).fill(rgb(dark)).scale(0.62 * radii).at(centre));
}

pub fn tree(model: &mut Model, paint: Paint, foot: Vec3, height: f32, colors: [u32; 2]) {
    let lean = scatter(0, (foot.x * 100.0) as i32) * Vec3::new(0.08, 0.0, 0.08) * height;
    let [fork, crown] = [0.3, 0.66].map(|part| foot + lean * part * 2.0 + Vec3::Y * height * part);
    let trunk = [foot - 0.05 * Vec3::Y, foot.lerp(fork, 0.5) - 0.3 * lean, fork, crown];
    model.add(paint, Shape::tube([7, 8], &trunk, [0.045 * height, 0.015 * height]).fill(rgb(0x6b4a35)));
    for branch in 0..4 {
        let tip = crown + Quat::from_rotation_y(1.7 * branch as f32) * Vec3::X * 0.27 * height;
        let path = [fork, fork.lerp(tip, 0.55) - 0.04 * height * Vec3::Y, tip];
        model.add(paint, Shape::tube([5, 4], &path, [0.02 * height, 0.008 * height]).fill(rgb(0x5e4232)));
    }
    foliage(model, paint, crown, Vec3::new(0.4, 0.34, 0.4) * height, 30, colors);
}
