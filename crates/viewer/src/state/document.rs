//! The scene or picture on show, and the way that it is looked at.

use std::path::PathBuf;

use egui::Vec2;
use glam::{UVec2, Vec3};
use painterly_assets::{Scene, Source};
use painterly_scene::{Lighting, Orbit};

use painterly_frames::{SceneView, Shot, ShotOptions};

pub(crate) struct Document {
    pub path: PathBuf,
    pub source: Source,
    /// `None` for a picture.
    pub view: Option<SceneView>,
    /// Until the camera is moved, it follows these as the window changes shape.
    framing: Option<ShotOptions>,
    /// For a picture: 1 fits it into its pane.
    pub zoom: f32,
    /// For a picture: the point in the middle of the pane, from 0 to 1.
    pub centre: Vec2,
}

impl Document {
    pub fn new(path: PathBuf, source: Source, options: &ShotOptions) -> Self {
        let view = options.shot_of(&source).view;
        Self { path, source, view, framing: Some(options.clone()), zoom: 1.0, centre: Vec2::splat(0.5) }
    }

    pub fn name(&self) -> String {
        let name = Source::builtin_name(&self.path).map(str::to_owned);
        name.unwrap_or_else(|| self.path.file_name().unwrap_or_default().to_string_lossy().into())
    }

    /// Takes the file's new content, and keeps the camera where it was in the file's units.
    pub fn reload(&mut self, source: Source, options: &ShotOptions) {
        match (&self.source, &source, &mut self.view) {
            (Source::Scene(old), Source::Scene(new), Some(view)) => {
                view.orbit.carry_over(old, new, ShotOptions::SCENE_SIZE);
                self.framing = self.framing.take().filter(|_| old.bounds() == new.bounds());
            }
            (Source::Picture(_), Source::Picture(_), _) => {}
            _ => *self = Self::new(self.path.clone(), source.clone(), options),
        }
        self.source = source;
    }

    pub fn fit(&mut self, size: [u32; 2]) {
        if let (Some(options), Source::Scene(scene), Some(view)) = (&self.framing, &self.source, &mut self.view) {
            view.orbit = options.view_of(scene, size).orbit;
        }
    }

    pub fn shot(&self, options: &ShotOptions, size: [u32; 2], time: f64) -> Shot {
        let mut shot = Shot::default();
        (shot.size, shot.view, shot.time) = (size, self.view, time);
        (shot.wrap, shot.mask) = (options.wrap && self.view.is_none(), options.mask.clone());
        shot
    }

    /// Options that spell out the present view.
    pub fn spelled_out(&self, options: &ShotOptions, size: [u32; 2], time: f64) -> ShotOptions {
        let mut spelled = ShotOptions::default();
        (spelled.time, spelled.mask) = (time, options.mask.clone());
        let (Source::Scene(scene), Some(SceneView { orbit, lighting, .. })) = (&self.source, self.view) else {
            spelled.wrap = options.wrap;
            return spelled;
        };
        [spelled.azimuth, spelled.elevation, spelled.fov, spelled.zoom] =
            [orbit.azimuth, orbit.elevation, orbit.fov, orbit.zoom].map(Some);
        (spelled.size, spelled.target, spelled.up) = (Some(size), Some(orbit.target_in_file_units(scene)), orbit.up);
        (spelled.sun, spelled.background, spelled.no_ground) =
            (Some(lighting.sun), lighting.background, !lighting.ground);
        spelled
    }

    /// Changes the camera, which from then on stays where it is put.
    pub fn steer(&mut self, change: impl FnOnce(&mut Orbit, &Scene)) {
        if let (Source::Scene(scene), Some(view)) = (&self.source, &mut self.view) {
            change(&mut view.orbit, scene);
            view.orbit.zoom = view.orbit.zoom.clamp(0.01, 1000.0);
            self.framing = None;
        }
    }

    pub fn turn(&mut self, degrees: Vec2, size: [u32; 2]) {
        self.steer(|orbit, scene| {
            let distance = orbit.distance(scene, size);
            orbit.azimuth = (orbit.azimuth + degrees.x + 180.0).rem_euclid(360.0) - 180.0;
            orbit.elevation = (orbit.elevation + degrees.y).clamp(-90.0, 90.0);
            // A zoom of 1 is another distance at another elevation.
            orbit.zoom *= orbit.distance(scene, size) / distance;
        });
    }

    /// `shift` is in heights of the frame.
    pub fn pan(&mut self, shift: Vec2, size: [u32; 2]) {
        self.steer(|orbit, scene| {
            let height = 2.0 * orbit.distance(scene, size) * (0.5 * orbit.fov).to_radians().tan();
            orbit.target += orbit.rotation() * Vec3::new(-shift.x, shift.y, 0.0) * height;
        });
    }

    /// `depth` is the pixel's distance along the view axis, over that of the present pivot.
    pub fn set_pivot(&mut self, pixel: [u32; 2], depth: f32, size: [u32; 2]) {
        self.steer(|orbit, scene| {
            let (pixel, frame) = (UVec2::from(pixel).as_vec2() + 0.5, UVec2::from(size).as_vec2());
            let across = (2.0 * pixel - frame) / frame.y * (0.5 * orbit.fov).to_radians().tan() * depth;
            let step = Vec3::new(across.x, -across.y, 1.0 - depth) * orbit.distance(scene, size);
            orbit.target = (orbit.target + orbit.rotation() * step).clamp_length_max(4.0);
        });
    }

    /// Shows it all, from the present direction or from this azimuth and elevation.
    pub fn frame_all(&mut self, direction: Option<[f32; 2]>, size: [u32; 2]) {
        (self.zoom, self.centre) = (1.0, Vec2::splat(0.5));
        self.steer(|orbit, scene| {
            let [azimuth, elevation] = direction.unwrap_or([orbit.azimuth, orbit.elevation]);
            *orbit = Orbit { azimuth, elevation, fov: orbit.fov, ..Orbit::framing(scene, orbit.up) };
            orbit.fill_picture(scene, size);
        });
    }

    /// Stands the scene on another axis, and starts again from its default view.
    pub fn set_up(&mut self, up: painterly_assets::Up) {
        if let (Source::Scene(scene), Some(view)) = (&self.source, &mut self.view) {
            view.lighting.sun = Lighting::for_scene(scene, up).sun;
            view.orbit = Orbit::framing(scene, up);
            self.framing.insert(ShotOptions::default()).up = up;
        }
    }

    /// Puts the camera on the scene's axis, with room for a whole turn.
    pub fn prepare_to_spin(&mut self) {
        self.steer(|orbit, scene| {
            let Orbit { azimuth, elevation, fov, .. } = *orbit;
            *orbit = Orbit { azimuth, elevation, fov, ..Orbit::framing(scene, orbit.up) };
        });
    }

    pub fn is_as_framed(&self) -> bool {
        self.framing.is_some()
    }
}
