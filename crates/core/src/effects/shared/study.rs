//! What a `detail` effect has found out about the picture, for the effects after it.

use painterly_shaders::detail as shaders;
use wgpu::TextureFormat;

use super::flow::{self, TensorSettings};
use super::halving;
use crate::{Content, Error, GraphBuilder, Handle, PassBuilder};

/// In pixels at the reference height: a pixel of the picture that is studied, which is thus halved from 720p on,
/// and the blur of its tensor.
pub const PIXEL: f32 = 2.125;
const TENSOR_SIGMA: f32 = 4.5;

/// A smaller copy of the picture before any marks were made, and its blurred structure tensor.
#[derive(Clone, Copy)]
pub struct Study {
    /// What it is a copy of.
    pub source: Handle,
    pub picture: Handle,
    pub tensor: Handle,
}

impl Study {
    pub fn of(graph: &mut GraphBuilder, source: Handle) -> Result<Self, Error> {
        let picture = halving::reduce(graph, "studied", source, PIXEL)?;
        let sigma = TENSOR_SIGMA * graph.length_scale() / picture.shrink()[0] as f32;
        let settings = TensorSettings { side_weight: flow::SOBEL, sigma, half_size: true };
        Ok(Self { source, picture, tensor: flow::blurred_tensor(graph, "studied_", picture, settings)? })
    }

    /// That of an earlier `detail`, or else a new one of `source`.
    pub fn shared_or_of(graph: &mut GraphBuilder, source: Handle) -> Result<Self, Error> {
        graph.shared().map_or_else(|| Self::of(graph, source), Ok)
    }

    pub fn share(self, graph: &mut GraphBuilder, map: Handle) {
        graph.share(self);
        graph.share(DetailMap { picture: Some(map), is_studied: true });
    }
}

/// The map of detail, which `detail/reading.wgsl` explains. In a style that makes none, only the host has a say.
#[derive(Clone, Copy)]
pub struct DetailMap {
    picture: Option<Handle>,
    is_studied: bool,
}

impl DetailMap {
    pub fn of(graph: &mut GraphBuilder) -> Result<Self, Error> {
        graph.shared_or(|graph| {
            let from_host = graph.direction().map(|direction| {
                let pass = graph.pass("detail_map").wgsl(shaders::HOSTS_MAP).read("direction", direction);
                pass.writes(Content::Scalar, TextureFormat::Rgba16Float).add()
            });
            Ok(Self { picture: from_host.transpose()?, is_studied: false })
        })
    }

    /// Gives a pass what it needs to import `detail_at`.
    pub fn bind(self, pass: PassBuilder) -> PassBuilder {
        pass.read_optional("detail", self.picture).constant("IS_STUDIED", self.is_studied)
    }
}
