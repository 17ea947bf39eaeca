//! Directions: which axis of a file points up, and where an azimuth and an elevation look from.

use glam::{EulerRot, Mat4, Quat, Vec3};
use serde::{Deserialize, Serialize};

/// The file's axis that points up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Up {
    #[default]
    Y,
    Z,
}

impl Up {
    pub fn upright(self, position: Vec3) -> Vec3 {
        if self == Self::Y { position } else { Vec3::new(position.x, position.z, -position.y) }
    }

    pub fn world_from_model(self) -> Mat4 {
        Mat4::from_mat3(glam::Mat3::from_cols(self.upright(Vec3::X), self.upright(Vec3::Y), self.upright(Vec3::Z)))
    }
}

/// Turns +Z to this direction, in an upright scene. Angles are in degrees.
pub fn rotation(azimuth: f32, elevation: f32) -> Quat {
    Quat::from_euler(EulerRot::YXZ, azimuth.rem_euclid(360.0).to_radians(), -elevation.to_radians(), 0.0)
}

/// The azimuth and the elevation of a direction, in degrees.
pub fn angles_of(direction: Vec3) -> [f32; 2] {
    [direction.x.atan2(direction.z), direction.y.atan2(direction.x.hypot(direction.z))].map(f32::to_degrees)
}
