//! The pass `input.overview`: the whole picture in a small table, which is the same for every tile.

use painterly_shaders::graph as shaders;
use wgpu::TextureFormat::{Rgba8Unorm, Rgba16Float};

use super::{GraphBuilder, Handle, HostTexture, PassBuilder, ends};
use crate::{Content, Error};

pub(super) const NAME: &str = "input.overview";

impl GraphBuilder {
    /// The overview has so many texels a side, whatever the picture's shape.
    pub const OVERVIEW_SIDE: u32 = 64;

    /// The whole source, before any effect, as a small [table](PassBuilder::table) of colours in the working space.
    /// What an effect works out from it is the same in all tiles. Each texel is the mean of its part of the picture,
    /// so it changes smoothly in motion.
    ///
    /// There is none for a tile that came without an [overview](crate::Input::overview). The effect must then fall back
    /// on fixed values, or its tiles would disagree.
    pub fn overview(&mut self) -> Result<Option<Handle>, Error> {
        if let Some(known) = self.nodes.find(NAME) {
            return Ok(Some(self.handle(known)));
        }
        let (whole, [_, height]) = match (self.frame.overview_size, self.nodes.find("input")) {
            (Some(size), _) => {
                // It is rounded as `input` is, since fitted strokes magnify the least difference in the plan.
                let format = if self.frame.is_in_working_space() { Rgba8Unorm } else { Rgba16Float };
                let reduced = ends::receive(self, "input.reduced", HostTexture::Overview).table(size);
                (reduced.writes(Content::Data, format).add()?, size)
            }
            (None, Some(input)) if self.frame.size == self.frame.picture_size => (self.handle(input), self.frame.size),
            (None, _) => return Ok(None),
        };
        let columns = self.box_filter("input.columns", whole, [1, 0], [Self::OVERVIEW_SIDE, height])?;
        self.box_filter(NAME, columns, [0, 1], [Self::OVERVIEW_SIDE; 2]).map(Some)
    }

    fn box_filter(&mut self, name: &str, source: Handle, axis: [i32; 2], size: [u32; 2]) -> Result<Handle, Error> {
        let length = self.nodes[source.id].size[axis[1] as usize];
        let ratio = length as f32 / Self::OVERVIEW_SIDE as f32;
        let pass = PassBuilder::new(self, name.into()).wgsl(shaders::BOX_FILTER).read("source", source);
        pass.param("axis", axis).param("ratio", ratio).table(size).reads_per_pixel(ratio + 1.0).add()
    }
}
