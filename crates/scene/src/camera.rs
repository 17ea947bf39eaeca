//! The orbiting camera. World space is the scene stood upright, in a sphere of radius 1.

use glam::camera::rh::proj::directx::perspective_infinite_reverse;
use glam::{DVec3, Mat4, Quat, Vec2, Vec3};
use painterly_assets::model::rotation;
use painterly_assets::{Scene, Up};

const DEFAULT_ELEVATION: f32 = 22.0;
const DEFAULT_FOV: f32 = 30.0;

/// How much of the picture's width or height the framed scene may fill.
const FILL: f32 = 0.94;
const CLOSE_FILL: f32 = 0.87;

/// A camera for the whole picture. Depth is reversed and infinite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Matrices {
    pub view_from_world: Mat4,
    pub clip_from_view: Mat4,
    /// From the eye to the target.
    pub distance: f32,
}

/// Where the camera is. Angles are in degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Orbit {
    pub up: Up,
    /// 0 looks from +Z, and 90 from +X.
    pub azimuth: f32,
    pub elevation: f32,
    /// Vertical.
    pub fov: f32,
    /// At 1 the scene just fits; at 2 the camera is half as far.
    pub zoom: f32,
    /// In world space.
    pub target: Vec3,
}

impl Orbit {
    /// The three-quarter view that frames the scene.
    pub fn framing(scene: &Scene, up: Up) -> Self {
        let azimuth = scene.hull(up).best_azimuth;
        Self { up, azimuth, elevation: DEFAULT_ELEVATION, fov: DEFAULT_FOV, zoom: 1.0, target: centre(scene, up) }
    }

    pub fn rotation(&self) -> Quat {
        rotation(self.azimuth, self.elevation)
    }

    /// From the eye to the target, in a picture of this size.
    pub fn distance(&self, scene: &Scene, [width, height]: [u32; 2]) -> f32 {
        let half_height = (0.5 * self.fov).to_radians().tan() * FILL;
        let half_view = Vec2::new(half_height * width.max(1) as f32 / height.max(1) as f32, half_height);
        let (view, centre) = (rotation(0.0, self.elevation).inverse(), centre(scene, self.up));
        let needed = |point: Vec3| point.z + (point.truncate().abs() / half_view).max_element();
        scene.hull(self.up).points().map(|point| needed(view * (point - centre))).fold(0.1, f32::max) / self.zoom
    }

    /// Moves closer and aside until the scene fills the picture from this one direction. Without it,
    /// the framing leaves room for the scene to turn.
    pub fn fill_picture(&mut self, scene: &Scene, size: [u32; 2]) {
        let half_height = (0.5 * self.fov).to_radians().tan() * CLOSE_FILL;
        let half_view = Vec2::new(half_height * size[0].max(1) as f32 / size[1].max(1) as f32, half_height);
        let view = self.rotation().inverse();
        let points = || scene.hull(self.up).extremes.iter().map(|point| view * (*point - self.target));
        // The planes of the frustum, each pushed in until it touches the scene, meet at the eye.
        let reach = |sign: f32| points().map(|p| sign * p.truncate() + half_view * p.z).fold(Vec2::MIN, Vec2::max);
        let (shift, distance) =
            (0.5 * (reach(1.0) - reach(-1.0)), (0.5 * (reach(1.0) + reach(-1.0)) / half_view).max_element());
        let nearest = points().map(|point| point.z).fold(0.0, f32::max);
        self.zoom *= Self { zoom: 1.0, ..*self }.distance(scene, size) / distance.max(nearest + 0.1);
        self.target += self.rotation() * shift.extend(0.0);
    }

    pub fn matrices(&self, scene: &Scene, size: [u32; 2]) -> Matrices {
        let distance = self.distance(scene, size);
        let eye = self.target + self.rotation() * Vec3::Z * distance;
        let aspect = size[0].max(1) as f32 / size[1].max(1) as f32;
        Matrices {
            view_from_world: Mat4::from_rotation_translation(self.rotation(), eye).inverse(),
            clip_from_view: perspective_infinite_reverse(self.fov.to_radians(), aspect, 0.01 * distance),
            distance,
        }
    }

    /// Keeps the eye where it is in the file's units, when the file has changed from `old` to `new`.
    pub fn carry_over(&mut self, old: &Scene, new: &Scene, size: [u32; 2]) {
        let distance = f64::from(self.distance(old, size)) * old.bounds().radius() / new.bounds().radius();
        self.set_target_in_file_units(new, self.target_in_file_units(old));
        self.zoom = (f64::from(self.zoom * self.distance(new, size)) / distance).clamp(0.01, 1000.0) as f32;
    }

    pub fn target_in_file_units(&self, scene: &Scene) -> [f64; 3] {
        scene
            .bounds()
            .to_file_units(self.up.world_from_model().transpose().transform_point3(self.target).as_dvec3())
            .into()
    }

    pub fn set_target_in_file_units(&mut self, scene: &Scene, target: [f64; 3]) {
        let within_reach = scene.bounds().normalise(target.into()).clamp(DVec3::splat(-1e4), DVec3::splat(1e4));
        self.target = self.up.upright(within_reach.as_vec3());
    }
}

/// The point on the axis that leaves as much room above the scene as below it, in the default view.
fn centre(scene: &Scene, up: Up) -> Vec3 {
    let view = rotation(0.0, DEFAULT_ELEVATION).inverse();
    let slope = (0.5 * DEFAULT_FOV).to_radians().tan() * FILL;
    let reach = |sign: f32| {
        scene.hull(up).points().map(|point| view * point).map(|p| sign * p.y + slope * p.z).fold(f32::MIN, f32::max)
    };
    Vec3::Y * 0.5 * (reach(1.0) - reach(-1.0)) / DEFAULT_ELEVATION.to_radians().cos()
}
