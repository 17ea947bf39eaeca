//! What a user can choose about the light.

use painterly_assets::{Scene, Up};

use super::own;

/// What lies behind the scene.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Background {
    /// The view's [backdrop](crate::Backdrop).
    #[default]
    Studio,
    /// One sRGB colour, as it comes out of the default tone curve.
    Color([u8; 3]),
    /// Nothing but the scene's shadow.
    Transparent,
}

/// The light and the surroundings.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lighting {
    /// Azimuth and elevation, in degrees, as for the camera.
    pub sun: [f32; 2],
    /// Whether there is a ground under the scene to take its shadow.
    pub ground: bool,
    pub background: Background,
}

impl Lighting {
    /// The sun stands to the left of the scene's default view, as painters like it.
    pub fn for_scene(scene: &Scene, up: Up) -> Self {
        Self {
            sun: Light::Daylight.sun_beside(scene.setting(up).azimuth),
            ground: true,
            background: Background::Studio,
        }
    }
}

/// A kind of light.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Light {
    /// A slightly warm sun under a slightly cool sky.
    Daylight,
    /// A white key, a fill and a rim, in a dim room with soft boxes.
    Studio,
    /// A low orange sun, and blue shade.
    Evening,
    /// A bright grey sky, and faint shadows.
    Overcast,
    /// The file's own lamps and glowing surfaces.
    File,
    /// None: every surface shows its own colour.
    Flat,
}

impl Light {
    pub const ALL: &[Self] = &[Self::Daylight, Self::Studio, Self::Evening, Self::Overcast, Self::File, Self::Flat];

    pub fn name(self) -> &'static str {
        match self {
            Self::Daylight => "daylight",
            Self::Studio => "studio",
            Self::Evening => "evening",
            Self::Overcast => "overcast",
            Self::File => "file",
            Self::Flat => "flat",
        }
    }

    /// The one that suits a scene.
    pub fn for_scene(scene: &Scene, up: Up) -> Self {
        if scene.is_scan() {
            Self::Flat
        } else if own::lights_it_well(scene, up) {
            Self::File
        } else {
            Self::Daylight
        }
    }

    /// The sun's azimuth and elevation, for a view from this azimuth.
    pub(crate) fn sun_beside(self, view_azimuth: f32) -> [f32; 2] {
        let [to_the_left, elevation] = match self {
            Self::Evening => [70.0, 15.0],
            Self::Overcast => [40.0, 65.0],
            Self::Studio => [42.0, 38.0],
            Self::Daylight | Self::File | Self::Flat => [62.0, 40.0],
        };
        [(view_azimuth - to_the_left + 180.0).rem_euclid(360.0) - 180.0, elevation]
    }
}
