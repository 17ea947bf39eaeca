//! A painted frame on the GPU, with the passes that were kept.

use glam::{UVec2, Vec2};
use painterly_core::{Content, Graph, Painter};

/// A pass's texture, and how to read it.
#[derive(Clone)]
#[non_exhaustive]
pub struct PassTexture {
    pub view: wgpu::TextureView,
    pub content: Content,
    /// Pixels of the frame in one of its texels.
    pub shrink: Vec2,
}

impl PassTexture {
    pub fn size(&self) -> [u32; 2] {
        [self.view.texture().width(), self.view.texture().height()]
    }
}

/// Its textures are painted over by the next frame of the same size in the same slot.
#[derive(Clone)]
pub struct Painting {
    result: PassTexture,
    graph: Option<Graph>,
    kept: Vec<(String, PassTexture)>,
    pub(crate) submits: usize,
    /// The distance that depths are relative to, in the file's units.
    pub(crate) focus: f32,
}

impl Painting {
    pub(crate) fn new(result: wgpu::TextureView, painter: &Painter, kept: &[String]) -> Self {
        let result = PassTexture { view: result, content: Content::Color, shrink: Vec2::ONE };
        let frame_size = UVec2::from(result.size());
        let texture_of = |name: &String| {
            let (pass, view) = (painter.graph()?.pass(name).ok()?, painter.pass_texture(name)?.clone());
            let [size, shrink] = [pass.size(), pass.shrink()].map(UVec2::from);
            // A table is no picture of the frame, and is stretched over it.
            let is_table = pass.content() == Content::Data && size != (frame_size + shrink - 1) / shrink;
            let shrink = if is_table { frame_size.as_vec2() / size.as_vec2() } else { shrink.as_vec2() };
            Some((name.clone(), PassTexture { view, content: pass.content(), shrink }))
        };
        Self {
            graph: painter.graph().cloned(),
            kept: kept.iter().filter_map(texture_of).collect(),
            result,
            submits: 1,
            focus: 1.0,
        }
    }

    pub fn result(&self) -> &PassTexture {
        &self.result
    }

    /// The finished picture, or with a name, that pass if it was kept.
    pub fn texture(&self, pass: Option<&str>) -> Option<&PassTexture> {
        let Some(name) = pass else { return Some(&self.result) };
        self.kept.iter().find(|(kept, _)| kept == name).map(|(_, texture)| texture)
    }

    pub fn size(&self) -> [u32; 2] {
        self.result.size()
    }

    pub fn graph(&self) -> Option<&Graph> {
        self.graph.as_ref()
    }

    /// How many submits it takes, each after a poll. After the first, it is whole for all later work on the device only if this is 1.
    pub fn submits(&self) -> usize {
        self.submits
    }
}
