//! A rooster that pecks twice, stands up and beats its wings. It is modelled facing +X.

use std::f32::consts::{PI, TAU};

use glam::{Quat, Vec3, vec3};

use crate::noise::noise;
use crate::puppet::{Bone, Puppet};
use crate::shapes::{Shape, spline};

const RUST: Vec3 = vec3(0.66, 0.24, 0.1);
const GOLD: Vec3 = vec3(0.95, 0.68, 0.22);
const TEAL: Vec3 = vec3(0.07, 0.4, 0.4);
const INDIGO: Vec3 = vec3(0.13, 0.17, 0.34);
const RED: Vec3 = vec3(0.85, 0.13, 0.12);
const HORN: Vec3 = vec3(0.93, 0.76, 0.36);

/// Rises from 0 to 1 and falls again between two moments.
fn swell(moment: f32, from: f32, to: f32) -> f32 {
    (PI * ((moment - from) / (to - from)).clamp(0.0, 1.0)).sin().powi(2)
}

fn stoop(moment: f32) -> f32 {
    swell(moment, 0.0, 0.56).powf(0.6)
}

fn crow(moment: f32) -> f32 {
    swell(moment, 0.5, 1.0)
}

fn wing_beat(moment: f32) -> f32 {
    crow(moment) * (0.85 + 0.5 * (TAU * 6.0 * moment).sin())
}

pub fn build() -> Puppet {
    let mut puppet = Puppet::new("Peck and crow", 3.0);
    let ground = puppet.bone("ground", None, Vec3::ZERO, |_| Quat::IDENTITY);
    let body =
        puppet.bone("body", Some(ground), [0.0, 0.55, 0.0], |t| Quat::from_rotation_z(0.2 * crow(t) - 0.72 * stoop(t)));
    let neck = puppet.bone("neck", Some(body), [0.26, 0.88, 0.0], |t| {
        let pecks = swell(t, 0.16, 0.28) + swell(t, 0.28, 0.4);
        Quat::from_rotation_z(0.22 * crow(t) - 0.85 * stoop(t) - 0.3 * pecks)
    });
    let head =
        puppet.bone("head", Some(neck), [0.42, 1.36, 0.0], |t| Quat::from_rotation_z(0.3 * crow(t) + 0.6 * stoop(t)));
    let tail = puppet.bone("tail", Some(body), [-0.35, 0.9, 0.0], |t| {
        Quat::from_rotation_z(0.4 * stoop(t)) * Quat::from_rotation_y(0.14 * (2.0 * TAU * t).sin())
    });
    let left = puppet.bone("left wing", Some(body), [0.1, 0.98, -0.24], |t| {
        Quat::from_scaled_axis(vec3(1.1, -0.6, 0.0) * wing_beat(t))
    });
    let right = puppet.bone("right wing", Some(body), [0.1, 0.98, 0.24], |t| {
        Quat::from_scaled_axis(vec3(-1.1, 0.6, 0.0) * wing_beat(t))
    });

    add_body(&mut puppet, body, neck);
    add_head(&mut puppet, head);
    add_tail(&mut puppet, body, tail);
    for (wing, side) in [(left, -1.0), (right, 1.0)] {
        add_wing(&mut puppet, wing, side);
        add_leg(&mut puppet, ground, body, side);
    }
    add_yard(&mut puppet, ground);
    puppet
}

/// A leaf shape along a path, whose width lies roughly along `across`.
fn feather(path: &[Vec3], across: Vec3, width: f32, colors: [Vec3; 2]) -> Shape {
    let blade = Shape::patch([2, 8], |uv| {
        let along = (spline(path, uv.y + 0.02) - spline(path, uv.y - 0.02)).normalize();
        let sideways = across.reject_from(along).normalize();
        let (offset, half_width) = (2.0 * uv.x - 1.0, width * (PI * (0.08 + 0.92 * uv.y)).sin().max(0.0).sqrt());
        spline(path, uv.y) + half_width * (offset * sideways - 0.3 * offset.abs() * along.cross(sideways))
    });
    blade.paint(|point| colors[0].lerp(colors[1], point.uv.y))
}

fn add_body(puppet: &mut Puppet, body: Bone, neck: Bone) {
    let trunk = Shape::ball(20).scale([0.5, 0.33, 0.3]).bend(|p| p + Vec3::Y * 0.55 * p.x * p.x).at([0.0, 0.74, 0.0]);
    let mottled = |p: Vec3| INDIGO.lerp(RUST, (3.0 * (p.y - 0.62) + 0.5 * noise(7.0 * p)).clamp(0.0, 1.0));
    puppet.add(body, trunk.paint(|point| mottled(point.position)));
    let spine = [vec3(0.2, 0.82, 0.0), vec3(0.36, 1.08, 0.0), vec3(0.42, 1.4, 0.0)];
    let bends = |point: Vec3| (point.y - 0.85) / 0.3;
    puppet.add_between([body, neck], bends, Shape::tube([10, 8], &spine, [0.24, 0.085]).fill(RUST));
    for index in 0..42 {
        let (ring, around) = ((index / 14) as f32, TAU * (index as f32 + 0.5 * (index / 14) as f32) / 14.0);
        let outward = vec3(around.cos(), -0.3 * around.cos(), around.sin());
        let at = |t: f32, lift: f32| spline(&spine, t) + outward * (0.24 - 0.155 * t + lift);
        let top = 0.98 - 0.2 * ring;
        let path = [at(top, 0.0), at(top - 0.22, 0.035), at(top - 0.44, 0.04)];
        let tip = GOLD.lerp(RUST, 0.25 * ring + 0.3 * noise(Vec3::splat(1.7 * index as f32)));
        puppet.add_between([body, neck], bends, feather(&path, outward.cross(Vec3::Y), 0.05, [GOLD, tip]));
    }
}

fn add_head(puppet: &mut Puppet, head: Bone) {
    let ball = |size: [f32; 3], at: [f32; 3], color| Shape::ball(9).scale(size).at(at).fill(color);
    puppet.add(head, ball([0.125, 0.11, 0.095], [0.45, 1.43, 0.0], GOLD));
    puppet.add(
        head,
        Shape::tube([6, 3], &[vec3(0.53, 1.44, 0.0), vec3(0.62, 1.43, 0.0), vec3(0.7, 1.39, 0.0)], [0.048, 0.0])
            .fill(HORN),
    );
    for lobe in 0..5 {
        let turn = Quat::from_rotation_z(0.42 * lobe as f32 - 0.6);
        let shape = ball([0.04, 0.075 + 0.03 * (0.8 * lobe as f32).sin(), 0.022], [0.0, 0.14, 0.0], RED);
        puppet.add(head, shape.place(1.0, turn, [0.46, 1.43, 0.0]));
    }
    for side in [-1.0, 1.0] {
        puppet.add(head, ball([0.042, 0.08, 0.022], [0.55, 1.32, 0.028 * side], RED));
        puppet.add(head, ball([0.06, 0.055, 0.03], [0.5, 1.43, 0.062 * side], RED));
        puppet.add(head, ball([0.022; 3], [0.505, 1.45, 0.08 * side], Vec3::splat(0.06)));
    }
}

fn add_tail(puppet: &mut Puppet, body: Bone, tail: Bone) {
    for index in 0..18 {
        let (rank, side) = ((index / 3) as f32 / 5.0, (index % 3) as f32 - 1.0);
        let (root, length) = (vec3(-0.36, 0.88, 0.04 * side), (1.0 - 0.45 * rank) * (1.0 - 0.14 * side.abs()));
        let lean = Quat::from_rotation_y(0.3 * side) * Quat::from_rotation_z(0.95 * rank);
        let arc =
            [Vec3::ZERO, vec3(-0.12, 0.45, 0.0), vec3(-0.42, 0.72, 0.0), vec3(-0.76, 0.56, 0.0), vec3(-0.86, 0.2, 0.0)];
        let colors = if index % 2 == 0 { [INDIGO, TEAL] } else { [TEAL, TEAL.lerp(GOLD, 0.25)] };
        let across = lean * vec3(0.75, 0.35, 0.55 * (side + 0.6));
        let shape = feather(&arc.map(|point| root + lean * point * length), across, 0.07, colors);
        puppet.add_between([body, tail], |point| 3.0 * point.distance(root), shape);
    }
}

fn add_wing(puppet: &mut Puppet, wing: Bone, side: f32) {
    for index in 0..14 {
        let (fan, is_covert) = ((index % 7) as f32 / 6.0, index >= 7);
        let (length, lift) = if is_covert { (0.55, 0.025) } else { (1.0, 0.0) };
        let root = vec3(0.2, 0.95 - 0.1 * fan, (0.25 + lift) * side);
        let reach = vec3(-0.66 + 0.14 * fan, -0.04 - 0.3 * fan, 0.0) * length;
        let path = [
            root,
            root + 0.5 * reach + Vec3::Z * (0.07 + 0.03 * fan) * side,
            root + reach + Vec3::Z * (0.02 + 3.0 * lift) * side,
        ];
        let colors = if is_covert { [RUST, GOLD.lerp(RUST, fan)] } else { [INDIGO, TEAL.lerp(RUST, fan)] };
        puppet.add(wing, feather(&path, Vec3::Y * side, 0.055, colors));
    }
}

fn add_leg(puppet: &mut Puppet, ground: Bone, body: Bone, side: f32) {
    let (knee, ankle) = (vec3(-0.04 + 0.04 * side, 0.32, 0.13 * side), vec3(0.02 + 0.08 * side, 0.025, 0.14 * side));
    let thigh = Shape::tube([8, 3], &[vec3(0.0, 0.62, 0.12 * side), knee], [0.15, 0.035]).fill(INDIGO);
    puppet.add_between([ground, body], |point| (point.y - 0.35) / 0.3, thigh);
    puppet.add(ground, Shape::rod(knee + Vec3::Y * 0.02, ankle, 0.024).fill(HORN));
    for (angle, length) in [(-0.6, 0.17), (0.0, 0.2), (0.6, 0.17), (PI, 0.09)] {
        let tip = ankle + Quat::from_rotation_y(angle) * vec3(length, -0.015, 0.0);
        puppet.add(ground, Shape::tube([5, 1], &[ankle, tip], [0.022, 0.008]).fill(HORN));
    }
}

/// Grain where it pecks, and tufts of grass around.
fn add_yard(puppet: &mut Puppet, ground: Bone) {
    let scatter = |index: u32, salt: f32| noise(vec3(7.3 * index as f32, salt, 0.37));
    for index in 0..22 {
        let at = vec3(0.85 + 0.35 * scatter(index, 1.3), 0.012, 0.35 * scatter(index, 5.7));
        puppet.add(ground, Shape::ball(5).scale([0.024, 0.014, 0.018]).at(at).fill(GOLD));
    }
    for (tuft, [x, z]) in
        [[-0.95, -0.3], [-0.6, 0.45], [0.55, -0.6], [1.15, -0.4], [-0.15, -0.7]].into_iter().enumerate()
    {
        for index in (0..9).map(|blade| 9 * tuft as u32 + blade) {
            let (root, outward) = (vec3(x, 0.0, z), Quat::from_rotation_y(2.4 * index as f32) * Vec3::X);
            let height = 0.27 + 0.16 * scatter(index, 9.1);
            let path = [0.0, 0.55, 1.0].map(|t: f32| root + outward * (0.03 + 0.17 * t * t) + Vec3::Y * height * t);
            puppet.add(
                ground,
                feather(&path, outward.cross(Vec3::Y), 0.018, [vec3(0.25, 0.42, 0.18), vec3(0.62, 0.7, 0.28)]),
            );
        }
    }
}
