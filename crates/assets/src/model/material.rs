//! What a surface is made of.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use glam::{Vec2, Vec3};

use super::texture::{self, Coverage, Texture};

#[derive(Clone, Debug)]
pub struct Map {
    pub path: PathBuf,
    pub texture: Arc<Texture>,
    pub scale: Vec2,
    pub offset: Vec2,
    pub clamp: bool,
    pub strength: f32,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Material {
    pub name: String,
    /// Linear, and multiplied by the texture.
    pub diffuse: [f32; 3],
    pub opacity: f32,
    /// The part of light that it mirrors when seen straight on.
    pub reflectance: Vec3,
    pub shininess: f32,
    pub emission: Vec3,
    /// Whether its illumination model is one of refraction, with no colour of its own.
    pub is_glass: bool,
    /// Diffuse, opacity, emission and normals.
    pub maps: [Option<Map>; 4],
}

impl Material {
    /// Where its diffuse texture was found.
    pub fn diffuse_texture(&self) -> Option<&Path> {
        self.maps[0].as_ref().map(|map| map.path.as_path())
    }

    /// The part of the light that it gives back, on the whole.
    pub fn brightness(&self) -> f32 {
        let mean =
            self.maps[0].as_ref().and_then(|map| map.texture.levels.last()).map_or([255; 4], |level| level[(0, 0)].0);
        let texture = Vec3::from([0, 1, 2].map(|channel| texture::srgb_decode(f32::from(mean[channel]) / 255.0)));
        (Vec3::from(self.diffuse) * texture).dot(Vec3::new(0.2126, 0.7152, 0.0722))
    }

    pub fn drawn_opacity(&self) -> f32 {
        if self.is_glass { self.opacity.min(0.3) } else { self.opacity }
    }

    pub fn coverage(&self) -> Coverage {
        let own = if self.drawn_opacity() < 1.0 { Coverage::Translucent } else { Coverage::Opaque };
        self.maps[..2].iter().flatten().map(|map| map.texture.coverage).fold(own, Coverage::max)
    }
}
