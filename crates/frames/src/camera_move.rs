//! A camera's keys, and where it is between them.

use std::ops::RangeInclusive;

use glam::DVec3;
use painterly_assets::{Scene, Up};
use painterly_scene::Orbit;
use serde::{Deserialize, Serialize};

use crate::{Error, parse};

/// A camera in the file's own units, which no change to the automatic framing can move.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Viewpoint {
    pub eye: [f64; 3],
    pub target: [f64; 3],
    pub fov: f32,
}

impl Viewpoint {
    /// Straight above its target, an eye would not say which way the picture is turned.
    pub const STEEPEST: f32 = 89.9;

    pub fn of(mut orbit: Orbit, scene: &Scene, size: [u32; 2]) -> Self {
        let distance = orbit.distance(scene, size);
        orbit.elevation = orbit.elevation.clamp(-Self::STEEPEST, Self::STEEPEST);
        let eye = orbit.target + orbit.rotation() * glam::Vec3::Z * distance;
        let [eye, target] = [eye, orbit.target].map(|point| rounded(orbit.to_file_units(scene, point), scene));
        Self { eye, target, fov: orbit.fov }
    }
}

/// To a millionth of the scene's size, since people read these numbers.
pub fn rounded(point: [f64; 3], scene: &Scene) -> [f64; 3] {
    let decimals = (6.0 - scene.subject().radius().log10().floor()).max(0.0) as usize;
    point.map(|number| format!("{number:.decimals$}").parse().map_or(number, |short: f64| short + 0.0))
}

/// How the camera passes a key.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Ease {
    /// In a curve. At the first and the last key it starts and stops gently.
    #[default]
    Smooth,
    /// It slows to a stop.
    Stop,
    /// At full speed, with a corner.
    Linear,
}

impl Ease {
    pub const ALL: [Self; 3] = [Self::Smooth, Self::Stop, Self::Linear];

    pub fn name(self) -> &'static str {
        ["smooth", "stop", "linear"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Key {
    /// In seconds.
    pub time: f64,
    #[serde(flatten)]
    pub viewpoint: Viewpoint,
    #[serde(default)]
    pub ease: Ease,
}

/// The pivot's three coordinates, the azimuth, the elevation, the logarithm of the distance, and the field of view.
type Channels = [f64; 7];

/// Keys in the order of their times.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CameraMove(Vec<Key>);

impl CameraMove {
    pub const MAX_KEYS: usize = 10_000;
    pub const MAX_SECONDS: f64 = 36_000.0;
    /// Times nearer than this, in seconds, are those of one key.
    const SAME_TIME: f64 = 1e-3;

    pub fn new(mut keys: Vec<Key>) -> Result<Self, Error> {
        if keys.len() > Self::MAX_KEYS {
            return Err(Error::Usage(format!("there are more than the limit of {}", Self::MAX_KEYS)));
        }
        for Key { time, viewpoint, .. } in &keys {
            let wrong = |part, error| Error::Usage(format!("for the {part} of the key at {time} s, {error}"));
            parse::number_within(&time.to_string(), 0.0, Self::MAX_SECONDS).map_err(|error| wrong("time", error))?;
            parse::fov(&viewpoint.fov.to_string()).map_err(|error| wrong("fov", error))?;
            if !DVec3::from(viewpoint.eye).distance(viewpoint.target.into()).is_normal() {
                return Err(wrong("eye", Error::usage("give a point apart from the target")));
            }
        }
        keys.sort_by(|a, b| a.time.total_cmp(&b.time));
        match keys.array_windows().find(|[a, b]| b.time - a.time < Self::SAME_TIME) {
            Some([first, _]) => Err(Error::Usage(format!("two are at {} s; move or remove one", first.time))),
            None => Ok(Self(keys)),
        }
    }

    pub fn keys(&self) -> &[Key] {
        &self.0
    }

    pub fn key_at(&self, time: f64) -> Option<&Key> {
        self.0.iter().find(|key| (key.time - time).abs() < Self::SAME_TIME)
    }

    /// In place of any at its time.
    pub fn set(&mut self, key: Key) {
        self.remove(key.time);
        self.0.insert(self.0.partition_point(|other| other.time < key.time), key);
    }

    pub fn remove(&mut self, time: f64) {
        self.0.retain(|key| (key.time - time).abs() >= Self::SAME_TIME);
    }

    /// The times of the first and the last key, if there are two.
    pub fn span(&self) -> Option<RangeInclusive<f64>> {
        if let [first, .., last] = &self.0[..] { Some(first.time..=last.time) } else { None }
    }

    /// Before the first key and after the last, the camera stands still.
    pub fn at(&self, time: f64, up: Up) -> Option<Viewpoint> {
        let next = self.0.partition_point(|key| key.time <= time);
        if next == 0 || next == self.0.len() {
            return self.0.get(next.saturating_sub(1)).map(|key| key.viewpoint);
        }
        let (pivot, upright) = (self.pivot(), up.world_from_model().as_dmat4());
        let mut azimuth = 0.0;
        let channels_of = |Key { viewpoint, .. }: &Key| -> Channels {
            let (eye, target) = (DVec3::from(viewpoint.eye), DVec3::from(viewpoint.target));
            let (place, back) = (eye.lerp(target, pivot), upright.transform_vector3(eye - target));
            // The short way round.
            azimuth += (back.x.atan2(back.z).to_degrees() - azimuth + 180.0_f64).rem_euclid(360.0) - 180.0;
            let elevation = back.y.atan2(back.x.hypot(back.z)).to_degrees();
            [place.x, place.y, place.z, azimuth, elevation, back.length().ln(), viewpoint.fov.into()]
        };
        let channels: Vec<Channels> = self.0.iter().map(channels_of).collect();
        let [x, y, z, azimuth, elevation, distance, fov] =
            std::array::from_fn(|channel| self.between(next, time, |key| channels[key][channel]));
        let ((sin, cos), (rise, run)) = (azimuth.to_radians().sin_cos(), elevation.to_radians().sin_cos());
        let back = upright.transpose().transform_vector3(DVec3::new(sin * run, rise, cos * run)) * distance.exp();
        let eye = DVec3::new(x, y, z) + back * pivot;
        Some(Viewpoint { eye: eye.into(), target: (eye - back).into(), fov: fov as f32 })
    }

    /// The point of the line of sight that moves least, from 0 at the eye to 1 at the target. The camera turns about
    /// it, so that a pan keeps its eye still, and an orbit goes round its subject and not through it.
    fn pivot(&self) -> f64 {
        let (mut along, mut squares) = (0.0, 0.0);
        for [from, to] in self.0.array_windows().map(|pair| pair.map(|key| key.viewpoint)) {
            let of_eye = DVec3::from(to.eye) - DVec3::from(from.eye);
            let apart = of_eye - (DVec3::from(to.target) - DVec3::from(from.target));
            (along, squares) = (along + of_eye.dot(apart), squares + apart.length_squared());
        }
        if squares > 0.0 { (along / squares).clamp(0.0, 1.0) } else { 1.0 }
    }

    /// A cubic Hermite curve up to the key `next`. Its slopes are harmonic means, so it never overshoots a key
    /// (Fritsch and Butland, 1984).
    fn between(&self, next: usize, time: f64, value: impl Fn(usize) -> f64) -> f64 {
        let keys = &self.0;
        let slope_to = |end: usize| (value(end) - value(end - 1)) / (keys[end].time - keys[end - 1].time);
        let slope_at = |key: usize| match keys[key].ease {
            Ease::Linear => slope_to(next),
            Ease::Smooth if (1..keys.len() - 1).contains(&key) && slope_to(key) * slope_to(key + 1) > 0.0 => {
                2.0 / (slope_to(key).recip() + slope_to(key + 1).recip())
            }
            Ease::Smooth | Ease::Stop => 0.0,
        };
        let length = keys[next].time - keys[next - 1].time;
        let t = (time - keys[next - 1].time) / length;
        let bend = length * t * (1.0 - t) * (slope_at(next - 1) * (1.0 - t) - slope_at(next) * t);
        value(next - 1) + (value(next) - value(next - 1)) * t * t * (3.0 - 2.0 * t) + bend
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keyed(ease: Ease, views: &[([f64; 3], [f64; 3])]) -> CameraMove {
        let key =
            |(index, &(eye, target))| Key { time: index as f64, viewpoint: Viewpoint { eye, target, fov: 30.0 }, ease };
        CameraMove::new(views.iter().enumerate().map(key).collect()).unwrap()
    }

    fn eye_at(keys: &CameraMove, time: f64, up: Up) -> DVec3 {
        keys.at(time, up).unwrap().eye.into()
    }

    #[test]
    fn an_orbit_keeps_its_distance_the_short_way_round_and_a_pan_keeps_its_eye() {
        let orbit = keyed(Ease::Smooth, &[([3.0, 0.0, -4.0], [0.0; 3]), ([-3.0, 0.0, -4.0], [0.0; 3])]);
        assert!(eye_at(&orbit, 0.5, Up::Y).abs_diff_eq(DVec3::new(0.0, 0.0, -5.0), 1e-9));
        let about_z = keyed(Ease::Smooth, &[([3.0, 4.0, 1.0], [0.0; 3]), ([-3.0, 4.0, 1.0], [0.0; 3])]);
        assert!(eye_at(&about_z, 0.5, Up::Z).abs_diff_eq(DVec3::new(0.0, 5.0, 1.0), 1e-9));
        let pan = keyed(Ease::Smooth, &[([1.0; 3], [9.0, 0.0, 0.0]), ([1.0; 3], [0.0, 2.0, 7.0])]);
        assert!(eye_at(&pan, 0.3, Up::Y).abs_diff_eq(DVec3::ONE, 1e-9));
    }

    #[test]
    fn each_ease_has_its_speed_at_a_key_and_equal_keys_hold_still() {
        let truck = [0.0, 1.0, 4.0, 4.0].map(|x| ([x, 0.0, 5.0], [x, 0.0, 0.0]));
        for (ease, expected) in [(Ease::Smooth, [0.0, 1.5]), (Ease::Stop, [0.0, 0.0]), (Ease::Linear, [1.0, 3.0])] {
            let keys = keyed(ease, &truck);
            let x_at = |time: f64| eye_at(&keys, time, Up::Y).x;
            for (time, expected) in [0.0, 1.0].into_iter().zip(expected) {
                assert!(((x_at(time + 1e-6) - x_at(time)) / 1e-6 - expected).abs() < 1e-3, "{ease:?} at {time}");
            }
            assert!([-1.0, 1.0, 2.5, 9.0].map(|time| (x_at(time) * 1e6).round() / 1e6) == [0.0, 1.0, 4.0, 4.0]);
        }
    }
}
