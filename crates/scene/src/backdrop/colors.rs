//! The colours of a set, chosen in Oklab (Ottosson 2020) to set the subject off.

use glam::{Mat3, Vec2, Vec3, Vec3Swizzles};

use painterly_assets::survey::Setting;

use super::Set;

const CONES_FROM_RGB: Mat3 =
    Mat3::from_cols_array(&[0.41222, 0.2119, 0.0883, 0.53633, 0.6807, 0.28172, 0.05145, 0.1074, 0.62998]);
const LAB_FROM_CONES: Mat3 =
    Mat3::from_cols_array(&[0.21045, 1.978, 0.0259, 0.79362, -2.42859, 0.78277, -0.00407, 0.45059, -0.80868]);

/// A subject with no hue of its own is taken to be this warm.
const LEAST_HUE: Vec2 = Vec2::new(0.004, 0.012);

/// Linear light.
pub(crate) struct Colors {
    pub ground: Vec3,
    /// What stands behind the ground: its light part and its dark part.
    pub light: Vec3,
    pub dark: Vec3,
}

fn light_of(lightness: f32, hue: Vec2) -> Vec3 {
    let cones = LAB_FROM_CONES.inverse() * Vec3::new(lightness, hue.x, hue.y);
    (CONES_FROM_RGB.inverse() * (cones * cones * cones)).max(Vec3::ZERO)
}

fn ramp(from: f32, to: f32, value: f32) -> f32 {
    ((value - from) / (to - from)).clamp(0.0, 1.0)
}

impl Colors {
    pub fn of(set: Set, setting: &Setting) -> Self {
        let lab = LAB_FROM_CONES * (CONES_FROM_RGB * setting.color).map(f32::cbrt);
        match set {
            Set::Wall | Set::Table => Self::indoors(lab, set == Set::Table),
            Set::Meadow | Set::Sky => Self::outdoors(lab, set == Set::Meadow),
            Set::Haze => Self::haze(lab),
            Set::Washes | Set::Paper => Self::washes(lab, Set::suiting(setting)),
        }
    }

    /// The wall is umber behind a grey, green behind a red, slate behind a yellow, russet behind a green, and ochre
    /// behind a blue. It is light behind a dark subject.
    fn indoors(subject: Vec3, is_table: bool) -> Self {
        const UMBER: Vec2 = Vec2::new(0.009, 0.026);
        const LINEN: Vec2 = Vec2::new(0.005, 0.028);
        let answer = -(subject.yz() * Vec2::new(0.35, 0.5)).clamp_length_max(0.035);
        let (hue, dusk) = (UMBER + answer, ramp(0.5, 0.34, subject.x));
        let ground = if is_table { 0.73 } else { 0.71 };
        Self {
            ground: light_of(ground, LINEN + 0.2 * answer),
            light: light_of(0.65 + 0.1 * dusk, hue + Vec2::new(-0.005, 0.008)),
            dark: light_of(0.3 + 0.2 * dusk, hue),
        }
    }

    /// The sky is deeper behind a light subject. The grass is dry behind a green one.
    fn outdoors(subject: Vec3, is_grass: bool) -> Self {
        let (paleness, greenness) = (ramp(0.55, 0.8, subject.x), ramp(0.0, -0.04, subject.y));
        let grass = Vec2::new(-0.026, 0.06).lerp(Vec2::new(0.004, 0.058), greenness);
        Self {
            ground: if is_grass { light_of(0.64, grass) } else { light_of(0.52, Vec2::new(-0.026, -0.016)) },
            light: light_of(0.91 - 0.06 * paleness, Vec2::new(0.002, 0.028)),
            dark: light_of(0.66 - 0.14 * paleness, Vec2::new(-0.02, -0.048)),
        }
    }

    /// Outdoors they are sky and grass. Indoors they are cool behind a warm subject and warm behind a cool one, with an
    /// echo of its own colour. They are dark behind a white subject, which would vanish, and light behind a dark one.
    fn washes(subject: Vec3, suiting: Set) -> Self {
        const SIENNA: Vec2 = Vec2::new(0.05, 0.085);
        const OCHRE: Vec2 = Vec2::new(0.008, 0.085);
        const INDIGO: Vec2 = Vec2::new(-0.004, -0.058);
        const CERULEAN: Vec2 = Vec2::new(-0.014, -0.048);
        const SAP_GREEN: Vec2 = Vec2::new(-0.018, 0.05);
        const VIRIDIAN: Vec2 = Vec2::new(-0.05, -0.01);
        let (hue, dusk) = (subject.yz(), ramp(0.6, 0.35, subject.x));
        let darkest = 0.43 + 0.2 * dusk;
        if matches!(suiting, Set::Meadow | Set::Sky) {
            let ground = if suiting == Set::Sky { VIRIDIAN } else { SAP_GREEN.lerp(OCHRE, ramp(0.0, -0.04, hue.x)) };
            let (light, dark) = (light_of(0.74, CERULEAN), light_of(darkest, INDIGO));
            return Self { ground: light_of(0.72, ground), light, dark };
        }
        let (warm, cool) =
            (SIENNA.lerp(OCHRE, dusk), INDIGO.lerp(VIRIDIAN, 0.5 * ramp(0.5, 1.0, hue.normalize_or_zero().x)));
        let answer = if hue.dot(SIENNA.normalize()) > 0.03 { cool } else { warm };
        let echo = (0.6 * hue + 0.35 * (warm + cool - answer)).clamp_length_max(0.05);
        Self {
            ground: light_of(0.77, echo),
            light: light_of(0.72, 0.75 * answer),
            dark: light_of(darkest, 0.85 * answer),
        }
    }

    /// The ground takes a little of the subject's hue, and the distance a little of the opposite one. Both are light
    /// behind a dark subject, and darker behind a light one.
    fn haze(subject: Vec3) -> Self {
        const CONTRAST: f32 = 0.25;
        /// Green and magenta walls flatter nothing, so both hues keep only this much of that axis.
        const RED_GREEN_SHARE: f32 = 0.25;
        const SAND: Vec2 = Vec2::new(0.003, 0.018);
        const AWAY_FROM_VIOLET: Vec2 = Vec2::new(-0.011, 0.0);
        let lightness =
            if subject.x > 0.72 { (subject.x - CONTRAST).max(0.67) } else { (subject.x + CONTRAST).clamp(0.74, 0.86) };
        let hue = (subject.yz() + LEAST_HUE).normalize_or(Vec2::Y) * Vec2::new(RED_GREEN_SHARE, 1.0);
        let opposite = -hue * 0.038 + AWAY_FROM_VIOLET;
        Self {
            ground: light_of(lightness + 0.05, SAND + hue * 0.028),
            light: light_of(lightness - 0.02, opposite),
            dark: light_of(lightness - 0.12, 1.6 * opposite),
        }
    }
}
