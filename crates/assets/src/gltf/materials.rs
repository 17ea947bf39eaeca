//! From glTF's materials to ours, each when a primitive first uses it.

use std::collections::{BTreeSet, HashMap};

use glam::{Vec3, Vec4};

use super::document::Document;
use super::schema::{self, TextureUse, item};
use super::textures::{Textures, uv_set};
use crate::model::{Coverage, Material, Role, Slot};

const USUAL_IOR: f32 = 1.5;
/// Converters from specular-glossiness write 1000, and put the true reflectance in a texture.
const HIGHEST_IOR: f32 = 1e4;
const BRIGHTEST_EMISSION: f32 = 1e4;

pub(super) struct Materials<'a, 'file> {
    document: &'a Document<'file>,
    textures: Textures<'a, 'file>,
    pub used: Vec<Material>,
    known: HashMap<Option<usize>, (usize, [usize; 2])>,
}

fn fraction(value: Option<f32>) -> f32 {
    value.unwrap_or(1.0).clamp(0.0, 1.0)
}

impl<'a, 'file> Materials<'a, 'file> {
    /// It refuses a file whose textures are too large together.
    pub fn new(document: &'a Document<'file>) -> Result<Self, String> {
        let root = &document.root;
        let primitives = root.meshes.iter().flat_map(|mesh| &mesh.primitives);
        let in_use: BTreeSet<usize> = primitives.filter_map(|primitive| primitive.material).collect();
        let written = in_use.into_iter().filter_map(|index| root.materials.get(index));
        let uses = written.flat_map(|written| {
            let of_slots = texture_uses(written, &factors(written)).map(|(_, role, used)| (role, used));
            of_slots.into_iter().chain([(Role::Tint, written.extensions.sheen.sheen_color_texture.as_ref())])
        });
        let textures = Textures::new(document, uses.filter_map(|(role, used)| Some((used?, role))))?;
        Ok(Self { document, textures, used: Vec::new(), known: HashMap::new() })
    }

    /// Its index among those used, and the two sets of UVs that it reads.
    pub fn get(&mut self, index: Option<usize>) -> Result<(usize, [usize; 2]), String> {
        if !self.known.contains_key(&index) {
            // The specification's default is rough metal, which nobody who leaves out a material means.
            let (material, uv_sets) = match index {
                Some(index) => self.convert(item(&self.document.root.materials, index, "material")?, index),
                None => (Material::plain("default"), [0; 2]),
            };
            self.known.insert(index, (self.used.len(), uv_sets));
            self.used.push(material);
        }
        Ok(self.known[&index])
    }

    fn convert(&mut self, written: &schema::Material, index: usize) -> (Material, [usize; 2]) {
        let mut material = factors(written);
        material.name = if written.name.is_empty() { format!("material {index}") } else { written.name.clone() };
        // No slot is free for this map, so its mean stands for it.
        let nap =
            written.extensions.sheen.sheen_color_texture.as_ref().and_then(|used| self.textures.map(used, Role::Tint));
        material.sheen *= nap.map_or(Vec3::ONE, |map| map.texture.mean_color());
        let mut uv_sets = Vec::new();
        for (slot, role, used) in texture_uses(written, &material) {
            let Some((used, mut map)) = used.and_then(|used| Some((used, self.textures.map(used, role)?))) else {
                continue;
            };
            if !uv_sets.contains(&uv_set(used)) {
                uv_sets.push(uv_set(used));
            }
            if uv_sets[2.min(uv_sets.len())..].contains(&uv_set(used)) {
                self.document.warn(format!("`{}` has a map on a third set of UVs, which was left out", material.name));
                continue;
            }
            map.uses_second_uvs = uv_set(used) != uv_sets[0];
            if slot == Slot::Opacity {
                // The map says where it is clear, and takes the factor over.
                map.strength = std::mem::take(&mut material.transmission);
                material.filtering = 0.0;
            }
            material.set_map(slot, Some(map));
        }
        let first = uv_sets.first().copied().unwrap_or(0);
        (material, [first, uv_sets.get(1).copied().unwrap_or(first)])
    }
}

fn factors(written: &schema::Material) -> Material {
    let (pbr, extensions) = (&written.pbr_metallic_roughness, &written.extensions);
    let mut material = Material::plain("");
    let color = if let Some(older) = &extensions.specular_glossiness {
        material.reflectance = older.specular_factor.map_or(Vec3::ONE, Vec3::from).clamp(Vec3::ZERO, Vec3::ONE);
        material.roughness = 1.0 - fraction(older.glossiness_factor);
        older.diffuse_factor
    } else {
        let ior = extensions.ior.ior.unwrap_or(USUAL_IOR).clamp(0.0, HIGHEST_IOR);
        let tint = extensions.specular.specular_color_factor.map_or(Vec3::ONE, Vec3::from);
        let reflectance = (tint * ((ior - 1.0) / (ior + 1.0)).powi(2)).max(Vec3::ZERO).min(Vec3::ONE);
        material.reflectance = reflectance * fraction(extensions.specular.specular_factor);
        (material.metallic, material.roughness) = (fraction(pbr.metallic_factor), fraction(pbr.roughness_factor));
        pbr.base_color_factor
    };
    let color = color.map_or(Vec4::ONE, Vec4::from).clamp(Vec4::ZERO, Vec4::ONE);
    let own_coverage = match written.alpha_mode.as_str() {
        "BLEND" => Coverage::Translucent,
        "MASK" => Coverage::Cutout,
        _ => Coverage::Opaque,
    };
    let is_all_metal = material.metallic == 1.0 && pbr.metallic_roughness_texture.is_none();
    let transmission = if is_all_metal { 0.0 } else { extensions.transmission.transmission_factor.clamp(0.0, 1.0) };
    let emission = Vec3::from(written.emissive_factor) * extensions.emissive_strength.emissive_strength.unwrap_or(1.0);
    Material {
        diffuse: color.truncate().into(),
        opacity: if own_coverage == Coverage::Opaque { 1.0 } else { color.w },
        emission: emission.max(Vec3::ZERO).min(Vec3::splat(BRIGHTEST_EMISSION)),
        coverage: if transmission > 0.0 { Coverage::Translucent } else { own_coverage },
        cutoff: written.alpha_cutoff.unwrap_or(material.cutoff),
        transmission,
        filtering: transmission,
        sheen: Vec3::from(extensions.sheen.sheen_color_factor).max(Vec3::ZERO).min(Vec3::ONE),
        sheen_roughness: extensions.sheen.sheen_roughness_factor.clamp(0.0, 1.0),
        is_unlit: extensions.unlit.is_some(),
        is_single_sided: !written.double_sided,
        ..material
    }
}

fn texture_uses<'a>(written: &'a schema::Material, factors: &Material) -> [(Slot, Role, Option<&'a TextureUse>); 7] {
    let (pbr, extensions) = (&written.pbr_metallic_roughness, &written.extensions);
    let (color, finish, gloss) = match (&extensions.specular_glossiness, &extensions.specular) {
        (Some(older), _) => (&older.diffuse_texture, &None, (Role::Tint, &older.specular_glossiness_texture)),
        (None, schema::Specular { specular_color_texture: color, specular_texture: strength, .. }) => {
            let gloss = if color.is_some() { (Role::Reflectance, color) } else { (Role::Shine, strength) };
            (&pbr.base_color_texture, &pbr.metallic_roughness_texture, gloss)
        }
    };
    let clarity = extensions.transmission.transmission_texture.as_ref().filter(|_| factors.transmission > 0.0);
    [
        (Slot::Diffuse, if factors.coverage == Coverage::Opaque { Role::Tint } else { Role::Color }, color.as_ref()),
        (Slot::Emission, Role::Tint, written.emissive_texture.as_ref().filter(|_| factors.emission != Vec3::ZERO)),
        (Slot::Normal, Role::Data, written.normal_texture.as_ref()),
        (Slot::Finish, Role::Data, finish.as_ref()),
        (Slot::Gloss, gloss.0, gloss.1.as_ref()),
        (Slot::Occlusion, Role::Data, written.occlusion_texture.as_ref()),
        (Slot::Opacity, Role::Transmission, clarity),
    ]
}
