//! All that decides how a scene is seen, apart from the moment and the picture's size.

use glam::{DAffine3, Vec3};
use painterly_assets::model::Pose;
use painterly_assets::survey::{Genre, Hull};
use painterly_assets::{Scene, Up};

use crate::{Backdrop, Environment, Light, Lighting, Matrices, Orbit, file_camera};

/// Wide enough to take in a room from its corner, in degrees.
const ROOM_FOV: f32 = 58.0;
/// For looking into a room through a missing wall.
const OPEN_ROOM_ELEVATION: f32 = 3.0;
/// What stands upright is seen from nearer its own height than what is laid out.
const STANDING_ELEVATION: f32 = 16.0;
/// The narrowest field of view that an orbit takes over from a file's camera.
const LEAST_FOV: f32 = 1.0;

/// What is not drawn, so that a file in layers can have what lies behind it. Unless the scene names a subject, that
/// is all its models.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Omitted {
    #[default]
    Nothing,
    Subject,
    SubjectAndShadow,
}

/// The camera, the light and the clip.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SceneView {
    /// Its `up` counts even while a camera of the file is in use.
    pub orbit: Orbit,
    /// One of the file's cameras, which then takes the orbit's place.
    pub camera: Option<usize>,
    pub lighting: Lighting,
    pub light: Light,
    /// Takes the place of `light`, and of the studio backdrop.
    pub environment: Option<Environment>,
    pub backdrop: Backdrop,
    /// It does not matter in a scene without clips.
    pub clip: usize,
    /// Models of the scene that are drawn in another place than it has them, as they are while one is dragged.
    pub shifts: Vec<(usize, DAffine3)>,
    pub omitted: Omitted,
}

impl SceneView {
    pub fn new(orbit: Orbit, lighting: Lighting) -> Self {
        Self {
            orbit,
            camera: None,
            lighting,
            light: Light::Daylight,
            environment: None,
            backdrop: Backdrop::Auto,
            clip: 0,
            shifts: Vec::new(),
            omitted: Omitted::Nothing,
        }
    }

    /// Puts the camera where it shows the most: the file's own, in a room, or else before the scene's front.
    /// With `fov`, a camera of the file is not used as it is, but gives its place. `hull` is what has to be in view.
    pub fn take_first_view(&mut self, scene: &Scene, hull: &Hull, fov: Option<f32>, size: [u32; 2]) {
        let up = self.orbit.up;
        self.orbit = Orbit::framing(scene, up);
        let room = scene.setting(up).room.as_ref();
        if let Some(room) = room.filter(|room| room.open_side.is_none()) {
            (self.orbit.fov, self.orbit.target) = (fov.unwrap_or(ROOM_FOV), room.target);
            self.orbit.look_from(room.eye, scene, size);
        } else {
            self.orbit.fov = fov.unwrap_or(self.orbit.fov);
            self.orbit.elevation = match (room, scene.setting(up).genre) {
                (Some(_), _) => OPEN_ROOM_ELEVATION,
                (None, Genre::Figure | Genre::Building) => STANDING_ELEVATION,
                (None, Genre::StillLife | Genre::Landscape) => self.orbit.elevation,
            };
            self.orbit.fill_picture(hull, scene, size);
        }
        self.camera = file_camera::first_useful(scene, up, size);
        if let Some(fov) = fov.filter(|_| self.camera.is_some()) {
            self.leave_file_camera(scene, 0.0, size);
            self.set_fov_in_place(fov, scene, size);
        }
    }

    /// Changes the orbit's field of view without moving the eye.
    fn set_fov_in_place(&mut self, fov: f32, scene: &Scene, size: [u32; 2]) {
        let distance = self.orbit.distance(scene, size);
        self.orbit.fov = fov;
        self.orbit.set_distance(distance, scene, size);
    }

    /// Makes the orbit show what the file's camera shows at this moment, but level, and hands over to it.
    pub fn leave_file_camera(&mut self, scene: &Scene, time: f64, size: [u32; 2]) {
        if self.camera.is_none() {
            return;
        }
        let Matrices { view_from_world, clip_from_view, distance } =
            self.matrices(scene, &scene.pose(self.clip, time), size);
        let slope = clip_from_view.y_axis.y.recip();
        self.orbit.fov = (2.0 * slope.atan()).to_degrees().max(LEAST_FOV);
        let own_distance = distance * slope / (0.5 * self.orbit.fov).to_radians().tan();
        let on_axis = |depth: f32| view_from_world.inverse().transform_point3(Vec3::NEG_Z * depth);
        self.orbit.target = on_axis(distance);
        self.orbit.look_from(on_axis(distance - own_distance), scene, size);
        self.camera = None;
    }

    /// Turns the camera and the sun together, so that the model seems to spin under a fixed light.
    pub fn spin(&mut self, degrees: f32) {
        for azimuth in [&mut self.orbit.azimuth, &mut self.lighting.sun[0]] {
            *azimuth = (*azimuth + degrees + 180.0).rem_euclid(360.0) - 180.0;
        }
    }

    /// Where the sun stands unless it is moved: as in the panorama, or else left of the first view.
    pub fn usual_sun(&self, scene: &Scene) -> [f32; 2] {
        let (mut first, size) = (self.clone(), [16, 9]);
        first.camera = self.camera.or_else(|| file_camera::first_useful(scene, self.orbit.up, size));
        first.orbit.azimuth = scene.setting(self.orbit.up).azimuth;
        first.leave_file_camera(scene, 0.0, size);
        self.environment.as_ref().map_or_else(|| self.light.sun_beside(first.orbit.azimuth), Environment::sun)
    }

    pub(crate) fn up(&self) -> Up {
        self.orbit.up
    }

    pub fn matrices(&self, scene: &Scene, pose: &Pose, size: [u32; 2]) -> Matrices {
        let camera = self.camera.and_then(|index| scene.cameras().get(index));
        let own = camera.and_then(|camera| file_camera::matrices(camera, scene, pose, self.up(), size));
        own.unwrap_or_else(|| self.orbit.matrices(scene, size))
    }
}
