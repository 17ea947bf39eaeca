//! The built-in lights. Each dome is drawn with its sun toward +Z, and is turned to wherever the sun is put.

use std::sync::{Arc, LazyLock};

use glam::Vec3;
use painterly_assets::model::{angles_of, rotation};

use super::dome::{Dome, Panorama};

const DOME_WIDTH: usize = 256;

pub(super) struct Preset {
    pub sun: Vec3,
    /// Lamps without shadows: each has its azimuth from the sun's, its elevation, and its light.
    pub fills: &'static [(f32, f32, Vec3)],
    pub dome: Arc<Dome>,
    /// Multiplies the backdrop's colours.
    pub tint: Vec3,
}

fn smoothstep(from: f32, to: f32, value: f32) -> f32 {
    let t = ((value - from) / (to - from)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

fn dome(light: impl Fn(Vec3) -> Vec3) -> Arc<Dome> {
    let panorama = Panorama::from_fn(DOME_WIDTH, light);
    Dome::new(&panorama, &panorama).into()
}

struct Outdoors {
    ground: Vec3,
    horizon: Vec3,
    zenith: Vec3,
    /// Added around the sun's side, which keeps form readable in the shade.
    glow: Vec3,
}

impl Outdoors {
    /// It has dark hills and some clouds. They hardly change the light, but metal needs something to mirror.
    fn light(&self, direction: Vec3) -> Vec3 {
        let around = direction.x.atan2(direction.z);
        let clouds = (3.0 * around + 5.0 * direction.y).sin() * (9.0 * direction.y + 2.0 * (2.0 * around).cos()).sin();
        let sky = self.horizon.lerp(self.zenith, smoothstep(0.0, 0.6, direction.y))
            * (1.0 + 0.5 * clouds * (1.0 - direction.y));
        let glow = self.glow * smoothstep(-0.2, 1.0, direction.z);
        let skyline = 0.05 + 0.05 * (5.0 * around).sin() * (2.0 * around + 1.0).cos();
        let land = self.ground * (1.0 - 0.8 * smoothstep(-0.45, 0.0, direction.y));
        land.lerp(sky + glow, smoothstep(skyline - 0.02, skyline + 0.02, direction.y))
    }
}

pub(super) static DAYLIGHT: LazyLock<Preset> = LazyLock::new(|| {
    let sky = Outdoors {
        ground: Vec3::new(0.52, 0.48, 0.44),
        horizon: Vec3::new(0.64, 0.67, 0.73),
        zenith: Vec3::new(0.39, 0.43, 0.53),
        glow: Vec3::new(0.24, 0.22, 0.19),
    };
    Preset {
        sun: Vec3::new(0.98, 0.89, 0.72),
        fills: &[],
        dome: dome(|direction| sky.light(direction)),
        tint: Vec3::ONE,
    }
});

pub(super) static EVENING: LazyLock<Preset> = LazyLock::new(|| {
    let sky = Outdoors {
        ground: Vec3::new(0.22, 0.17, 0.18),
        horizon: Vec3::new(0.34, 0.3, 0.46),
        zenith: Vec3::new(0.19, 0.24, 0.45),
        glow: Vec3::new(0.5, 0.22, 0.04),
    };
    let tint = Vec3::new(0.78, 0.56, 0.52);
    Preset { sun: Vec3::new(1.6, 0.88, 0.38), fills: &[], dome: dome(|direction| sky.light(direction)), tint }
});

pub(super) static OVERCAST: LazyLock<Preset> = LazyLock::new(|| {
    let sky = Outdoors {
        ground: Vec3::new(0.5, 0.49, 0.47),
        horizon: Vec3::new(0.78, 0.8, 0.83),
        zenith: Vec3::new(0.96, 0.98, 1.02),
        glow: Vec3::splat(0.1),
    };
    let tint = Vec3::new(0.9, 0.93, 0.96);
    Preset { sun: Vec3::splat(0.16), fills: &[], dome: dome(|direction| sky.light(direction)), tint }
});

pub(super) static STUDIO: LazyLock<Preset> = LazyLock::new(|| {
    const FILLS: &[(f32, f32, Vec3)] = &[(105.0, 12.0, Vec3::splat(0.16)), (-172.0, 28.0, Vec3::new(0.85, 0.9, 1.0))];
    /// Azimuth, elevation, half the width and half the height in degrees, and brightness.
    const SOFT_BOXES: [[f32; 5]; 4] = [
        [0.0, 35.0, 20.0, 16.0, 3.0],
        [105.0, 12.0, 8.0, 28.0, 1.8],
        [-172.0, 28.0, 7.0, 24.0, 3.0],
        [60.0, 80.0, 28.0, 12.0, 2.0],
    ];
    let room = |direction: Vec3| {
        let boxes = SOFT_BOXES.map(|[azimuth, elevation, half_width, half_height, brightness]| {
            let [across, up] = angles_of(rotation(azimuth, elevation).inverse() * direction);
            brightness * smoothstep(2.0, -2.0, (across.abs() - half_width).max(up.abs() - half_height))
        });
        Vec3::splat(0.12 + 0.18 * smoothstep(0.0, -0.5, direction.y) + boxes.iter().sum::<f32>())
    };
    Preset { sun: Vec3::new(0.86, 0.85, 0.82), fills: FILLS, dome: dome(room), tint: Vec3::splat(0.72) }
});
