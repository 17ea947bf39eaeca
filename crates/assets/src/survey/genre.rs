//! What kind of subject a model is, so that it gets a fitting setting. It goes by shape and colour alone.

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::Sample;
use super::plan::Plan;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Genre {
    /// A person, an animal or a machine that stands by itself.
    Figure,
    StillLife,
    Building,
    /// It brings some land of its own.
    Landscape,
}

/// Land or water lies in this lowest part of a scene, and makes up this much of what faces up there.
const LAND_HEIGHT: f32 = 0.35;
const LEAST_LAND: f32 = 0.4;
/// Of all the surface, this much of a building is upright walls at right angles to each other.
const LEAST_SQUARENESS: f32 = 0.2;
/// A tower is so many times as high as wide, and has its weight in this lowest part.
const TOWER_SHAPE: [f32; 2] = [1.2, 0.33];
/// A figure mirrors itself this well, or else is about as high as wide, and stands on this part of its outline at most.
const LEAST_SYMMETRY: f32 = 0.85;
const LEAST_HEIGHT: f32 = 0.6;
const MOST_FOOTING: f32 = 0.5;
const FOOT_HEIGHT: f32 = 0.08;

fn is_green_or_blue(sample: &Sample) -> bool {
    let Vec3 { x: red, y: green, z: blue } = sample.color;
    green > 0.97 * red && green.max(blue) > 1.8 * red.min(blue)
}

impl Genre {
    pub(super) fn of(plan: &Plan) -> Self {
        let (samples, height) = (plan.samples, plan.size.y / plan.size.x.max(plan.size.z));
        let footing = plan.cover(1, |sample| plan.place(sample).y < FOOT_HEIGHT) / plan.cover(1, |_| true).max(1e-3);
        let is_floor = |sample: &&Sample| sample.normal.y > 0.7 && plan.place(sample).y < LAND_HEIGHT;
        let floors = || samples.iter().filter(is_floor);
        let land = floors().filter(|sample| is_green_or_blue(sample)).count() as f32 / floors().count().max(1) as f32;
        // With their angles times four, walls at right angles add up, and those of a round thing cancel.
        let walls = samples.iter().filter(|sample| sample.normal.y.abs() < 0.1);
        let corners: Vec2 = walls.map(|sample| Vec2::from_angle(4.0 * sample.normal.xz().to_angle())).sum();
        let is_tower = height > TOWER_SHAPE[0] && plan.mean_place(|_| 1.0).y < TOWER_SHAPE[1];
        let is_grounded = footing > MOST_FOOTING;
        let is_mirrored = plan.symmetry(0).max(plan.symmetry(2)) > LEAST_SYMMETRY;

        if is_grounded && land > LEAST_LAND && height < 1.0 {
            Self::Landscape
        } else if is_grounded && (corners.length() > LEAST_SQUARENESS * samples.len() as f32 || is_tower) {
            Self::Building
        } else if !is_grounded && (is_mirrored || height > LEAST_HEIGHT) {
            Self::Figure
        } else {
            Self::StillLife
        }
    }
}
