//! What earlier releases had in this crate, as re-exports and thin adapters.

pub use painterly_assets::{
    Bounds, Depth, Error, Material, Picture, Progress, Scene, Source, Up, can_allocate, read_text,
};

use crate::{Lighting, Orbit, Region, Rendered, Renderer, SceneView};

impl Renderer {
    /// [`draw`](Self::draw), in daylight and at the start of the first clip.
    pub fn render(
        &mut self,
        encoder: &mut wgpu::CommandEncoder,
        orbit: &Orbit,
        lighting: &Lighting,
        region: Region,
    ) -> Rendered {
        self.draw(encoder, &SceneView::new(*orbit, *lighting), 0.0, region).rendered
    }
}
