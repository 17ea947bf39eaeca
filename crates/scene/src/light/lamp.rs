//! One source of direct light, in world space.

use glam::{Vec3, Vec4};
use painterly_shaders::scene::uniforms::Lamp as LampUniforms;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Lamp {
    /// `None` for a sun.
    pub position: Option<Vec3>,
    /// The way that it shines.
    pub axis: Vec3,
    /// What a white surface that faces it shows, at a distance of 1.
    pub light: Vec3,
    /// The cosines of the angles from its axis at which it is at its brightest, and at which it is dark.
    pub cone: [f32; 2],
    /// Its own radius, which bounds the light right beside it.
    pub size: f32,
    pub range: f32,
}

impl Lamp {
    /// Cosines that no direction falls below.
    pub const ALL_AROUND: [f32; 2] = [-1.0, -2.0];
    pub const ENDLESS: f32 = 1e6;
    /// As many as the shader has room for.
    pub const MOST: usize = 1024;
    pub const TEXELS: usize = 4;

    pub fn sun(toward: Vec3, light: Vec3) -> Self {
        Self { position: None, axis: -toward, light, cone: Self::ALL_AROUND, size: 0.0, range: Self::ENDLESS }
    }

    /// The direction toward it from a point, and the light that arrives there. `arrival` in the shader does the same.
    pub fn arrival(&self, point: Vec3) -> (Vec3, Vec3) {
        let Some(position) = self.position else { return (-self.axis, self.light) };
        let (toward, distance) = (position - point).normalize_and_length();
        let in_cone = ((-toward.dot(self.axis) - self.cone[1]) / self.cone_width()).clamp(0.0, 1.0);
        let in_range = (1.0 - (distance / self.range).powi(4)).max(0.0);
        (toward, self.light * in_cone * in_range / (distance * distance + self.size * self.size))
    }

    fn cone_width(&self) -> f32 {
        (self.cone[0] - self.cone[1]).max(1e-3)
    }

    /// Its row of the shader's `lamp_table`.
    pub fn texels(&self) -> [Vec4; Self::TEXELS] {
        let LampUniforms { position, is_sun, axis, dark_cosine, light, cone_width, size, range } = self.uniforms();
        [
            position.extend(is_sun as f32),
            axis.extend(dark_cosine),
            light.extend(cone_width),
            Vec4::new(size, range, 0.0, 0.0),
        ]
    }

    pub fn uniforms(&self) -> LampUniforms {
        LampUniforms {
            position: self.position.unwrap_or_default(),
            is_sun: self.position.is_none().into(),
            axis: self.axis,
            dark_cosine: self.cone[1],
            light: self.light,
            cone_width: self.cone_width(),
            size: self.size,
            range: self.range,
        }
    }
}
