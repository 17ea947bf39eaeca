//! A graph's images and draws, and the ways to find one from another.

use std::ops::{Index, IndexMut};

use super::draw::{Draw, DrawId};
use super::image::{Image, ImageId};

#[derive(Clone, Debug, Default)]
pub(crate) struct Nodes {
    images: Vec<Image>,
    draws: Vec<Draw>,
    /// Further names for images, such as that of an effect which drew nothing.
    pub aliases: Vec<(String, ImageId)>,
}

impl Nodes {
    pub fn add_image(&mut self, image: Image) -> ImageId {
        self.images.push(image);
        ImageId(self.images.len() - 1)
    }

    pub fn add_draw(&mut self, draw: Draw) {
        self.draws.push(draw);
    }

    pub fn images(&self) -> impl ExactSizeIterator<Item = (ImageId, &Image)> {
        self.images.iter().enumerate().map(|(index, image)| (ImageId(index), image))
    }

    pub fn draws(&self) -> impl ExactSizeIterator<Item = (DrawId, &Draw)> {
        self.draws.iter().enumerate().map(|(index, draw)| (DrawId(index), draw))
    }

    pub fn has(&self, id: ImageId) -> bool {
        id.0 < self.images.len()
    }

    pub fn find(&self, name: &str) -> Option<ImageId> {
        let own = self.images().find(|(_, image)| image.name.as_deref() == Some(name)).map(|(id, _)| id);
        own.or_else(|| self.aliases.iter().find(|(alias, _)| alias == name).map(|(_, id)| *id))
    }

    pub fn writer_of(&self, image: ImageId) -> Option<DrawId> {
        self.draws().find(|(_, draw)| draw.writes.contains(&image)).map(|(id, _)| id)
    }

    /// A draw goes by the name of its first target.
    pub fn name_of(&self, draw: DrawId) -> &str {
        self[self[draw].writes[0]].name.as_deref().unwrap_or_default()
    }
}

macro_rules! index_by {
    ($id:ty => $list:ident: $item:ty) => {
        impl Index<$id> for Nodes {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$list[id.0]
            }
        }

        impl IndexMut<$id> for Nodes {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$list[id.0]
            }
        }
    };
}

index_by!(ImageId => images: Image);
index_by!(DrawId => draws: Draw);
