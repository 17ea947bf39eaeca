//! The orbiting camera. World space is model space, stood upright.

use glam::camera::rh::proj::directx::perspective_infinite_reverse;
use glam::{DVec3, Mat4, Quat, Vec2, Vec3};
use painterly_assets::model::{angles_of, rotation};
use painterly_assets::survey::Hull;
use painterly_assets::{Scene, Up};

const DEFAULT_ELEVATION: f32 = 22.0;
const DEFAULT_FOV: f32 = 30.0;

/// How much of the picture's width or height the framed scene may fill.
const FILL: f32 = 0.94;
const CLOSE_FILL: f32 = 0.92;

/// The near plane, as a part of the free space before the eye; and the least of that, as a part of the target's distance.
const NEAR: f32 = 0.01;
const LEAST_CLEARANCE: f32 = 0.02;
/// Nearer than this, an `f32` cannot tell the eye from the target.
const LEAST_DISTANCE: f32 = 1e-5;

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
        let (azimuth, target) = (scene.setting(up).azimuth, centre(scene.hull(up, 0)));
        Self { up, azimuth, elevation: DEFAULT_ELEVATION, fov: DEFAULT_FOV, zoom: 1.0, target }
    }

    pub fn rotation(&self) -> Quat {
        rotation(self.azimuth, self.elevation)
    }

    /// From the eye to the target, in a picture of this size.
    pub fn distance(&self, scene: &Scene, size: [u32; 2]) -> f32 {
        self.distance_to_fit(scene.hull(self.up, 0), size) / self.zoom
    }

    fn distance_to_fit(&self, hull: &Hull, [width, height]: [u32; 2]) -> f32 {
        let half_height = (0.5 * self.fov).to_radians().tan() * FILL;
        let half_view = Vec2::new(half_height * width.max(1) as f32 / height.max(1) as f32, half_height);
        let (view, centre) = (rotation(0.0, self.elevation).inverse(), centre(hull) - hull.centre);
        let needed = |point: Vec3| point.z + (point.truncate().abs() / half_view).max_element();
        hull.points().map(|point| needed(view * (point - centre))).fold(0.1, f32::max)
    }

    pub fn eye(&self, scene: &Scene, size: [u32; 2]) -> Vec3 {
        self.target + self.rotation() * Vec3::Z * self.distance(scene, size)
    }

    /// Moves the eye to a point in world space. The target stays.
    pub fn look_from(&mut self, eye: Vec3, scene: &Scene, size: [u32; 2]) {
        let offset = Some(eye - self.target).filter(|offset| offset.length() > LEAST_DISTANCE);
        let offset = offset.unwrap_or(Vec3::Z * LEAST_DISTANCE);
        [self.azimuth, self.elevation] = angles_of(offset);
        self.set_distance(offset.length(), scene, size);
    }

    pub fn set_distance(&mut self, distance: f32, scene: &Scene, size: [u32; 2]) {
        self.zoom = self.distance_to_fit(scene.hull(self.up, 0), size) / distance.max(LEAST_DISTANCE);
    }

    /// Frames another clip as the first is framed.
    pub fn make_room_for(&mut self, clip: usize, scene: &Scene, size: [u32; 2]) {
        let hull = scene.hull(self.up, clip);
        self.target = centre(hull);
        self.set_distance(self.distance_to_fit(hull, size) / self.zoom, scene, size);
    }

    /// Moves closer and aside until `hull` fills the picture from this one direction. Without it,
    /// the framing leaves room for the scene to turn.
    pub fn fill_picture(&mut self, hull: &Hull, scene: &Scene, size: [u32; 2]) {
        self.frame_points(&hull.extremes, CLOSE_FILL, scene, size);
    }

    /// The same for a hull that turns. The target stays on its axis.
    pub fn frame_turning(&mut self, hull: &Hull, fill: f32, scene: &Scene, size: [u32; 2]) {
        self.target = hull.centre;
        let points: Vec<Vec3> = hull.points().map(|point| hull.centre + rotation(self.azimuth, 0.0) * point).collect();
        self.frame_points(&points, fill, scene, size);
        let (eye, back) = (self.eye(scene, size), self.rotation() * Vec3::Z);
        let to_axis = (hull.centre - self.target).with_y(0.0).dot(back) / back.with_y(0.0).length_squared().max(0.01);
        self.target += back * to_axis;
        self.set_distance(eye.distance(self.target), scene, size);
    }

    /// Moves until the points fill this part of the picture's width or of its height, whichever is tighter.
    pub fn frame_points(&mut self, points: &[Vec3], fill: f32, scene: &Scene, size: [u32; 2]) {
        let half_height = (0.5 * self.fov).to_radians().tan() * fill;
        let half_view = Vec2::new(half_height * size[0].max(1) as f32 / size[1].max(1) as f32, half_height);
        let view = self.rotation().inverse();
        let points = || points.iter().map(|point| view * (*point - self.target));
        // The planes of the frustum, each pushed in until it touches the scene, meet at the eye.
        let reach = |sign: f32| points().map(|p| sign * p.truncate() + half_view * p.z).fold(Vec2::MIN, Vec2::max);
        let (shift, distance) =
            (0.5 * (reach(1.0) - reach(-1.0)), (0.5 * (reach(1.0) + reach(-1.0)) / half_view).max_element());
        let nearest = points().map(|point| point.z).fold(0.0, f32::max);
        self.zoom *= Self { zoom: 1.0, ..*self }.distance(scene, size) / distance.max(1.1 * nearest);
        self.target += self.rotation() * shift.extend(0.0);
    }

    pub fn matrices(&self, scene: &Scene, size: [u32; 2]) -> Matrices {
        let distance = self.distance(scene, size);
        let eye = self.target + self.rotation() * Vec3::Z * distance;
        // In a street, the ground is far nearer than what is looked at.
        let height = (eye.y - scene.hull(self.up, 0).floor).abs();
        let clearance = height.max(eye.length() - 1.0).clamp(LEAST_CLEARANCE * distance, distance);
        let aspect = size[0].max(1) as f32 / size[1].max(1) as f32;
        Matrices {
            view_from_world: Mat4::from_rotation_translation(self.rotation(), eye).inverse(),
            clip_from_view: perspective_infinite_reverse(self.fov.to_radians(), aspect, NEAR * clearance),
            distance,
        }
    }

    pub fn set_target_in_file_units(&mut self, scene: &Scene, target: [f64; 3]) {
        self.target = self.to_world(scene, target);
    }

    pub fn to_file_units(&self, scene: &Scene, point: Vec3) -> [f64; 3] {
        scene.subject().to_file_units(self.up.world_from_model().transpose().transform_point3(point).as_dvec3()).into()
    }

    /// From the file's units and axes.
    pub fn to_world(&self, scene: &Scene, point: [f64; 3]) -> Vec3 {
        let within_reach = scene.subject().normalise(point.into()).clamp(DVec3::splat(-1e4), DVec3::splat(1e4));
        self.up.upright(within_reach.as_vec3())
    }
}

/// The point on the axis that leaves as much room above the scene as below it, in the default view.
fn centre(hull: &Hull) -> Vec3 {
    let view = rotation(0.0, DEFAULT_ELEVATION).inverse();
    let slope = (0.5 * DEFAULT_FOV).to_radians().tan() * FILL;
    let reach =
        |sign: f32| hull.points().map(|point| view * point).map(|p| sign * p.y + slope * p.z).fold(f32::MIN, f32::max);
    hull.centre + Vec3::Y * 0.5 * (reach(1.0) - reach(-1.0)) / DEFAULT_ELEVATION.to_radians().cos()
}
