//! The light on a scene, and what surrounds it.

use painterly_assets::{Scene, Up};

/// What lies behind the scene.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Background {
    /// A warm ground that fades into a cool backdrop.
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
        let azimuth = (scene.hull(up).best_azimuth - 55.0 + 180.0).rem_euclid(360.0) - 180.0;
        Self { sun: [azimuth, 40.0], ground: true, background: Background::Studio }
    }
}
