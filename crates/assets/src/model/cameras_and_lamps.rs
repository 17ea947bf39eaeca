//! A file's own cameras and lamps. Each hangs on a node, and points along that node's −Z.

use glam::Vec3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lens {
    /// With its vertical field of view, in radians.
    Perspective(f32),
    /// With half the height that it sees, in the file's units.
    Orthographic(f64),
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Camera {
    pub name: String,
    /// Programs show the node's name more often than the camera's own.
    pub node_name: String,
    pub node: usize,
    pub lens: Lens,
    /// Width over height, if the file says.
    pub aspect: Option<f32>,
    /// In the file's units.
    pub near: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LampKind {
    Sun,
    Point,
    /// The angles from its axis, in radians, at which it starts to fade and at which it is dark.
    Spot([f32; 2]),
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Lamp {
    pub node: usize,
    pub kind: LampKind,
    /// Its colour times its strength: lux for a sun, and candela for the others.
    pub light: Vec3,
    /// In the file's units.
    pub range: Option<f64>,
}

impl Lamp {
    /// For a model at another scale, which it lights as brightly as before.
    pub(crate) fn scaled(&self, scale: f64) -> Self {
        let gain = if self.kind == LampKind::Sun { 1.0 } else { (scale * scale) as f32 };
        Self { light: self.light * gain, range: self.range.map(|range| range * scale), ..*self }
    }
}
