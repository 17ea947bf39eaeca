//! The host's textures, in views that can be bound and drawn to.

use std::collections::HashMap;

use super::checks;
use super::recent::Recent;
use crate::graph::{HostTexture, ImageId, Source};
use crate::{Error, Graph, Input, Output};

#[derive(Debug, Default)]
pub(super) struct HostViews {
    /// Views of the host's textures, where its own will not do.
    pub narrowed: Recent<(wgpu::Texture, Option<wgpu::TextureFormat>), wgpu::TextureView>,
    pictures: HashMap<String, Picture>,
    pictures_supplied: u64,
}

#[derive(Clone, Debug)]
struct Picture {
    view: wgpu::TextureView,
    /// New each time that one is supplied, so that cached passes notice.
    serial: u64,
}

impl HostViews {
    pub fn fork(&self) -> Self {
        Self { pictures: self.pictures.clone(), pictures_supplied: self.pictures_supplied, ..Self::default() }
    }

    pub fn set_picture(&mut self, name: &str, view: &wgpu::TextureView) {
        self.pictures_supplied += 1;
        self.pictures.insert(name.into(), Picture { view: view.clone(), serial: self.pictures_supplied });
    }

    /// The serial numbers of the host's pictures among these images.
    pub fn serials(&self, graph: &Graph, images: &[ImageId]) -> Vec<u64> {
        let serial = |id: &ImageId| match &graph.nodes[*id].source {
            Source::Host(HostTexture::Picture(name)) => self.pictures.get(name).map(|picture| picture.serial),
            _ => None,
        };
        images.iter().filter_map(serial).collect()
    }

    pub fn remove_picture(&mut self, name: &str) {
        self.pictures.remove(name);
    }

    /// For each of the graph's images, its view if it is one of the host's.
    pub fn of_images(
        &mut self,
        graph: &Graph,
        input: &Input,
        output: &Output,
    ) -> Result<Vec<Option<wgpu::TextureView>>, Error> {
        let view_of = |source: &Source| {
            let Source::Host(texture) = source else { return Ok(None) };
            Ok(match texture {
                HostTexture::Color => Some(input.color.clone()),
                HostTexture::Depth => input.depth.map(|(view, _)| self.depth_aspect(view)),
                HostTexture::Normals => input.normals.cloned(),
                HostTexture::RestPositions => input.rest_positions.cloned(),
                HostTexture::Albedo => input.albedo.cloned(),
                HostTexture::Mask => input.mask.cloned(),
                HostTexture::Detail => input.detail.cloned(),
                HostTexture::Dials => input.dials.cloned(),
                HostTexture::DialsDepth => input.dials_depth.map(|view| self.depth_aspect(view)),
                HostTexture::Motion => input.motion.map(|(view, _)| view.clone()),
                HostTexture::Picture(name) => {
                    let Picture { view, .. } =
                        self.pictures.get(name).ok_or_else(|| Error::MissingPicture(name.clone()))?;
                    checks::check_apart("picture", view, output)?;
                    Some(view.clone())
                }
                HostTexture::Overview => input.overview.cloned(),
            })
        };
        graph.nodes.images().map(|(_, image)| &image.source).map(view_of).collect()
    }

    /// A view of both depth and stencil cannot be bound, and it is the one that hosts have at hand.
    fn depth_aspect(&mut self, view: &wgpu::TextureView) -> wgpu::TextureView {
        if !view.texture().format().has_stencil_aspect() || view.texture().depth_or_array_layers() > 1 {
            return view.clone();
        }
        self.narrowed.get((view.texture().clone(), None), |(texture, _)| {
            let (label, aspect) = (Some("painterly.depth"), wgpu::TextureAspect::DepthOnly);
            texture.create_view(&wgpu::TextureViewDescriptor { label, aspect, ..Default::default() })
        })
    }

    /// A view of several mip levels cannot be drawn to.
    pub fn top_level(&mut self, output: &Output) -> wgpu::TextureView {
        let texture = output.view.texture();
        if texture.mip_level_count() == 1 || texture.depth_or_array_layers() > 1 {
            return output.view.clone();
        }
        self.narrowed.get((texture.clone(), Some(output.format)), |(texture, format)| {
            let (label, mip_level_count) = (Some("painterly.output"), Some(1));
            texture.create_view(&wgpu::TextureViewDescriptor {
                label,
                format: *format,
                mip_level_count,
                ..Default::default()
            })
        })
    }
}
