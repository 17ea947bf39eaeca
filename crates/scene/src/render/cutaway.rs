//! Opens a room like a doll's house: the walls that stand between it and an eye or a sun are not drawn.

use glam::{BVec3, Quat, Vec3};
use painterly_assets::survey::Room;

const FAR: f32 = 1e30;

/// The box that is drawn, along the room's own axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Cutaway {
    pub azimuth: f32,
    pub kept: [Vec3; 2],
}

impl Cutaway {
    pub const NONE: Self = Self { azimuth: 0.0, kept: [Vec3::splat(-FAR), Vec3::splat(FAR)] };

    pub fn for_eye(room: Option<&Room>, eye: Vec3) -> Self {
        let Some(room) = room else { return Self::NONE };
        let (eye, [min, max]) = (Quat::from_rotation_y(-room.azimuth.to_radians()) * eye, room.inside);
        let [lower, upper] = room.walls.map(BVec3::from);
        let is_cuttable = BVec3::new(true, false, true);
        let kept = [
            Vec3::select(lower & eye.cmplt(min) & is_cuttable, min, Self::NONE.kept[0]),
            Vec3::select(upper & eye.cmpgt(max), max, Self::NONE.kept[1]),
        ];
        if kept == Self::NONE.kept { Self::NONE } else { Self { azimuth: room.azimuth, kept } }
    }

    pub fn for_sun(room: Option<&Room>, toward: Vec3) -> Self {
        Self::for_eye(room, toward * 1e3)
    }
}
