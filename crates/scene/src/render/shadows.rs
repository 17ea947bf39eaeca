//! Aims the shadow maps. The first covers the whole subject, and so lasts while the camera orbits. When the
//! camera is close, up to three finer ones cover what is near it, as cascades do (Engel 2006).

use glam::camera::rh::proj::directx::{orthographic, perspective};
use glam::{Mat4, Quat, Vec2, Vec3};
use painterly_assets::model::{angles_of, rotation};
use painterly_assets::survey::Hull;

use crate::Matrices;
use crate::light::Lamp;

/// Shadows are meant to be soft, so the maps need not be fine.
pub(super) const MAP_SIZE: u32 = 1024;
pub(super) const MAP_COUNT: usize = 4;

/// Leaves room at the rim for the filter.
const MARGIN: f32 = 1.02;
/// The nearest ground in view is about so many times the eye's height away.
const NEAREST_IN_HEIGHTS: f32 = 4.0;
/// A map's radius, over that of the view where it is centred.
const SLACK: f32 = 1.3;
/// The finest map is at most so many halvings smaller than the first.
const MOST_HALVINGS: f32 = 10.0;
/// For a lamp inside the scene: the tangent of half its map's view, and its near plane.
const WIDEST_SLOPE: f32 = 3.0;
const LAMP_NEAR: f32 = 0.03;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct ShadowView {
    pub clip_from_world: Mat4,
    /// The width of a texel in world space, where clip space has a w of 1.
    pub texel_size: f32,
}

/// Turns −Z to this direction.
fn facing(direction: Vec3) -> Quat {
    let [azimuth, elevation] = angles_of(-direction);
    rotation(azimuth, elevation)
}

/// From the coarsest to the finest. They depend on the whole picture's camera, so all tiles get the same.
pub(super) fn views(key: &Lamp, hull: &Hull, camera: &Matrices) -> Vec<ShadowView> {
    if let Some(position) = key.position {
        return vec![from_lamp(key, position, hull)];
    }
    let world_from_view = camera.view_from_world.inverse();
    let slope = Vec2::new(camera.clip_from_view.x_axis.x, camera.clip_from_view.y_axis.y).recip().length() * SLACK;
    let height =
        (world_from_view.w_axis.y - hull.floor).abs().max(world_from_view.w_axis.truncate().length() - hull.radius);
    let nearest = camera.distance.min(NEAREST_IN_HEIGHTS * height);
    // Whole halvings, so that the texels hold still while the camera moves.
    let halvings = (hull.radius / (nearest * slope)).log2().floor().clamp(0.0, MOST_HALVINGS) as u32;
    let count = halvings.min(MAP_COUNT as u32 - 1);
    let finer = (1..=count).map(|index| {
        let radius = hull.radius / (1u32 << (halvings * index / count)) as f32;
        let depth = (radius / slope).min(camera.distance.max(radius));
        from_sun(key, world_from_view.transform_point3(Vec3::NEG_Z * depth), radius, hull)
    });
    std::iter::once(from_sun(key, hull.centre, hull.radius, hull)).chain(finer).collect()
}

fn from_sun(sun: &Lamp, centre: Vec3, radius: f32, hull: &Hull) -> ShadowView {
    let (view, radius, reach) = (facing(sun.axis).inverse(), MARGIN * radius, MARGIN * hull.radius);
    let texel_size = 2.0 * radius / MAP_SIZE as f32;
    let Vec3 { x, y, .. } = (view * centre / texel_size).round() * texel_size;
    let depth = -(view * hull.centre).z;
    let projection = orthographic(x - radius, x + radius, y - radius, y + radius, depth - reach, depth + reach);
    ShadowView { clip_from_world: projection * Mat4::from_quat(view), texel_size }
}

/// One view cannot go all around, so a lamp inside the scene casts shadows only along its axis, or downward.
fn from_lamp(lamp: &Lamp, position: Vec3, hull: &Hull) -> ShadowView {
    let (toward, distance) = (hull.centre - position).normalize_and_length();
    let reach = MARGIN * hull.radius;
    let fitting_slope = reach / (distance * distance - reach * reach).max(1e-12).sqrt();
    let (direction, slope) = match lamp.cone {
        _ if fitting_slope < WIDEST_SLOPE => (toward, fitting_slope),
        Lamp::ALL_AROUND => (Vec3::NEG_Y, WIDEST_SLOPE),
        [_, dark] => (lamp.axis, (MARGIN * dark.max(1e-3).acos().tan()).min(WIDEST_SLOPE)),
    };
    let projection =
        perspective(2.0 * slope.atan(), 1.0, (distance - reach).max(LAMP_NEAR), distance + reach + LAMP_NEAR);
    let view = Mat4::from_rotation_translation(facing(direction), position).inverse();
    ShadowView { clip_from_world: projection * view, texel_size: 2.0 * slope / MAP_SIZE as f32 }
}
