//! From a choice of light to the lamps and the dome that the shaders take.

use std::sync::Arc;

use glam::Vec3;
use painterly_assets::model::{luminance, rotation};
use painterly_assets::{Scene, Up};

use super::presets::{DAYLIGHT, EVENING, OVERCAST, Preset, STUDIO};
use super::{Dome, Environment, Lamp, Light};

/// A model darker than this gets more ambient light, as it would from a photographer, or its shade would be lost.
const USUAL_BRIGHTNESS: f32 = 0.2;
const MOST_FILL: f32 = 2.0;
/// The part of an overcast sky that stands in for the light that bounces around under a file's own lamps.
const BOUNCE: f32 = 0.42;

pub(crate) struct LightRig {
    /// At least one. The first casts shadows.
    pub lamps: Vec<Lamp>,
    pub dome: Arc<Dome>,
    /// How far the dome is turned about the up axis, in degrees.
    pub dome_azimuth: f32,
    pub dome_strength: f32,
    /// Multiplies the backdrop's colours.
    pub tint: Vec3,
    /// Whether its lamps are the file's, which stand where its walls expect them.
    pub is_own: bool,
}

impl LightRig {
    /// `sun` is an azimuth and an elevation. `own` are the file's lamps, if they are to be used.
    pub fn new(scene: &Scene, own: Vec<Lamp>, up: Up, light: Light, sun: [f32; 2]) -> Self {
        if !own.is_empty() {
            let dome = OVERCAST.dome.clone();
            return Self {
                lamps: own,
                dome,
                dome_azimuth: 0.0,
                dome_strength: BOUNCE,
                tint: STUDIO.tint,
                is_own: true,
            };
        }
        let preset: &Preset = match light {
            Light::Studio => &STUDIO,
            Light::Evening => &EVENING,
            Light::Overcast => &OVERCAST,
            Light::Daylight | Light::File | Light::Flat => &DAYLIGHT,
        };
        let key = [(0.0, sun[1], preset.sun)];
        let lamp = |&(azimuth, elevation, light): &(f32, f32, Vec3)| {
            Lamp::sun(rotation(sun[0] + azimuth, elevation) * Vec3::Z, light)
        };
        Self {
            lamps: key.iter().chain(preset.fills).map(lamp).collect(),
            dome: preset.dome.clone(),
            dome_azimuth: sun[0],
            dome_strength: (USUAL_BRIGHTNESS / luminance(scene.setting(up).color).max(1e-3))
                .sqrt()
                .clamp(1.0, MOST_FILL),
            tint: preset.tint,
            is_own: false,
        }
    }

    /// The panorama turns with its sun.
    pub fn of_environment(environment: &Environment, [azimuth, elevation]: [f32; 2]) -> Self {
        Self {
            lamps: vec![Lamp::sun(rotation(azimuth, elevation) * Vec3::Z, environment.sunlight)],
            dome: environment.dome.clone(),
            dome_azimuth: azimuth - environment.sun()[0],
            dome_strength: 1.0,
            tint: Vec3::ONE,
            is_own: false,
        }
    }
}
