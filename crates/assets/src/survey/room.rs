//! Tells a room from a thing, and finds a place in it to stand.
//!
//! A room has a floor and at least three walls near the sides of its box, is mostly air, and has more to
//! see within than on its shell. A crate has the walls, but nothing inside; a drilled block is solid between its
//! holes; and a town has as good a wall in every street.

use glam::{Quat, Vec2, Vec3, Vec3Swizzles};

use super::Sample;
use super::glance::interest;
use super::plan::Plan;
use crate::model::{angles_of, rotation};

/// A wall is sought within this part of the box from each side, in slabs of this thickness.
const DEEPEST_WALL: f32 = 0.24;
const SLAB: f32 = 0.04;
/// Doors and windows leave a wall this much of its side at least.
const LEAST_WALL: f32 = 0.5;
/// The least part of the triangles that lies inside the walls, and the most part of the area.
const LEAST_CONTENTS: f32 = 0.3;
const MOST_CLUTTER: f32 = 0.7;
/// Across most of a room, less than this part of a slab is covered.
const MOST_PARTITION: f32 = 0.25;
/// From within a solid, more than this part of what is seen are the backs of faces.
const MOST_BACKS: f32 = 0.8;

/// A side without a wall is open if, within this depth, less than this part of it is covered. Curtains close it.
const DOORWAY_DEPTH: f32 = 0.12;
const MOST_IN_THE_WAY: f32 = 0.3;
/// The azimuth from which each side is seen, its axis, and whether it is the upper one on that.
const SIDES: [(f32, usize, bool); 4] = [(0.0, 2, true), (90.0, 0, true), (-90.0, 0, false), (180.0, 2, false)];

/// The places that are tried for the eye: this far from the middle toward the walls, and this high.
const EYE_OFFSET: f32 = 0.8;
const EYE_HEIGHT: f32 = 0.55;
const TARGET_HEIGHT: f32 = 0.33;
/// The tangents of half the view that places are judged by.
const HALF_VIEW: Vec2 = Vec2::new(0.95, 0.55);
/// Anything nearer than this part of the room's width is in the way.
const ELBOW_ROOM: f32 = 0.12;

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Room {
    /// About the up axis, in degrees: from the room's own axes to the upright scene's.
    pub azimuth: f32,
    /// The lower and upper corner of the space within the walls, along the room's own axes.
    pub inside: [Vec3; 2],
    /// For the lower and upper side along each axis, whether it has a wall.
    pub walls: [[bool; 3]; 2],
    /// The azimuth from which one can look in, if a wall is missing.
    pub open_side: Option<f32>,
    /// A good place within to look from, and what to look at, in the upright scene.
    pub eye: Vec3,
    pub target: Vec3,
}

/// The angle, up to 45° either way, by which the upright faces are turned from the axes.
fn angle_of_walls(samples: &[Sample]) -> f32 {
    // Four times the angle is the same for all four walls.
    let doubled = |direction: Vec2| direction.rotate(direction);
    let sum: Vec2 = samples.iter().map(|sample| doubled(doubled(sample.normal.zx()))).sum();
    let degrees = 0.25 * sum.to_angle().to_degrees();
    if degrees.abs() > 2.0 { degrees } else { 0.0 }
}

/// How far in, as a part of the box, the inner face of the wall on one side lies.
fn wall_depth(plan: &Plan, axis: usize, is_upper: bool) -> Option<f32> {
    let slab = |from: f32, to: f32| if is_upper { [1.0 - to, 1.0 - from] } else { [from, to] };
    let has_wall = |from: f32, to: f32| plan.flat_cover(axis, slab(from, to)) >= LEAST_WALL;
    // Most things have no wall at all, which one look shows.
    let steps = if has_wall(-SLAB, DEEPEST_WALL) { (2.0 * DEEPEST_WALL / SLAB) as u32 } else { 0 };
    let mut depths = (1..=steps).rev().map(|step| step as f32 * 0.5 * SLAB);
    // What stands in a room may well cover half of its floor.
    if axis == 1 && !is_upper {
        depths.rfind(|depth| has_wall(-SLAB, *depth))
    } else {
        depths.find(|depth| has_wall(depth - SLAB - 0.001, *depth)).map(|depth| depth - 0.25 * SLAB)
    }
}

impl Room {
    pub(super) fn find(upright: &[Sample]) -> Option<Self> {
        let azimuth = angle_of_walls(upright);
        let turn = Quat::from_rotation_y(azimuth.to_radians());
        let unturn = |sample: &Sample| Sample {
            position: turn.inverse() * sample.position,
            normal: turn.inverse() * sample.normal,
            ..*sample
        };
        let samples: Vec<Sample> = upright.iter().map(unturn).collect();
        let plan = Plan::new(&samples);
        let depths = [false, true].map(|is_upper| [0, 1, 2].map(|axis| wall_depth(&plan, axis, is_upper)));
        let walls = depths.map(|side| side.map(|depth| depth.is_some()));
        if !walls[0][1] || SIDES.iter().filter(|(_, axis, is_upper)| walls[usize::from(*is_upper)][*axis]).count() < 3 {
            return None;
        }

        let [lower, upper] = depths.map(|side| Vec3::from(side.map(Option::unwrap_or_default)));
        let inside = [plan.min + lower * plan.size, plan.min + (1.0 - upper) * plan.size];
        let is_inside =
            |sample: &&Sample| sample.position.cmpge(inside[0]).all() && sample.position.cmple(inside[1]).all();
        let triangles =
            |samples: &mut dyn Iterator<Item = &Sample>| samples.map(|sample| sample.density.min(1.0)).sum::<f32>();
        let contents = triangles(&mut samples.iter().filter(is_inside)) / triangles(&mut samples.iter());
        let clutter = samples.iter().filter(is_inside).count() as f32 / samples.len() as f32;
        if contents < LEAST_CONTENTS || clutter > MOST_CLUTTER || (!walls[1][1] && is_town(&plan)) {
            return None;
        }
        if is_solid(&samples, inside, is_inside) {
            return None;
        }
        let is_open = |axis: usize, is_upper: bool| {
            let is_near = |sample: &Sample| (plan.place(sample)[axis] - f32::from(is_upper)).abs() < DOORWAY_DEPTH;
            !walls[usize::from(is_upper)][axis] && plan.cover(axis, is_near) < MOST_IN_THE_WAY
        };
        let open_side =
            SIDES.iter().find(|(_, axis, is_upper)| is_open(*axis, *is_upper)).map(|(side, ..)| side + azimuth);
        let [eye, target] = best_view(&samples, inside).map(|point| turn * point);
        Some(Self { azimuth, inside, walls, open_side, eye, target })
    }
}

fn is_town(plan: &Plan) -> bool {
    let slabs = [0, 2].into_iter().flat_map(|axis| (2..8).map(move |tenth| (axis, 0.1 * tenth as f32)));
    slabs.filter(|(axis, from)| plan.flat_cover(*axis, [*from, from + 0.1]) > MOST_PARTITION).count() > 8
}

/// Whether both its shell and what is inside turn their backs on an eye within. A room's shell may, but not its things.
fn is_solid(samples: &[Sample], [min, max]: [Vec3; 2], is_inside: impl Fn(&&Sample) -> bool) -> bool {
    const STEPS: f32 = 3.0;
    // For the shell and for the inside, how many faces are seen, and how many of those from behind.
    let mut counts = [Vec2::ZERO; 2];
    for place in [[0.1, 0.1], [0.1, 0.9], [0.9, 0.1], [0.9, 0.9], [0.37, 0.5], [0.5, 0.63]] {
        let eye = min + (max - min) * Vec3::new(place[0], EYE_HEIGHT, place[1]);
        let mut nearest = [None::<(f32, &Sample)>; 7 * 7 * 7];
        for sample in samples {
            let toward = sample.position - eye;
            let cell = (STEPS * (toward / toward.abs().max_element() + 1.0) + 0.5).as_uvec3();
            let seen = &mut nearest[(cell.x * 49 + cell.y * 7 + cell.z) as usize];
            if seen.is_none_or(|(distance, _)| toward.length_squared() < distance) {
                *seen = Some((toward.length_squared(), sample));
            }
        }
        for (_, sample) in nearest.into_iter().flatten() {
            let is_back = sample.normal.dot(sample.position - eye) > 0.0;
            counts[usize::from(is_inside(&sample))] += Vec2::new(1.0, is_back.into());
        }
    }
    counts.iter().all(|count| count.y > MOST_BACKS * count.x)
}

/// From a corner or the middle of a wall, across the room.
fn best_view(samples: &[Sample], [min, max]: [Vec3; 2]) -> [Vec3; 2] {
    let (middle, size) = (min.midpoint(max), max - min);
    let elbow_room = ELBOW_ROOM * size.xz().min_element();
    let view_from = |[x, z]: [f32; 2]| {
        let offset = 0.5 * EYE_OFFSET * size * Vec3::new(x, 0.0, z);
        [(middle + offset).with_y(min.y + EYE_HEIGHT * size.y), middle.with_y(min.y + TARGET_HEIGHT * size.y)]
    };
    let score = |[eye, target]: [Vec3; 2]| {
        let [azimuth, elevation] = angles_of(eye - target);
        let view = rotation(azimuth, elevation).inverse();
        let project = |sample: &Sample| {
            let point = view * (sample.position - eye);
            (point.z < 0.0).then(|| (point.xy() / (-point.z * HALF_VIEW)).extend(-point.z))
        };
        let is_in_the_way = |point: &Vec3| point.z < elbow_room && point.xy().abs().max_element() < 1.0;
        interest(samples, project)
            / (1.0 + samples.iter().filter_map(project).filter(is_in_the_way).count() as f32 / 4.0)
    };
    let places = [[1.0, 1.0], [-1.0, 1.0], [1.0, -1.0], [-1.0, -1.0], [0.0, 1.0], [1.0, 0.0], [-1.0, 0.0], [0.0, -1.0]];
    let scored = places.map(view_from).map(|view| (score(view), view));
    scored.into_iter().rev().max_by(|a, b| a.0.total_cmp(&b.0)).map_or(scored[0].1, |(_, view)| view)
}
