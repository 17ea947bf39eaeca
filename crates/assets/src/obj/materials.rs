//! From what MTL files say to what they mean.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use glam::{Affine2, Vec3};

use super::library::Libraries;
use super::mtl::{Definition, MapStatement};
use crate::files::find::Finder;
use crate::files::{Store, text};
use crate::model::{Coverage, Map, Material, Role, Slot, Texture, Wrap};
use crate::picture::{self, Metadata};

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
    let is_mirror = model >= 3 && diffuse.max_element() < 0.1;
    let reflectance = written.specular.unwrap_or_default() * if is_mirror { 1.0 } else { 0.08 };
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
    pub files: Vec<PathBuf>,
}

/// A material for each of `names`; `None` stands for faces that name none. Nothing here stops a scene from opening.
pub(crate) fn resolve(store: Store, obj: &Path, mtllib_lines: &[Vec<u8>], names: &[Option<&[u8]>]) -> Resolved {
    let mut finder = Finder::new(store);
    let libraries = Libraries::read(&mut finder, obj, mtllib_lines, names.iter().any(Option::is_some));
    let mut loader = MapLoader { finder, obj, loaded: HashMap::new(), warnings: Vec::new() };
    let mut undefined = Vec::new();
    let mut material = |name: &Option<&[u8]>| {
        let label = name.map_or("default".into(), |name| text::display(text::spellings(name).next().unwrap_or(name)));
        let Some((written, library)) = name.and_then(|name| libraries.get(name)) else {
            undefined.extend(name.map(|_| label.clone()));
            return interpret(label, &Definition::default(), Default::default());
        };
        interpret(label, written, loader.maps_of(written, library))
    };
    let mut materials: Vec<Material> = names.iter().map(&mut material).collect();

    let mut warnings = [libraries.warnings, loader.warnings].concat();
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
    let mut files: Vec<PathBuf> =
        libraries.files.into_iter().chain(loader.loaded.into_keys().map(|(path, _)| path)).collect();
    files.sort();
    files.dedup();
    Resolved { materials, warnings, files }
}

struct MapLoader<'a> {
    finder: Finder<'a>,
    obj: &'a Path,
    loaded: HashMap<(PathBuf, Role), Option<Arc<Texture>>>,
    warnings: Vec<String>,
}

impl MapLoader<'_> {
    fn maps_of(&mut self, written: &Definition, library: &Path) -> [Option<Map>; 4] {
        let diffuse = self.load(written.diffuse_map.as_ref(), Role::Color, library);
        // `map_d` often just repeats the diffuse texture, whose alpha already counts.
        let repeats_diffuse =
            |map: &&MapStatement| written.diffuse_map.as_ref().is_some_and(|diffuse| diffuse.file == map.file);
        let opacity =
            self.load(written.opacity_map.as_ref().filter(|map| !repeats_diffuse(map)), Role::Opacity, library);
        let emission = self.load(written.emission_map.as_ref(), Role::Color, library);
        [
            diffuse,
            opacity,
            emission,
            self.load(written.normal_map.as_ref().or(written.bump_map.as_ref()), Role::Normal, library),
        ]
    }

    fn load(&mut self, statement: Option<&MapStatement>, role: Role, library: &Path) -> Option<Map> {
        let MapStatement { file, scale, offset, clamp, bump_strength } = statement?;
        let bases = [library, self.obj].map(|path| path.parent().unwrap_or(Path::new("")));
        let Some(path) = self.finder.find(file, &bases) else {
            self.warnings
                .push(format!("the texture `{}` was not found, or is not a regular file", text::display(file)));
            return None;
        };
        let texture = self.loaded.entry((path.clone(), role)).or_insert_with(|| {
            let metadata = if role.is_srgb() { Metadata::ColorProfile } else { Metadata::None };
            let picture = self.finder.store.open(&path).and_then(|file| picture::read(&path, file, metadata));
            let picture = picture.inspect_err(|error| self.warnings.push(format!("a texture was left out: {error}")));
            Some(Arc::new(Texture::new(picture.ok()?, role)))
        });
        let mut map = Map::upright(path, texture.clone()?);
        map.transform *= Affine2::from_scale_angle_translation(*scale, 0.0, *offset);
        (map.wrap, map.strength) = ([if *clamp { Wrap::Clamp } else { Wrap::Repeat }; 2], *bump_strength);
        Some(map)
    }
}
