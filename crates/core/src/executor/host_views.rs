//! The host's textures, in views that can be bound and drawn to.

use std::collections::HashMap;

use super::checks;
use super::recent::Recent;
use crate::graph::Origin;
use crate::{Error, Graph, Input, Output};

#[derive(Debug, Default)]
pub(super) struct HostViews {
    /// Views of the host's textures, where its own will not do.
    pub narrowed: Recent<(wgpu::Texture, Option<wgpu::TextureFormat>), wgpu::TextureView>,
    pictures: HashMap<String, wgpu::TextureView>,
    /// Counts the pictures supplied, so that cached passes notice a new one.
    pub pictures_version: u64,
}

impl HostViews {
    pub fn fork(&self) -> Self {
        Self { pictures: self.pictures.clone(), ..Self::default() }
    }

    pub fn set_picture(&mut self, name: &str, view: &wgpu::TextureView) {
        self.pictures.insert(name.into(), view.clone());
        self.pictures_version += 1;
    }

    pub fn remove_picture(&mut self, name: &str) {
        self.pictures.remove(name);
    }

    /// For each of the graph's pictures, its view if it is one of the host's.
    pub fn of_passes(
        &mut self,
        graph: &Graph,
        input: &Input,
        output: &Output,
    ) -> Result<Vec<Option<wgpu::TextureView>>, Error> {
        let view_of = |origin: &Origin| {
            Ok(match origin {
                Origin::Color => Some(input.color.clone()),
                Origin::Depth => input.depth.map(|(view, _)| self.depth_aspect(view)),
                Origin::Normals => input.normals.cloned(),
                Origin::RestPositions => input.rest_positions.cloned(),
                Origin::Mask => input.mask.cloned(),
                Origin::Detail => input.detail.cloned(),
                Origin::Motion => input.motion.map(|(view, _)| view.clone()),
                Origin::Picture(name) => {
                    let view = self.pictures.get(name).ok_or_else(|| Error::MissingPicture(name.clone()))?;
                    checks::check_apart("picture", view, output)?;
                    Some(view.clone())
                }
                Origin::Drawn(_) | Origin::Beside(_) | Origin::Earlier(_) => None,
            })
        };
        graph.passes.iter().map(|pass| &pass.origin).map(view_of).collect()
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
