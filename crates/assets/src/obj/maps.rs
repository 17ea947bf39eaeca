//! Loads the textures that materials name, each once.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use glam::Affine2;

use super::mtl::{Definition, MapStatement};
use super::udim::{Tile, Tiling, tiling_of};
use crate::files::{Companions, text};
use crate::model::{Map, Role, Wrap};
use crate::picture::{Header, Metadata, Picture};
use crate::texture_reader::TextureReader;

/// What a material says of its diffuse texture's alpha.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Alpha {
    Coverage,
    Gloss,
    Unsaid,
    /// Only that the material as a whole is opaque, which exporters write whether it is or not.
    SaidOpaque,
}

impl Alpha {
    fn of(written: &Definition) -> Self {
        let is_diffuse =
            |map: &MapStatement| written.diffuse_map.as_ref().is_some_and(|diffuse| diffuse.file == map.file);
        if written.opacity_map.as_ref().is_some_and(is_diffuse) || written.dissolve.is_some_and(|opacity| opacity < 1.0)
        {
            Self::Coverage
        } else if written.gloss_maps.iter().any(is_diffuse) {
            Self::Gloss
        } else if written.dissolve.is_some() {
            Self::SaidOpaque
        } else {
            Self::Unsaid
        }
    }

    /// Real coverage is one even tint, or has parts that are solid or clear. A mask of gloss wanders in between.
    fn is_gloss_in(self, picture: &Picture) -> bool {
        const EVEN_RANGE: usize = 16;
        const NOTABLE_SHARE: f64 = 0.08;
        if self == Self::Coverage || picture.is_opaque() {
            return false;
        }
        let mut counts = [0u64; 256];
        image::GenericImageView::pixels(picture.image()).for_each(|(.., pixel)| counts[usize::from(pixel[3])] += 1);
        let [lowest, highest] =
            [counts.iter().position(|n| *n > 0), counts.iter().rposition(|n| *n > 0)].map(Option::unwrap_or_default);
        let is_notable =
            |part: &[u64]| part.iter().sum::<u64>() as f64 > NOTABLE_SHARE * counts.iter().sum::<u64>() as f64;
        let has_holes = is_notable(&counts[..4]) && (self == Self::Unsaid || highest >= 240);
        let is_coverage = highest - lowest < EVEN_RANGE || is_notable(&counts[250..]) || has_holes;
        self == Self::Gloss || highest == 0 || !is_coverage
    }
}

/// Those for the diffuse, opacity, emission and normal maps.
fn statements_of(written: &Definition) -> [(Option<&MapStatement>, Role, Alpha); 4] {
    // `map_d` often just repeats the diffuse texture, whose alpha already counts.
    let repeats_diffuse =
        |map: &&MapStatement| written.diffuse_map.as_ref().is_some_and(|diffuse| diffuse.file == map.file);
    [
        (written.diffuse_map.as_ref(), Role::Color, Alpha::of(written)),
        (written.opacity_map.as_ref().filter(|map| !repeats_diffuse(map)), Role::Opacity, Alpha::Coverage),
        (written.emission_map.as_ref(), Role::Color, Alpha::Coverage),
        (written.normal_map.as_ref().or(written.bump_map.as_ref()), Role::Normal, Alpha::Coverage),
    ]
}

fn find(companions: &Companions, name: &[u8], [library, obj]: [&Path; 2], tile: Tile) -> Option<PathBuf> {
    let (bases, file) = ([library, obj].map(|path| path.parent().unwrap_or(Path::new(""))), tile.file(name));
    let mut names = std::iter::once(&file[..]).chain((tiling_of(name) == Tiling::Perhaps).then_some(name));
    names.find_map(|name| companions.find(name, &bases))
}

pub(super) struct MapLoader<'a> {
    companions: &'a Companions<'a>,
    obj: &'a Path,
    loaded: HashMap<(PathBuf, Role, Alpha), Option<Map>>,
    reader: TextureReader<'a>,
    pub warnings: Vec<String>,
}

impl<'a> MapLoader<'a> {
    /// `materials` are all that will be asked for, each with its library. It refuses too many large textures.
    pub fn new(
        companions: &'a Companions,
        obj: &'a Path,
        materials: impl Iterator<Item = (&'a Definition, &'a Path, Tile)>,
    ) -> Result<Self, String> {
        let mut uses = HashSet::new();
        for (written, library, tile) in materials {
            uses.extend(statements_of(written).into_iter().filter_map(|(statement, role, alpha)| {
                Some((find(companions, &statement?.file, [library, obj], tile)?, role, alpha))
            }));
        }
        let headers = uses.iter().filter_map(|(path, ..)| Header::read(path, companions.store.open(path).ok()?));
        let reader = TextureReader::new(companions, headers)?;
        Ok(Self { companions, obj, loaded: HashMap::new(), reader, warnings: Vec::new() })
    }

    /// The diffuse, opacity, emission and normal maps.
    pub fn maps_of(&mut self, written: &Definition, library: &Path, tile: Tile) -> [Option<Map>; 4] {
        statements_of(written).map(|(statement, role, alpha)| {
            let MapStatement { file, scale, offset, clamp, bump_strength } = statement?;
            let path = self.find(file, library, tile)?;
            let mut map = self.load(path, role, alpha)?;
            let strength = if role == Role::Normal { *bump_strength } else { 1.0 };
            map.transform *= Affine2::from_scale_angle_translation(*scale, 0.0, *offset);
            (map.wrap, map.strength) = ([if *clamp { Wrap::Clamp } else { Wrap::Repeat }; 2], strength);
            Some(map)
        })
    }

    fn find(&mut self, name: &[u8], library: &Path, tile: Tile) -> Option<PathBuf> {
        let path = find(self.companions, name, [library, self.obj], tile);
        if path.is_none() {
            let name = text::display(&tile.file(name));
            self.warnings.push(format!("the texture `{name}` was not found, or is not a regular file"));
        }
        path
    }

    fn load(&mut self, path: PathBuf, role: Role, alpha: Alpha) -> Option<Map> {
        let read = |(path, ..): &(PathBuf, Role, Alpha)| {
            let metadata = if role.is_srgb() { Metadata::ColorProfile } else { Metadata::None };
            let file = self.companions.store.open(path);
            let mut picture = self.reader.read(path, file, metadata, |warning| self.warnings.push(warning))?;
            if alpha.is_gloss_in(&picture) {
                let remedy = "if it is transparency, name the file with `map_d` too";
                self.warnings.push(format!(
                    "the alpha of `{}` seems to be a mask of gloss, and is ignored; {remedy}",
                    path.display()
                ));
                picture = picture.without_alpha();
            }
            Some(Map::upright(path.clone(), self.reader.texture(picture, role)))
        };
        self.loaded.entry((path, role, alpha)).or_insert_with_key(read).clone()
    }
}
