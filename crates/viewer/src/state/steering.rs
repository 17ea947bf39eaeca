//! The ways to move a scene's camera.

use egui::Vec2;
use glam::{UVec2, Vec3};
use painterly_assets::{Scene, Up};
use painterly_frames::Viewpoint;
use painterly_scene::Orbit;

use super::document::Document;

/// As the flag `--zoom` has it.
const LEAST_ZOOM: f32 = 0.001;
/// Nearer than this, in radii of the scene, zooming in pushes the pivot ahead instead of stalling before it.
const NEAREST_PIVOT: f32 = 0.02;

impl Document {
    /// Changes the camera, which from then on stays where it is put. It carries on from a file's camera, or from a key.
    pub fn steer(&mut self, change: impl FnOnce(&mut Orbit, &Scene)) {
        let (Some(scene), Some(view), (time, size)) = (self.source.scene(), &mut self.view, self.shown_at) else {
            return;
        };
        view.leave_file_camera(scene, time, size);
        change(&mut view.orbit, scene);
        view.orbit.zoom = view.orbit.zoom.max(LEAST_ZOOM);
        self.setup.options.set_viewpoint(Viewpoint::of(view.orbit, scene, size));
        self.setup.options.up = Some(view.orbit.up);
        self.refresh();
    }

    /// Shows it all, from the present direction or from this azimuth and elevation.
    pub fn frame_all(&mut self, direction: Option<[f32; 2]>) {
        self.fit_in_pane();
        let (clip, size) = (self.view.as_ref().map_or(0, |view| view.clip), self.shown_at.1);
        self.steer(|orbit, scene| {
            let [azimuth, elevation] = direction.unwrap_or([orbit.azimuth, orbit.elevation]);
            *orbit = Orbit { azimuth, elevation, fov: orbit.fov, ..Orbit::framing(scene, orbit.up) };
            orbit.fill_picture(scene.hull(orbit.up, clip), scene, size);
        });
    }

    /// Stands a lone model on another axis, and starts again from its default view.
    pub fn set_up(&mut self, up: Up) {
        let options = &mut self.setup.options;
        options.free_camera();
        (options.up, options.sun, options.ground, self.setup.models[0].placement) = (Some(up), None, None, None);
    }

    /// Leaves a file's camera. One that has not been moved goes onto the scene's axis, with room for a whole turn.
    pub fn stand_for_turning(&mut self) {
        let (clip, size) = (self.view.as_ref().map_or(0, |view| view.clip), self.shown_at.1);
        let options = &self.setup.options;
        let is_as_framed = options.eye.is_none() && options.target.is_none() && options.keys.keys().is_empty();
        self.steer(|orbit, scene| {
            if is_as_framed {
                let Orbit { azimuth, elevation, fov, .. } = *orbit;
                *orbit = Orbit { azimuth, elevation, fov, ..Orbit::framing(scene, orbit.up) };
                orbit.make_room_for(clip, scene, size);
            }
        });
    }

    /// Turns the camera and the sun together.
    pub fn spin(&mut self, degrees: f32) {
        let Some(view) = &mut self.view else { return };
        view.spin(degrees);
        self.setup.options.sun = Some(view.lighting.sun);
        self.steer(|_, _| ());
    }

    /// Moves the eye along the ray through `point`, which is in heights of the frame from its middle.
    pub fn zoom_toward(&mut self, point: Vec2, factor: f32, size: [u32; 2]) {
        self.steer(|orbit, scene| {
            let (distance, slope) = (orbit.distance(scene, size), 2.0 * (0.5 * orbit.fov).to_radians().tan());
            let step = distance.max(NEAREST_PIVOT) * (1.0 - factor.recip());
            let new_distance = (distance - step).max(NEAREST_PIVOT.min(distance));
            let shift = Vec3::new(point.x * slope * step, -point.y * slope * step, distance - step - new_distance);
            orbit.target += orbit.rotation() * shift;
            orbit.set_distance(new_distance, scene, size);
        });
    }

    /// Turns the camera about its eye.
    pub fn look_around(&mut self, degrees: Vec2, size: [u32; 2]) {
        self.steer(|orbit, scene| {
            let eye = orbit.eye(scene, size);
            turn(orbit, scene, degrees, size);
            orbit.target += eye - orbit.eye(scene, size);
        });
    }

    /// `step` is to the right, up and back, in distances of the pivot, so that the pace suits a street and a teapot alike.
    pub fn fly(&mut self, step: Vec3, size: [u32; 2]) {
        self.steer(|orbit, scene| {
            let direction = orbit.rotation() * step.with_y(0.0) + Vec3::Y * step.y;
            orbit.target += direction * orbit.distance(scene, size).max(NEAREST_PIVOT);
        });
    }

    pub fn turn(&mut self, degrees: Vec2, size: [u32; 2]) {
        self.steer(|orbit, scene| turn(orbit, scene, degrees, size));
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
}

fn turn(orbit: &mut Orbit, scene: &Scene, degrees: Vec2, size: [u32; 2]) {
    let distance = orbit.distance(scene, size);
    orbit.azimuth += degrees.x;
    orbit.elevation = (orbit.elevation + degrees.y).clamp(-Viewpoint::STEEPEST, Viewpoint::STEEPEST);
    // A zoom of 1 is another distance at another elevation.
    orbit.set_distance(distance, scene, size);
}
