//! What a surface is made of. Every format's materials are put in glTF's terms.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use glam::{Affine2, Vec2, Vec3, Vec4};

use super::dials::Dials;
use super::pixel_art::is_pixel_art;
use super::texture::{Coverage, Role, Texture};

/// What a texture does beyond its edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wrap {
    Repeat,
    Mirror,
    Clamp,
}

/// A texture, and the way that it lies on a surface.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Map {
    /// `None` if the picture is inside the scene's file.
    pub path: Option<PathBuf>,
    pub texture: Arc<Texture>,
    /// From UVs to the picture, whose top left corner is 0 and whose bottom right is 1.
    pub transform: Affine2,
    pub uses_second_uvs: bool,
    pub wrap: [Wrap; 2],
    /// Whether texels are shown as squares, as pixel art wants.
    pub is_crisp: bool,
    /// For normals, occlusion and opacity.
    pub strength: f32,
}

impl Map {
    /// With v running up, as in OBJ and PLY.
    pub(crate) fn upright(path: PathBuf, texture: Arc<Texture>) -> Self {
        let transform = Affine2::from_cols(Vec2::X, Vec2::NEG_Y, Vec2::Y);
        let (path, wrap) = (Some(path), [Wrap::Repeat; 2]);
        let is_crisp = texture.role != Role::Normal && is_pixel_art(&texture.levels[0]);
        Self { path, texture, transform, uses_second_uvs: false, wrap, is_crisp, strength: 1.0 }
    }

    /// Its linear colour near `uv`, roughly.
    pub(crate) fn color_near(&self, uv: Vec2) -> Vec4 {
        let place = self.transform.transform_point2(uv);
        self.texture.color_near(place - place.floor())
    }
}

/// What a map gives. Each multiplies the material's own value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Slot {
    Diffuse,
    Opacity,
    Emission,
    Normal,
    /// Roughness in green, and metal in blue.
    Finish,
    /// Reflectance in the colour, and one less roughness in alpha.
    Gloss,
    /// In red.
    Occlusion,
}

impl Slot {
    /// With the scene's own textures, these fill all 16 units of WebGL2.
    pub const COUNT: usize = 7;
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Material {
    pub name: String,
    /// Linear, and multiplied by the texture.
    pub diffuse: [f32; 3],
    pub opacity: f32,
    pub metallic: f32,
    pub roughness: f32,
    /// The part of light that it mirrors when seen straight on, where it is not metal.
    pub reflectance: Vec3,
    pub emission: Vec3,
    pub coverage: Coverage,
    /// The alpha below which a cut-out has a hole.
    pub cutoff: f32,
    /// The part of what lies behind that shows through, as through glass.
    pub transmission: f32,
    /// How far what shows through takes on its colour.
    pub filtering: f32,
    /// The colour of a nap, as on velvet, which shows most at a slant.
    pub sheen: Vec3,
    pub sheen_roughness: f32,
    pub is_unlit: bool,
    pub is_single_sided: bool,
    /// In a composition, a material has a copy for each set of dials that it is painted with.
    pub dials: Dials,
    /// By [`Slot`].
    pub(crate) maps: [Option<Map>; Slot::COUNT],
}

impl Material {
    /// Clear glass is drawn with this opacity, so that a painting still shows it.
    pub(crate) const GLASS_OPACITY: f32 = 0.3;

    /// Matte, and nearly white.
    pub(crate) fn plain(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            diffuse: [0.8; 3],
            opacity: 1.0,
            metallic: 0.0,
            roughness: 0.6,
            reflectance: Vec3::splat(0.04),
            emission: Vec3::ZERO,
            coverage: Coverage::Opaque,
            cutoff: 0.5,
            transmission: 0.0,
            filtering: 0.0,
            sheen: Vec3::ZERO,
            sheen_roughness: 0.0,
            is_unlit: false,
            is_single_sided: false,
            dials: Dials::default(),
            maps: Default::default(),
        }
    }

    pub fn map(&self, slot: Slot) -> Option<&Map> {
        self.maps[slot as usize].as_ref()
    }

    /// In the order of the slots.
    pub fn maps(&self) -> impl Iterator<Item = Option<&Map>> {
        self.maps.iter().map(Option::as_ref)
    }

    pub(crate) fn set_map(&mut self, slot: Slot, map: Option<Map>) {
        self.maps[slot as usize] = map;
    }

    /// Where its diffuse texture was found.
    pub fn diffuse_texture(&self) -> Option<&Path> {
        self.map(Slot::Diffuse)?.path.as_deref()
    }

    pub fn drawn_opacity(&self) -> f32 {
        self.opacity.min(1.0 - (1.0 - Self::GLASS_OPACITY) * self.transmission)
    }

    /// What its sheen adds to the colour of a round thing, roughly.
    pub fn mean_sheen(&self) -> Vec3 {
        0.15 * self.sheen
    }

    /// Whether it is glass that may colour what lies behind it.
    pub fn filters(&self) -> bool {
        self.filtering > 0.0 && (self.diffuse != [1.0; 3] || self.map(Slot::Diffuse).is_some())
    }

    /// Its colour with its opacity, and its emission, near `uv`.
    pub(crate) fn look_near(&self, uv: Vec2) -> (Vec4, Vec3) {
        let mapped = |slot| self.map(slot).map_or(Vec4::ONE, |map| map.color_near(uv));
        let color = Vec3::from(self.diffuse).extend(self.drawn_opacity()) * mapped(Slot::Diffuse);
        let clearing = self.map(Slot::Opacity).map_or(0.0, |map| map.strength * (1.0 - mapped(Slot::Opacity).w));
        let opacity = if self.coverage == Coverage::Opaque { 1.0 } else { color.w * (1.0 - clearing) };
        ((color.truncate() + self.mean_sheen()).extend(opacity), self.emission * mapped(Slot::Emission).truncate())
    }
}
