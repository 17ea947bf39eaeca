//! One render pass as plain data: a program, the images that it reads and writes, and what it draws.

use std::sync::Weak;

use wgpu::TextureFormat;

use super::image::ImageId;
use super::params::Params;
use super::program::Program;
use crate::Effect;

pub(crate) const QUADS_PER_INSTANCE: u32 = 1024;
pub(crate) const DEPTH_FORMAT: TextureFormat = TextureFormat::Depth32Float;

/// Draws run in the order of their ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct DrawId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Geometry {
    /// One triangle that covers the target.
    FullScreen,
    Triangles {
        vertices: u32,
        instances: u32,
    },
    /// Each instance is [`QUADS_PER_INSTANCE`] indexed quadrilaterals.
    Quads {
        instances: u32,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Draw {
    pub program: Program,
    pub params: Params,
    pub geometry: Geometry,
    /// One for each input of the program that is present.
    pub reads: Vec<ImageId>,
    /// By their `@location`. There is at least one.
    pub writes: Vec<ImageId>,
    pub depth: Option<ImageId>,
    pub reads_per_pixel: f32,
    pub is_cached: bool,
    pub is_idle: bool,
    /// Its effect, if that was made at run time. The pipeline lives no longer than that.
    pub owner: Option<Weak<Effect>>,
}
