//! From what MTL files say to what they mean.

use std::path::Path;

use glam::Vec3;

use super::library::Libraries;
use super::maps::MapLoader;
use super::mtl::Definition;
use super::udim::{self, Tile, Tiling};
use crate::files::{Companions, text};
use crate::model::{Coverage, Map, Material, Slot};
use crate::polygons::Chunk;

const PLAIN_WHITE: Vec3 = Vec3::splat(0.8);

/// `maps` are the diffuse, opacity, emission and normal maps.
fn interpret(name: String, written: &Definition, maps: [Option<Map>; 4]) -> Material {
    // Black under a texture is what several exporters write for "the texture alone".
    let is_lit = |color: &Vec3| *color != Vec3::ZERO;
    let diffuse = match (&maps[0], &written.diffuse_map) {
        (Some(_), _) => written.diffuse.filter(is_lit).unwrap_or(Vec3::ONE),
        (None, Some(_)) => written.diffuse.filter(is_lit).unwrap_or(PLAIN_WHITE),
        (None, None) => written.diffuse.unwrap_or(PLAIN_WHITE),
    };
    let emission = written.emission.filter(is_lit).unwrap_or(if maps[2].is_some() { Vec3::ONE } else { Vec3::ZERO });
    // `Tr` is 1 − d, except to exporters that write `Tr 1` for opaque. Nobody means an invisible material by it.
    let from_transparency = written.transparency.filter(|tr| *tr < 1.0).map(|tr| 1.0 - tr);
    let opacity = written.dissolve.or(from_transparency).unwrap_or(1.0).clamp(0.0, 1.0);

    // For most materials `Ks 0.5` means a plain dielectric's 4 %. Only a ray-traced model with
    // no colour of its own means it at face value.
    let model = written.illumination.unwrap_or(2.0) as u32;
    // Maya calls every material glass, and means an opaque one by a white `Tf`. Real glass bends light.
    let is_opaque_filter = written.filter.map_or(written.specular.is_none(), |filter| filter.min_element() >= 1.0);
    let is_from_maya = model == 4 && is_opaque_filter && written.refraction.is_none_or(|index| index <= 1.0);
    let is_mirror = model >= 3 && diffuse.max_element() < 0.1 && !is_from_maya;
    // Models 0 and 1 have no highlight.
    let reflectance = written.specular.filter(|_| model >= 2).unwrap_or_default() * if is_mirror { 1.0 } else { 0.08 };
    // The GGX lobe that is as wide as Blinn-Phong's (Walter et al. 2007, section 5.2).
    let roughness = (2.0 / (written.shininess.unwrap_or(30.0).clamp(2.0, 1000.0) + 2.0)).powf(0.25);
    let transmission = f32::from(is_mirror && [4, 6, 7, 9].contains(&model));
    let diffuse = diffuse.into();
    let mut material =
        Material { diffuse, opacity, reflectance, roughness, emission, transmission, ..Material::plain(name) };
    for (slot, map) in [Slot::Diffuse, Slot::Opacity, Slot::Emission, Slot::Normal].into_iter().zip(maps) {
        material.set_map(slot, map);
    }
    material
}

/// An MTL does not say, so it follows from the opacity and from the textures' alpha.
fn coverage(material: &Material) -> Coverage {
    let own = if material.drawn_opacity() < 1.0 { Coverage::Translucent } else { Coverage::Opaque };
    let maps = [Slot::Diffuse, Slot::Opacity].into_iter().filter_map(|slot| material.map(slot));
    maps.map(|map| map.texture.coverage).fold(own, Coverage::max)
}

pub(crate) struct Resolved {
    pub materials: Vec<Material>,
    pub warnings: Vec<String>,
}

/// A material for each of `names`; `None` stands for faces that name none. Faces whose textures come in tiles are
/// moved to further materials. Only too many large textures stop a scene from opening.
pub(crate) fn resolve(
    companions: &Companions,
    obj: &Path,
    mtllib_lines: &[Vec<u8>],
    names: &[Option<&[u8]>],
    chunks: &mut [Chunk],
) -> Result<Resolved, String> {
    let libraries = Libraries::read(companions, obj, mtllib_lines, names.iter().any(Option::is_some));
    let unnamed = libraries.first_name().filter(|_| names == [None]);
    let names: Vec<_> = names.iter().map(|name| name.or(unnamed)).collect();
    let definitions: Vec<_> = names.iter().map(|name| libraries.get((*name)?)).collect();
    let tiling_of = |(written, _): &(&Definition, _)| written.maps().map(|map| udim::tiling_of(&map.file)).max();
    let tilings = definitions.iter().map(|found| found.as_ref().and_then(tiling_of).unwrap_or(Tiling::None));
    let tiled = udim::split(chunks, tilings.collect());
    let defined =
        tiled.iter().filter_map(|&(index, tile)| definitions[index].map(|(written, file)| (written, file, tile)));
    let mut loader = MapLoader::new(companions, obj, defined)?;
    if let Some(name) = unnamed {
        loader.warnings.push(format!("no face names a material, so `{}` is used for all", text::display(name)));
    }

    let mut undefined = Vec::new();
    let material = |(index, tile): (usize, Tile)| {
        let name = names[index];
        let label = name.map_or("default".into(), |name| text::display(text::spellings(name).next().unwrap_or(name)));
        let Some((written, library)) = definitions[index] else {
            undefined.extend(name.map(|_| label.clone()));
            return interpret(label, &Definition::default(), Default::default());
        };
        interpret(label, written, loader.maps_of(written, library, tile))
    };
    let mut materials: Vec<Material> = tiled.into_iter().map(material).collect();

    let mut warnings = [&libraries.warnings[..], &loader.warnings].concat();
    if let (Some(first), false) = (undefined.first(), libraries.files.is_empty() && !mtllib_lines.is_empty()) {
        let others =
            if undefined.len() > 1 { format!(", nor are {} more", undefined.len() - 1) } else { String::new() };
        warnings.push(format!("the material `{first}` is not defined{others}; plain white is used"));
    }
    if materials.iter().all(|material| material.opacity == 0.0) {
        materials.iter_mut().for_each(|material| material.opacity = 1.0);
        warnings.push("every material has `d 0`, which would hide the scene; they are drawn opaque".into());
    }
    materials.iter_mut().for_each(|material| material.coverage = coverage(material));
    let mut seen = std::collections::HashSet::new();
    warnings.retain(|warning| seen.insert(warning.clone()));
    Ok(Resolved { materials, warnings })
}
