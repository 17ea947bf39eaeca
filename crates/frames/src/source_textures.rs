//! From a source to the textures that the painter takes: a scene is rendered, a picture uploaded.

use std::sync::Arc;

use painterly_assets::{Picture, Source};
use painterly_core::{Camera, Frame, Input};
use painterly_scene::{Drawn, Region, Rendered, Renderer, upload_pixels};
use wgpu::TextureView;

use crate::layer_textures::LayerTextures;
use crate::preparation::SceneWork;
use crate::{Error, Gpu, Request, pixels};

/// A region of a source on the GPU.
pub(crate) struct RegionTextures {
    pub color: TextureView,
    drawn: Option<Drawn>,
    passes: LayerTextures,
    mask: Option<TextureView>,
    detail: Option<TextureView>,
    frame: Frame,
    region: Region,
}

impl RegionTextures {
    /// The camera's focus distance, in the file's units.
    pub fn focus(&self, source: &Source) -> f32 {
        match source {
            Source::Scene(scene) => {
                self.drawn.as_ref().map_or(1.0, |drawn| drawn.rendered.matrices.distance)
                    * scene.subject().radius() as f32
            }
            Source::Picture(picture) => picture.passes().geometry.as_ref().map_or(1.0, |geometry| geometry.focus),
        }
    }

    pub fn input(&self) -> Input<'_> {
        let Frame { encoding, alpha, scene_referred, wrap, time, .. } = self.frame;
        let mut input = Input::new(&self.color).encoding(encoding).alpha(alpha).scene_referred(scene_referred);
        input = input.wrap(wrap).time(time).tile(self.region.origin, self.region.picture_size);
        if let Some(Drawn {
            rendered: Rendered { depth, normals, matrices, .. }, albedo, rest_positions, dials, ..
        }) = &self.drawn
        {
            let [view, projection] = [matrices.view_from_world, matrices.clip_from_view].map(|m| m.to_cols_array_2d());
            input = input.depth(depth, Camera::new(view, projection).focus(matrices.distance)).normals(normals);
            input = rest_positions.iter().fold(input.albedo(albedo), Input::rest_positions);
            input = dials.iter().fold(input, Input::dials);
        }
        input = self.passes.add_to(input, self.frame.has_motion);
        input = self.frame.film_frame.into_iter().fold(input, Input::film_frame);
        input = self.mask.iter().fold(input, Input::mask);
        input = self.detail.iter().fold(input, Input::detail);
        input = self.frame.finish.into_iter().fold(input, Input::finish);
        self.frame.strength.into_iter().fold(input, Input::strength)
    }
}

/// The latest upload of a picture, and the resized picture that it was cut from.
#[derive(Default)]
struct Upload {
    original: Option<Arc<Picture>>,
    resized: Option<Arc<Picture>>,
    texture: Option<(Region, TextureView)>,
    /// Of the same region.
    passes: LayerTextures,
}

impl Upload {
    fn view(&mut self, gpu: &Gpu, picture: &Arc<Picture>, region: Region) -> Result<TextureView, Error> {
        if !self.original.as_ref().is_some_and(|original| Arc::ptr_eq(original, picture)) {
            *self = Self { original: Some(picture.clone()), ..Self::default() };
        }
        if let Some((_, view)) = self.texture.as_ref().filter(|(held, _)| *held == region) {
            return Ok(view.clone());
        }
        self.texture = None;
        self.passes = LayerTextures::upload(gpu, picture, region);
        let resized = self.resized.take().filter(|resized| resized.size() == region.picture_size);
        let resized = self.resized.insert(resized.map_or_else(|| pixels::resized(picture, region.picture_size), Ok)?);
        let (format, bytes) = (pixels::upload_format(resized.depth()), pixels::cut_out(resized, region));
        let view = upload_pixels(&gpu.device, &gpu.queue, region.size, format, &bytes);
        Ok(self.texture.insert((region, view)).1.clone())
    }
}

/// Keeps what it last made, and makes nothing again that has not changed.
pub(crate) struct SourceTextures {
    gpu: Gpu,
    renderer: Option<Renderer>,
    picture: Upload,
    mask: Upload,
    detail: Upload,
}

impl SourceTextures {
    pub fn new(gpu: &Gpu) -> Self {
        Self {
            gpu: gpu.clone(),
            renderer: None,
            picture: Upload::default(),
            mask: Upload::default(),
            detail: Upload::default(),
        }
    }

    /// What is slow about a request's scene, if anything. The scene's renderer goes with the work.
    pub fn slow_work(&mut self, request: &Request, is_draft: bool, most_triangles: usize) -> Option<SceneWork> {
        let Source::Scene(scene) = &request.source else { return None };
        // Two large scenes may not fit at once. A composed one is often an edit of the last, and needs the same pipelines.
        if let Some(other) = self.renderer.take_if(|renderer| !renderer.holds(scene)).filter(|_| scene.is_composed()) {
            return Some(SceneWork::Draw(other.into()));
        }
        let Some(renderer) = &mut self.renderer else { return Some(SceneWork::UploadAndDraw) };
        request.set_up(renderer, is_draft);
        let is_drawn =
            renderer.drawn(&request.view_of(scene), request.shot.time, Region::whole(request.shot.size)).is_some();
        self.renderer.take_if(|_| !is_drawn && scene.triangles() > most_triangles).map(Box::new).map(SceneWork::Draw)
    }

    pub fn set_renderer(&mut self, renderer: Renderer) {
        self.renderer = Some(renderer);
    }

    /// Makes the next call draw a scene again.
    pub fn invalidate(&mut self) {
        if let Some(renderer) = &mut self.renderer {
            renderer.invalidate();
        }
    }

    /// Submit `encoder` before the next call.
    pub fn prepare(
        &mut self,
        encoder: &mut wgpu::CommandEncoder,
        request: &Request,
        region: Region,
        is_draft: bool,
    ) -> Result<RegionTextures, Error> {
        let Request { source, shot, .. } = request;
        let mask = shot.mask.as_ref().map(|mask| self.mask.view(&self.gpu, &mask.strength, region)).transpose()?;
        let detail = shot.detail.as_ref().map(|map| self.detail.view(&self.gpu, &map.strength, region)).transpose()?;
        let (color, drawn) = match source {
            Source::Picture(picture) => (self.picture.view(&self.gpu, picture, region)?, None),
            Source::Scene(scene) => {
                let view = request.view_of(scene);
                let Gpu { device, queue, .. } = &self.gpu;
                let renderer = self.renderer.get_or_insert_with(|| Renderer::new(device, queue, scene.clone()));
                renderer.set_scene(scene.clone());
                request.set_up(renderer, is_draft);
                let drawn = renderer.draw(encoder, &view, shot.time, region);
                (drawn.rendered.color.clone(), Some(drawn))
            }
        };
        let passes = if drawn.is_none() { self.picture.passes.clone() } else { LayerTextures::default() };
        Ok(RegionTextures { color, drawn, passes, mask, detail, frame: request.frame(), region })
    }
}
