//! The host's camera. Its depth convention is worked out from the matrices, so the host need not name it.

use glam::{DMat4, DVec4, Mat4};
use painterly_shaders::graph::uniforms::Camera as CameraUniforms;

use crate::Error;

/// The camera that drew a depth texture. Any convention works (standard, reversed or infinite
/// depth, perspective or orthographic, either handedness), as long as the projection maps depth
/// to wgpu's 0…1 and pixels where nothing was drawn hold the far value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    view_from_world: Mat4,
    clip_from_view: Mat4,
    focus: Option<f32>,
}

impl Camera {
    /// Takes the view and projection matrices by columns, as glam's `to_cols_array_2d` gives them.
    /// For a tile, they are those of the whole picture.
    pub fn new(view_from_world: [[f32; 4]; 4], clip_from_view: [[f32; 4]; 4]) -> Self {
        Self {
            view_from_world: Mat4::from_cols_array_2d(&view_from_world),
            clip_from_view: Mat4::from_cols_array_2d(&clip_from_view),
            focus: None,
        }
    }

    /// The distance to the subject, in world units. What lies well behind it is painted more broadly. Where
    /// `kuwahara.depth_scale` is in use, the radius has its nominal value at this distance, or at 10 if it is not set.
    /// Anything but a positive number is ignored.
    #[must_use]
    pub fn focus(mut self, distance: f32) -> Self {
        if distance.is_finite() && distance > 0.0 {
            self.focus = Some(distance);
        }
        self
    }

    /// From this camera's view to the picture that `other` takes.
    pub(crate) fn into_clip_of(self, other: Self) -> Mat4 {
        let other_view = other.view_from_world.as_dmat4() * self.view_from_world.as_dmat4().inverse();
        (other.clip_from_view.as_dmat4() * other_view).as_mat4()
    }

    pub(crate) fn uniforms(&self) -> Result<CameraUniforms, Error> {
        let (view, projection) = (self.view_from_world.as_dmat4(), self.clip_from_view.as_dmat4());
        // A perspective matrix in the view's place means that the two were swapped, or given by rows.
        if view.row(3).truncate().abs().max_element() > 1e-4 {
            return Err(Error::Camera);
        }
        let invert = |matrix: DMat4| {
            let inverse = matrix.determinant().is_normal().then(|| matrix.inverse());
            inverse.filter(|inverse| inverse.as_mat4().is_finite()).ok_or(Error::Camera)
        };
        let view_from_clip = invert(projection)?;
        let z_at = |depth: f64| {
            let point = view_from_clip * DVec4::new(0.0, 0.0, depth, 1.0);
            point.z / point.w
        };
        // A perspective camera looks where w grows. An orthographic one may have its near plane
        // behind it, so its far end is the one further from the eye.
        let is_perspective = projection.z_axis.w != 0.0;
        let forward = if is_perspective { projection.z_axis.w } else { z_at(0.0) + z_at(1.0) };
        let forward = if forward > 1e-6 * (z_at(0.25) - z_at(0.75)).abs().min(1.0) { 1.0 } else { -1.0 };
        let is_reversed = forward * z_at(0.25) > forward * z_at(0.75);
        Ok(CameraUniforms {
            view_from_world: self.view_from_world,
            world_from_view: invert(view)?.as_mat4(),
            clip_from_view: self.clip_from_view,
            view_from_clip: view_from_clip.as_mat4(),
            forward: forward as f32,
            far_depth: if is_reversed { 0.0 } else { 1.0 },
            focus: self.focus.unwrap_or(10.0),
            has_focus: self.focus.is_some().into(),
        })
    }
}
