//! Loads the textures that materials name, each once.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use glam::Affine2;

use super::mtl::{Definition, MapStatement};
use super::udim::{Tile, Tiling, tiling_of};
use crate::files::find::Finder;
use crate::files::text;
use crate::model::{Map, Role, Texture, Wrap};
use crate::picture::{Metadata, Picture, TextureReader};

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

pub(super) struct MapLoader<'a> {
    finder: Finder<'a>,
    obj: &'a Path,
    loaded: HashMap<(PathBuf, Role, Alpha), Option<Map>>,
    reader: TextureReader,
    pub warnings: Vec<String>,
}

impl<'a> MapLoader<'a> {
    pub fn new(finder: Finder<'a>, obj: &'a Path) -> Self {
        Self { finder, obj, loaded: HashMap::new(), reader: TextureReader::default(), warnings: Vec::new() }
    }

    pub fn files(&self) -> impl Iterator<Item = PathBuf> {
        self.loaded.keys().map(|(path, ..)| path.clone())
    }

    /// The diffuse, opacity, emission and normal maps.
    pub fn maps_of(&mut self, written: &Definition, library: &Path, tile: Tile) -> [Option<Map>; 4] {
        // `map_d` often just repeats the diffuse texture, whose alpha already counts.
        let repeats_diffuse =
            |map: &&MapStatement| written.diffuse_map.as_ref().is_some_and(|diffuse| diffuse.file == map.file);
        [
            (written.diffuse_map.as_ref(), Role::Color, Alpha::of(written)),
            (written.opacity_map.as_ref().filter(|map| !repeats_diffuse(map)), Role::Opacity, Alpha::Coverage),
            (written.emission_map.as_ref(), Role::Color, Alpha::Coverage),
            (written.normal_map.as_ref().or(written.bump_map.as_ref()), Role::Normal, Alpha::Coverage),
        ]
        .map(|(statement, role, alpha)| {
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
        let (bases, file) = ([library, self.obj].map(|path| path.parent().unwrap_or(Path::new(""))), tile.file(name));
        let mut names = std::iter::once(&file[..]).chain((tiling_of(name) == Tiling::Perhaps).then_some(name));
        let path = names.find_map(|name| self.finder.find(name, &bases));
        if path.is_none() {
            self.warnings
                .push(format!("the texture `{}` was not found, or is not a regular file", text::display(&file)));
        }
        path
    }

    fn load(&mut self, path: PathBuf, role: Role, alpha: Alpha) -> Option<Map> {
        let read = |(path, ..): &(PathBuf, Role, Alpha)| {
            let metadata = if role.is_srgb() { Metadata::ColorProfile } else { Metadata::None };
            let file = self.finder.store.open(path);
            let mut picture = self.reader.read(path, file, metadata, |warning| self.warnings.push(warning))?;
            if alpha.is_gloss_in(&picture) {
                let remedy = "if it is transparency, name the file with `map_d` too";
                self.warnings.push(format!(
                    "the alpha of `{}` seems to be a mask of gloss, and is ignored; {remedy}",
                    path.display()
                ));
                picture = picture.without_alpha();
            }
            Some(Map::upright(path.clone(), Texture::new(picture, role).into()))
        };
        self.loaded.entry((path, role, alpha)).or_insert_with_key(read).clone()
    }
}
