//! The ways to move a scene's camera.

use egui::Vec2;
use glam::{UVec2, Vec3};

use super::document::Document;

/// Nearer than this, in radii of the scene, zooming in pushes the pivot ahead instead of stalling before it.
const NEAREST_PIVOT: f32 = 0.02;

impl Document {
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
        let mut eye = Vec3::ZERO;
        self.steer(|orbit, scene| eye = orbit.eye(scene, size));
        self.turn(degrees, size);
        self.steer(|orbit, scene| orbit.target += eye - orbit.eye(scene, size));
    }

    /// `step` is to the right, up and back, in distances of the pivot, so that the pace suits a street and a teapot alike.
    pub fn fly(&mut self, step: Vec3, size: [u32; 2]) {
        self.steer(|orbit, scene| {
            let direction = orbit.rotation() * step.with_y(0.0) + Vec3::Y * step.y;
            orbit.target += direction * orbit.distance(scene, size).max(NEAREST_PIVOT);
        });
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
}
