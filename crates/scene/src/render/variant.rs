//! What a mesh's shader has to do. Each different variant is a pipeline of its own.

use painterly_assets::model::{Coverage, Material, Slot};

/// In the order of the slots.
const MAP_NAMES: [&str; Slot::COUNT] = ["DIFFUSE", "OPACITY", "EMISSION", "NORMAL", "FINISH", "GLOSS", "OCCLUSION"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Variant {
    maps: [bool; Slot::COUNT],
    pub coverage: Coverage,
    pub culled: Option<wgpu::Face>,
    pub is_unlit: bool,
    pub is_skinned: bool,
    pub has_morphs: bool,
    /// Whether a part of a room is cut away.
    pub is_cut: bool,
}

impl Variant {
    /// A mirrored instance has its winding reversed.
    pub fn new(material: &Material, is_mirrored: bool) -> Self {
        let mut maps = material.maps().map(|map| map.is_some());
        Self {
            maps: std::array::from_fn(|_| maps.next().unwrap_or_default()),
            coverage: material.coverage,
            culled: material.is_single_sided.then_some(if is_mirrored { wgpu::Face::Front } else { wgpu::Face::Back }),
            is_unlit: material.is_unlit,
            is_skinned: false,
            has_morphs: false,
            is_cut: false,
        }
    }

    /// Without what cannot cut a hole, so that depth passes share their pipelines.
    pub fn for_depth(self) -> Self {
        let has_holes = self.coverage != Coverage::Opaque;
        let maps = std::array::from_fn(|slot| self.maps[slot] && has_holes && slot <= Slot::Opacity as usize);
        Self { maps, is_unlit: false, ..self }
    }

    /// As WGSL.
    pub fn constants(self) -> String {
        let maps = MAP_NAMES.iter().zip(self.maps).map(|(name, value)| format!("const HAS_{name}_MAP = {value};\n"));
        let switches = [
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
