//! What a renderer has stored beside a picture's colour. Each pass has a value for every pixel, row by row.

use glam::{Mat4, Vec2, Vec3};

#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Passes {
    pub geometry: Option<Geometry>,
    /// The way to where each pixel was in the frame before, in pixels, with y down.
    pub motion: Option<Vec<Vec2>>,
}

/// A depth buffer, and the camera that would have drawn it.
#[derive(Debug)]
#[non_exhaustive]
pub struct Geometry {
    pub view_from_world: Mat4,
    pub clip_from_view: Mat4,
    /// The distance to what lies in the middle of the picture.
    pub focus: f32,
    /// From 1 near the eye to 0 where there is nothing.
    pub depth: Vec<f32>,
    /// In the world.
    pub normals: Option<Vec<Vec3>>,
}
