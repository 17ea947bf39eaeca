//! Textures, each decoded once for each role. One that cannot be had is left out, with a warning.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use glam::{Affine2, Vec2};

use super::document::Document;
use super::schema::{self, TextureUse, item};
use super::uri::Resource;
use crate::Error;
use crate::files::Opened;
use crate::model::{Map, Role, Texture, Wrap};
use crate::picture::{Header, Metadata};
use crate::texture_reader::TextureReader;

/// OpenGL's numbers.
const NEAREST: u32 = 9728;
const CLAMP_TO_EDGE: u32 = 33071;
const MIRRORED_REPEAT: u32 = 33648;

type Loaded = (Option<PathBuf>, Arc<Texture>);

pub(super) struct Textures<'a, 'file> {
    document: &'a Document<'file>,
    /// By the index of the image.
    loaded: HashMap<(usize, Role), Option<Loaded>>,
    reader: TextureReader<'file>,
}

pub(super) fn uv_set(used: &TextureUse) -> usize {
    used.extensions.transform.tex_coord.unwrap_or(used.tex_coord)
}

/// The plain image is there for viewers that lack the extensions, and loses the least.
fn images_of(texture: &schema::Texture) -> impl Iterator<Item = usize> {
    let schema::TextureExtensions { webp, basisu, avif } = &texture.extensions;
    [texture.source, webp.source, basisu.source, avif.source].into_iter().flatten()
}

/// An image's bytes, with its file if it has one.
fn open<'a>(document: &'a Document, index: usize) -> Result<(Option<PathBuf>, Result<Opened<'a>, Error>), String> {
    let image = item(&document.root.images, index, "image")?;
    let resource = image.uri.as_ref().map(|uri| document.resolve(uri)).transpose();
    Ok(match (resource.map_err(|problem| format!("the image {problem}"))?, image.buffer_view) {
        (Some(Resource::File(path)), _) => (Some(path.clone()), document.companions.store.open(&path)),
        (Some(Resource::Inline(bytes)), _) => (None, Ok(Opened::of_bytes(bytes))),
        (None, Some(view)) => (None, Ok(Opened::of_bytes(document.view(view)?.0))),
        (None, None) => return Err(format!("image {index} has no data")),
    })
}

impl<'a, 'file> Textures<'a, 'file> {
    /// `uses` are all that may be asked for.
    pub fn new(
        document: &'a Document<'file>,
        uses: impl Iterator<Item = (&'a TextureUse, Role)>,
    ) -> Result<Self, String> {
        let header = |image| {
            let (path, file) = open(document, image).ok()?;
            Header::read(&path.unwrap_or_default(), file.ok()?)
        };
        let (mut headers, mut known) = (HashMap::new(), HashMap::new());
        for (used, role) in uses {
            let mut images = document.root.textures.get(used.index).into_iter().flat_map(images_of);
            headers.extend(
                images.find_map(|image| Some(((image, role), (*known.entry(image).or_insert_with(|| header(image)))?))),
            );
        }
        Ok(Self {
            document,
            loaded: HashMap::new(),
            reader: TextureReader::new(document.companions, headers.into_values())?,
        })
    }

    pub fn map(&mut self, used: &TextureUse, role: Role) -> Option<Map> {
        let (document, root) = (self.document, &self.document.root);
        let written = item(&root.textures, used.index, "texture");
        let written =
            written.inspect_err(|problem| document.warn(format!("a texture was left out: {problem}"))).ok()?;
        let (path, texture) = images_of(written).find_map(|image| self.load(image, role))?;

        let sampler = written.sampler.and_then(|sampler| root.samplers.get(sampler));
        let wrap = sampler.map_or([0; 2], |sampler| [sampler.wrap_s, sampler.wrap_t]).map(|code| match code {
            CLAMP_TO_EDGE => Wrap::Clamp,
            MIRRORED_REPEAT => Wrap::Mirror,
            _ => Wrap::Repeat,
        });
        let moved = &used.extensions.transform;
        let scale = moved.scale.map_or(Vec2::ONE, Vec2::from);
        Some(Map {
            path,
            texture,
            transform: Affine2::from_scale_angle_translation(scale, -moved.rotation, moved.offset.into()),
            uses_second_uvs: false,
            wrap,
            is_crisp: sampler.is_some_and(|sampler| sampler.mag_filter == NEAREST),
            strength: used.scale.or(used.strength).unwrap_or(1.0).clamp(-100.0, 100.0),
        })
    }

    fn load(&mut self, image: usize, role: Role) -> Option<Loaded> {
        if !self.loaded.contains_key(&(image, role)) {
            let loaded = self.decode(image, role);
            let loaded = loaded.inspect_err(|problem| self.document.warn(format!("a texture was left out: {problem}")));
            self.loaded.insert((image, role), loaded.ok().flatten());
        }
        self.loaded[&(image, role)].clone()
    }

    fn decode(&mut self, index: usize, role: Role) -> Result<Option<Loaded>, String> {
        let document = self.document;
        let (path, file) = open(document, index)?;
        let label = format!("image {index}");
        let name = path.as_deref().unwrap_or(Path::new(&label));
        let picture = self.reader.read(name, file, Metadata::None, |warning| document.warn(warning));
        Ok(picture.map(|picture| (path, self.reader.texture(picture, role))))
    }
}
