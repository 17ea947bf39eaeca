//! The slow work before a frame, as a job for another thread: compiling a style, and uploading a scene.

use std::sync::Arc;

use painterly_assets::{Scene, Source};
use painterly_core::Compilation;
use painterly_scene::{Region, Renderer, SceneView};

use crate::{Error, Gpu, Pending, Request};

/// What a frame would have to wait for. See [`FrameRenderer::preparation`](crate::FrameRenderer::preparation).
#[must_use = "nothing is prepared until it is run"]
pub struct Preparation {
    pub(crate) gpu: Gpu,
    pub(crate) request: Request,
    pub(crate) compilation: Option<Compilation>,
    pub(crate) uploads_scene: bool,
}

/// Its result, for [`FrameRenderer::adopt`](crate::FrameRenderer::adopt).
pub struct Prepared {
    pub(crate) renderer: Option<Renderer>,
}

impl Preparation {
    /// It can take seconds, but never waits for the GPU.
    pub fn run(self) -> Result<Prepared, Error> {
        let Self { gpu, request, compilation, uploads_scene } = self;
        let (renderer, accepted) = gpu.capture(|| {
            compilation.into_iter().for_each(Compilation::run);
            match &request.source {
                Source::Scene(scene) if uploads_scene => Some(upload(&gpu, scene, &request.view_of(scene), &request)),
                _ => None,
            }
        });
        Pending::try_take(&mut Some(Pending::new(accepted))).transpose()?;
        Ok(Prepared { renderer })
    }
}

/// With the pipelines for any style, so that a later change of style finds them.
fn upload(gpu: &Gpu, scene: &Arc<Scene>, view: &SceneView, request: &Request) -> Renderer {
    /// A picture this many times smaller sees the same objects, and its textures cost nothing.
    const REDUCTION: u32 = 8;
    let mut renderer = Renderer::new(&gpu.device, &gpu.queue, scene.clone());
    let region = Region::whole(request.shot.size.map(|side| side.div_ceil(REDUCTION)));
    for (is_draft, is_antialiased) in [(true, false), (false, false), (false, true)] {
        renderer.set_draft(is_draft);
        renderer.set_antialiased(is_antialiased);
        renderer.compile(view, request.shot.time, region);
    }
    renderer
}
