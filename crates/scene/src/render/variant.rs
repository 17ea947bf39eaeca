//! What a shader has to do, for a mesh and for the light. Each different variant is a pipeline of its own.

use painterly_assets::model::{Coverage, Material, Slot};

/// In the order of the slots.
const MAP_NAMES: [&str; Slot::COUNT] = ["DIFFUSE", "OPACITY", "EMISSION", "NORMAL", "FINISH", "GLOSS", "OCCLUSION"];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Variant {
    maps: [bool; Slot::COUNT],
    /// Whether any of them is pixel art.
    has_crisp_maps: bool,
    /// Whether it has highlights and reflections.
    is_shiny: bool,
    has_sheen: bool,
    pub coverage: Coverage,
    pub culled: Option<wgpu::Face>,
    pub is_unlit: bool,
    pub is_skinned: bool,
    pub has_morphs: bool,
    /// Whether it holds several objects, so that each vertex has a record of its own.
    pub is_merged: bool,
    /// Whether a part of a room is cut away.
    pub is_cut: bool,
}

impl Variant {
    pub fn new(material: &Material) -> Self {
        let mut maps = material.maps().map(|map| map.is_some());
        Self {
            maps: std::array::from_fn(|_| maps.next().unwrap_or_default()),
            has_crisp_maps: material.maps().flatten().any(|map| map.is_crisp),
            is_shiny: material.reflectance.max_element().max(material.metallic) > 0.0,
            has_sheen: material.sheen.max_element() > 0.0,
            coverage: material.coverage,
            culled: material.is_single_sided.then_some(wgpu::Face::Back),
            is_unlit: material.is_unlit,
            is_skinned: false,
            has_morphs: false,
            is_merged: false,
            is_cut: false,
        }
    }

    /// A mirrored object has its winding reversed.
    pub fn wound(self, is_mirrored: bool) -> Self {
        Self { culled: self.culled.map(|face| if is_mirrored { wgpu::Face::Front } else { face }), ..self }
    }

    /// Without what cannot cut a hole, so that depth passes share their pipelines.
    pub fn for_depth(self) -> Self {
        let has_holes = self.coverage != Coverage::Opaque;
        let maps = std::array::from_fn(|slot| self.maps[slot] && has_holes && slot <= Slot::Opacity as usize);
        let has_crisp_maps = self.has_crisp_maps && has_holes;
        Self { maps, has_crisp_maps, is_shiny: false, has_sheen: false, is_unlit: false, ..self }
    }

    /// The same, with the maps of its own colour.
    pub fn for_geometry(self) -> Self {
        let mut variant = Self { has_crisp_maps: self.has_crisp_maps, ..self.for_depth() };
        for slot in [Slot::Diffuse, Slot::Gloss] {
            variant.maps[slot as usize] = self.maps[slot as usize];
        }
        variant
    }

    /// As WGSL.
    pub fn constants(self) -> String {
        let maps = MAP_NAMES.iter().zip(self.maps).map(|(name, value)| format!("const HAS_{name}_MAP = {value};\n"));
        let switches = [
            ("HAS_CRISP_MAPS", self.has_crisp_maps),
            ("IS_SHINY", self.is_shiny),
            ("HAS_SHEEN", self.has_sheen),
            ("IS_CUTOUT", self.coverage == Coverage::Cutout),
            ("IS_TRANSLUCENT", self.coverage == Coverage::Translucent),
            ("IS_UNLIT", self.is_unlit),
            ("IS_SKINNED", self.is_skinned),
            ("HAS_MORPHS", self.has_morphs),
            ("IS_CUT", self.is_cut),
        ];
        maps.chain(switches.map(|(name, value)| format!("const {name} = {value};\n"))).collect()
    }
}

/// The usual light is a few suns and one shadow map. A shader that knows so needs no loops.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Shading {
    /// 0 if the lamps are the file's own, of any number and kind.
    pub suns: usize,
    pub has_finer_shadows: bool,
    /// A draft has no soft shadows.
    pub is_draft: bool,
}

impl Shading {
    /// As WGSL.
    pub fn constants(self) -> String {
        let Self { suns, has_finer_shadows, is_draft } = self;
        format!("const SUNS = {suns}u;\nconst HAS_FINER_SHADOWS = {has_finer_shadows};\nconst IS_DRAFT = {is_draft};\n")
    }
}
