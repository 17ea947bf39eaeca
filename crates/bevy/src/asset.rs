//! Style files as assets.

use std::collections::BTreeMap;

use bevy::asset::io::Reader;
use bevy::asset::{AssetLoader, AsyncReadExt, LoadContext};
use bevy::image::ImageLoaderSettings;
use bevy::prelude::*;
use painterly_core::Style;

/// A style, with the pictures that it names. Load one from a style file, or make one from a [`Style`].
#[derive(Asset, Clone, Debug, TypePath)]
#[non_exhaustive]
pub struct PainterlyStyle {
    /// A change shows on every camera that has this asset.
    pub style: Style,
    /// Each under the name that the style has for it, such as its paper's.
    pub pictures: BTreeMap<String, Handle<Image>>,
}

impl From<Style> for PainterlyStyle {
    fn from(style: Style) -> Self {
        Self { style, pictures: BTreeMap::new() }
    }
}

#[derive(Default, TypePath)]
pub(crate) struct StyleLoader;

impl AssetLoader for StyleLoader {
    type Asset = PainterlyStyle;
    type Settings = ();
    type Error = BevyError;

    async fn load(&self, reader: &mut dyn Reader, _: &(), context: &mut LoadContext<'_>) -> Result<PainterlyStyle> {
        // One byte over the limit is enough for the core to refuse it.
        let mut bytes = Vec::new();
        reader.take(Style::MAX_JSON_BYTES as u64 + 1).read_to_end(&mut bytes).await?;
        let style = Style::from_json(&String::from_utf8_lossy(&bytes))?;
        let mut pictures = BTreeMap::new();
        for name in style.picture_names() {
            let path = context.path().resolve_embed(&std::path::PathBuf::from(name).into());
            // They hold heights, and not colours.
            let as_data = |settings: &mut ImageLoaderSettings| settings.is_srgb = false;
            pictures.insert(name.to_owned(), context.load_builder().with_settings(as_data).load(path));
        }
        Ok(PainterlyStyle { style, pictures })
    }

    /// Any other name works too, since a handle's type picks its loader.
    fn extensions(&self) -> &[&str] {
        &["style.json"]
    }
}
