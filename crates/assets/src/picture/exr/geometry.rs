//! Turns a renderer's distances, positions and normals into a depth buffer with a camera.

use glam::{DMat3, DMat4, DVec2, DVec3, DVec4, Vec3};

use super::camera::{Camera, from_rows};
use super::fit::{self, Sighting};
use crate::picture::passes::Geometry;

/// Renderers give the background a distance of 0, or one beyond this.
const FURTHEST: f32 = 1e9;
/// About so many pixels are looked at to find the camera.
const SAMPLES: usize = 2000;
/// The subject is taken to lie within about this part of the way from the picture's middle to its border.
const FOCUS_RADIUS: f64 = 0.25;
/// The near plane, as a part of the distance to the subject.
const NEAR_PLANE: f64 = 1e-3;

/// A pass that the file lacks is empty.
pub(super) struct Rendered {
    pub size: [u32; 2],
    pub distances: Vec<f32>,
    pub positions: Vec<Vec3>,
    pub normals: Vec<Vec3>,
    pub is_z_up: bool,
}

impl Rendered {
    fn pixel_count(&self) -> usize {
        self.distances.len().max(self.positions.len())
    }

    fn is_surface(&self, pixel: usize) -> bool {
        let position = self.positions.get(pixel);
        let is_ahead = self.distances.get(pixel).map(|distance| *distance > 0.0 && *distance < FURTHEST);
        let is_placed = position.is_none_or(|position| position.abs().cmplt(Vec3::splat(FURTHEST)).all());
        is_placed && is_ahead.unwrap_or(position.is_some_and(|position| *position != Vec3::ZERO))
    }

    fn place_of(&self, pixel: usize) -> DVec2 {
        let [width, height] = self.size.map(|side| side as usize);
        let centre = DVec2::new((pixel % width) as f64, (pixel / width) as f64) + 0.5;
        (centre / DVec2::new(width as f64, height as f64) - 0.5) * DVec2::new(2.0, -2.0)
    }

    /// Pixels that show a surface, spread over all that do.
    fn samples(&self) -> Vec<usize> {
        let surfaces = || (0..self.pixel_count()).filter(|pixel| self.is_surface(*pixel));
        // A step that divides the width would see only a few columns.
        let is_aslant = |step: &usize| *step == 1 || !(self.size[0] as usize).is_multiple_of(*step);
        surfaces().step_by((surfaces().count() / SAMPLES + 1..).find(is_aslant).unwrap_or(1)).collect()
    }

    /// `stated` is asked only if the positions give no camera. `None` if no pixel shows a surface.
    pub fn into_geometry(
        mut self,
        stated: impl FnOnce() -> Result<Option<Camera>, String>,
        warnings: &mut Vec<String>,
    ) -> Option<Geometry> {
        let samples = self.samples();
        let sighting = |&pixel: &usize| {
            Some(Sighting { point: self.positions.get(pixel)?.as_dvec3(), place: self.place_of(pixel) })
        };
        let sightings: Vec<Sighting> = samples.iter().filter_map(sighting).collect();
        let fitted = fit::camera(&sightings, self.size);
        if fitted.is_none() && !sightings.is_empty() {
            warnings.push(
                "its positions fit no camera, so they are not used; render them as 32-bit floats, with a plain lens"
                    .into(),
            );
        }
        if let Some(camera) = fitted {
            // Some renderers' distances run along each ray, but positions leave no doubt.
            let distance =
                |pixel| if self.is_surface(pixel) { camera.distance_to(self.positions[pixel].as_dvec3()) } else { 0.0 };
            self.distances = (0..self.pixel_count()).map(|pixel| distance(pixel) as f32).collect();
        }
        self.positions = Vec::new();
        let focus = self.focus()?;
        let stated = fitted.or_else(|| {
            let warn = |problem| warnings.push(format!("{problem}, so its camera is guessed"));
            stated().map_err(warn).ok().flatten()
        });
        if stated.is_none() {
            let turn = self.view_from_normals(&samples).as_mat3();
            self.normals.iter_mut().for_each(|normal| *normal = turn * *normal);
            self.is_z_up = false;
        }
        let camera = stated.unwrap_or(Camera::usual(self.size));
        Some(self.seen_by(camera, focus))
    }

    /// A mean, rather than one pixel's distance, so that it does not jump from frame to frame.
    fn focus(&self) -> Option<f64> {
        let weighted = (0..self.pixel_count()).filter(|pixel| self.is_surface(*pixel)).map(|pixel| {
            let weight = (-self.place_of(pixel).length_squared() / (FOCUS_RADIUS * FOCUS_RADIUS)).exp();
            DVec2::new(self.distances[pixel].ln().into(), 1.0) * weight
        });
        let sum: DVec2 = weighted.sum();
        Some((sum.x / sum.y).exp()).filter(|focus| (1e-9..FURTHEST.into()).contains(focus))
    }

    /// The turn with which the file's normals best agree with the slopes of its depth, as a usual camera sees them.
    fn view_from_normals(&self, samples: &[usize]) -> DMat3 {
        let (camera, width) = (Camera::usual(self.size), self.size[0] as usize);
        let point = |pixel: usize| {
            self.is_surface(pixel).then(|| camera.point_at(self.place_of(pixel), self.distances[pixel].into()))
        };
        let agreement = |&pixel: &usize| {
            let here = point(pixel)?;
            let in_view = (point(pixel + width)? - here).cross(point(pixel + 1)? - here).try_normalize()?;
            let in_world = self.normals.get(pixel)?.as_dvec3().try_normalize()?;
            Some(DMat3::from_cols(in_view * in_world.x, in_view * in_world.y, in_view * in_world.z))
        };
        // The nearest rotation, by Higham's iteration. The identity settles what one flat wall leaves open.
        let mut turn = samples.iter().filter_map(agreement).sum::<DMat3>() + DMat3::IDENTITY;
        for _ in 0..32 {
            turn = (turn + turn.inverse().transpose()) * 0.5;
        }
        if turn.is_finite() { turn } else { DMat3::IDENTITY }
    }

    fn seen_by(self, camera: Camera, focus: f64) -> Geometry {
        let surfaces = (0..self.pixel_count()).filter(|pixel| self.is_surface(*pixel));
        let furthest = surfaces.map(|pixel| f64::from(self.distances[pixel])).fold(focus, f64::max);
        let [x, y, w] = [0, 1, 3].map(|row| camera.clip_from_view.row(row));
        let z = if camera.is_perspective() {
            NEAR_PLANE * focus * DVec4::W
        } else {
            DVec4::W + DVec4::Z / (2.0 * furthest)
        };
        let stored = |pixel: usize| {
            let point = DVec4::new(0.0, 0.0, -f64::from(self.distances[pixel]), 1.0);
            if self.is_surface(pixel) { (z.dot(point) / w.dot(point)).clamp(0.0, 1.0) as f32 } else { 0.0 }
        };
        // Strokes take y to be up.
        let upright = if self.is_z_up { DMat3::from_cols(DVec3::X, DVec3::NEG_Z, DVec3::Y) } else { DMat3::IDENTITY };
        let has_normals = self.normals.iter().any(|normal| *normal != Vec3::ZERO);
        Geometry {
            view_from_world: (camera.view_from_world * DMat4::from_mat3(upright.transpose())).as_mat4(),
            clip_from_view: from_rows([x, y, z, w]).as_mat4(),
            focus: focus as f32,
            depth: (0..self.pixel_count()).map(stored).collect(),
            normals: has_normals.then(|| self.normals.iter().map(|normal| upright.as_mat3() * *normal).collect()),
        }
    }
}
