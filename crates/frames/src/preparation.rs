//! The slow work before a frame, as a job for another thread: compiling a style, uploading a scene, and drawing a
//! heavy one.

use std::sync::Arc;

use painterly_assets::{Scene, Source};
use painterly_core::Compilation;
use painterly_scene::{Region, Renderer};

use crate::pending::submit_in_turn;
use crate::{Gpu, Pending, Request};

/// What a frame would have to wait for. See [`FrameRenderer::preparation`](crate::FrameRenderer::preparation).
#[must_use = "nothing is prepared until it is run"]
pub struct Preparation {
    pub(crate) gpu: Gpu,
    pub(crate) request: Request,
    pub(crate) is_draft: bool,
    pub(crate) compilation: Option<Compilation>,
    pub(crate) scene_work: Option<SceneWork>,
    /// The most triangles in one submit.
    pub(crate) submit_triangles: usize,
}

pub(crate) enum SceneWork {
    UploadAndDraw,
    Draw(Box<Renderer>),
}

/// Its result, for [`FrameRenderer::adopt`](crate::FrameRenderer::adopt).
pub struct Prepared {
    pub(crate) renderer: Option<Renderer>,
}

impl Preparation {
    /// Whether it has taken the scene with it. Until it is adopted, another frame would upload the scene again.
    pub fn holds_scene(&self) -> bool {
        self.scene_work.is_some()
    }

    /// It can take seconds, but never waits for the GPU.
    pub fn run(self) -> Pending<Prepared> {
        let Self { gpu, request, is_draft, compilation, scene_work, submit_triangles } = self;
        let (drawn, accepted) = gpu.capture(|| {
            compilation.into_iter().for_each(Compilation::run);
            let Source::Scene(scene) = &request.source else { return None };
            let mut renderer = match scene_work? {
                SceneWork::UploadAndDraw => upload(&gpu, scene, &request),
                SceneWork::Draw(renderer) => *renderer,
            };
            renderer.set_scene(scene.clone());
            request.set_up(&mut renderer, is_draft);
            let (view, region) = (request.view_of(scene), Region::whole(request.shot.size));
            let slices = renderer.draw_in_slices(&view, request.shot.time, region, submit_triangles);
            Some((renderer, slices))
        });
        let (renderer, slices) = drawn.unzip();
        Pending::new(async move {
            accepted.await?;
            submit_in_turn(&gpu, slices.unwrap_or_default()).await?;
            Ok(Prepared { renderer })
        })
    }
}

/// With the pipelines for any style, so that a later change of style finds them.
fn upload(gpu: &Gpu, scene: &Arc<Scene>, request: &Request) -> Renderer {
    /// A picture this many times smaller sees the same objects, and its textures cost little.
    const REDUCTION: u32 = 8;
    let (mut renderer, view) = (Renderer::new(&gpu.device, &gpu.queue, scene.clone()), request.view_of(scene));
    let region = Region::whole(request.shot.size.map(|side| side.div_ceil(REDUCTION)));
    for (is_draft, is_antialiased) in [(true, false), (false, false), (false, true)] {
        renderer.set_draft(is_draft);
        renderer.set_antialiased(is_antialiased);
        renderer.compile(&view, request.shot.time, region);
    }
    renderer
}
