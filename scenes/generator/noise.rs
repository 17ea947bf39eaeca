//! Seeded randomness, and colour helpers.

use glam::{IVec3, Vec3};

fn hash(cell: IVec3) -> f32 {
    let mut bits = cell
        .as_uvec3()
        .wrapping_mul([0x9e37_79b1, 0x85eb_ca77, 0xc2b2_ae3d].into())
        .to_array()
        .into_iter()
        .fold(7, u32::wrapping_add);
    bits = (bits ^ (bits >> 16)).wrapping_mul(0x7feb_352d);
    bits = (bits ^ (bits >> 15)).wrapping_mul(0x846c_a68b);
    (bits >> 8) as f32 / (1 << 24) as f32
}

/// A fixed value in 0…1.
pub fn random(index: usize, salt: i32) -> f32 {
    hash(IVec3::new(index as i32, salt, 77))
}

/// A fixed point in the cube of −1…1.
pub fn scatter(index: usize, salt: i32) -> Vec3 {
    Vec3::from([0, 1, 2].map(|axis| hash(IVec3::new(index as i32, salt, axis)))) * 2.0 - 1.0
}

/// Value noise in −1…1, with features about one unit wide.
pub fn noise(point: Vec3) -> f32 {
    let (cell, t) = (point.floor().as_ivec3(), (point - point.floor()).map(|t| ramp(0.0, 1.0, t)));
    let corners = (0..8).map(|corner| IVec3::new(corner & 1, corner >> 1 & 1, corner >> 2));
    corners
        .map(|corner| (2.0 * hash(cell + corner) - 1.0) * (1.0 - (corner.as_vec3() - t).abs()).element_product())
        .sum()
}

pub fn cloudy(point: Vec3) -> f32 {
    noise(point) + 0.5 * noise(point * 2.1 + 5.0) + 0.25 * noise(point * 4.3 + 11.0)
}

/// Eases from 0 at `from` to 1 at `to`.
pub fn ramp(from: f32, to: f32, value: f32) -> f32 {
    let t = ((value - from) / (to - from)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// 1 within `half_width` of `centre`, with a soft edge.
pub fn band(centre: f32, half_width: f32, value: f32) -> f32 {
    ramp(1.2 * half_width, 0.8 * half_width, (value - centre).abs())
}

/// An sRGB colour from `0xrrggbb`.
pub fn rgb(hex: u32) -> Vec3 {
    Vec3::from([16, 8, 0].map(|shift| (hex >> shift & 255) as f32 / 255.0))
}

pub fn blend(from: u32, to: u32, amount: f32) -> Vec3 {
    rgb(from).lerp(rgb(to), amount.clamp(0.0, 1.0))
}
