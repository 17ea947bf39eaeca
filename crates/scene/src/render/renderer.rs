//! Keeps what was last drawn, and draws again only what a change affects.

use std::sync::Arc;

use glam::Vec3;
use painterly_assets::{Scene, Up};

use super::gpu_scene::GpuScene;
use super::passes::Passes;
use super::pipelines::Pipelines;
use super::targets::{self, Targets};
use super::uniforms::{self, OCCLUSION_REACH};
use crate::{Lighting, Matrices, Orbit, Region};

const SAMPLES: u32 = 4;

/// A rendered region.
#[derive(Clone, Debug)]
pub struct Rendered {
    /// Scene-referred light through the sRGB curve, then premultiplied. Edges are antialiased in
    /// that form, in which a bright highlight does not swamp its pixel.
    pub color: wgpu::TextureView,
    pub depth: wgpu::TextureView,
    /// World space, as `n * 0.5 + 0.5`.
    pub normals: wgpu::TextureView,
    pub matrices: Matrices,
}

/// Draws one scene, and nothing again that has not changed. Submit each encoder before the next
/// call of [`render`](Self::render).
pub struct Renderer {
    device: wgpu::Device,
    queue: wgpu::Queue,
    scene: Arc<Scene>,
    gpu_scene: GpuScene,
    pipelines: Pipelines,
    uniforms: wgpu::Buffer,
    shadow_map: wgpu::TextureView,
    targets: Option<Targets>,
    shadows_drawn_for: Option<(Up, [f32; 2])>,
    drawn_for: Option<(Orbit, Lighting, Region)>,
    draw_counts: [usize; 2],
    /// Per pixel of the colour.
    samples: u32,
}

impl Renderer {
    pub fn new(device: &wgpu::Device, queue: &wgpu::Queue, scene: Arc<Scene>) -> Self {
        let pipelines = Pipelines::new(device);
        Self {
            device: device.clone(),
            queue: queue.clone(),
            gpu_scene: GpuScene::new(device, queue, &scene, &pipelines),
            scene,
            pipelines,
            uniforms: uniforms::create_buffer(device),
            shadow_map: targets::shadow_map(device),
            targets: None,
            shadows_drawn_for: None,
            drawn_for: None,
            draw_counts: [0, 0],
            samples: SAMPLES,
        }
    }

    /// Changes the scene, and keeps the pipelines.
    pub fn set_scene(&mut self, scene: Arc<Scene>) {
        if !Arc::ptr_eq(&scene, &self.scene) {
            self.gpu_scene = GpuScene::new(&self.device, &self.queue, &scene, &self.pipelines);
            (self.scene, self.shadows_drawn_for) = (scene, None);
            self.invalidate();
        }
    }

    /// Without antialiasing and soft shadows, a draft is much quicker on a slow device.
    pub fn set_draft(&mut self, is_draft: bool) {
        let samples = if is_draft { 1 } else { SAMPLES };
        if samples != self.samples {
            (self.samples, self.targets, self.drawn_for) = (samples, None, None);
        }
    }

    /// Makes the next call draw the view again, as a benchmark needs.
    pub fn invalidate(&mut self) {
        self.drawn_for = None;
    }

    /// How often the shadow map has been drawn, and how often the view.
    pub fn draw_counts(&self) -> [usize; 2] {
        self.draw_counts
    }

    /// The pixels around a tile that its ambient occlusion depends on. A tile's origin must be even.
    pub fn margin(picture_height: u32) -> u32 {
        (OCCLUSION_REACH * picture_height as f32).ceil() as u32 + 12
    }

    pub fn render(
        &mut self,
        encoder: &mut wgpu::CommandEncoder,
        orbit: &Orbit,
        lighting: &Lighting,
        region: Region,
    ) -> Rendered {
        let matrices = orbit.matrices(&self.scene, region.picture_size);
        let targets = self.targets.take().filter(|targets| targets.size == region.size);
        let targets = targets.unwrap_or_else(|| {
            Targets::new(&self.device, region.size, self.samples, &self.pipelines, &self.uniforms, &self.shadow_map)
        });
        if self.drawn_for != Some((*orbit, *lighting, region)) {
            self.drawn_for = Some((*orbit, *lighting, region));
            self.queue.write_buffer(
                &self.uniforms,
                0,
                &uniforms::frame(&self.scene, orbit.up, &matrices, lighting, region),
            );
            let passes = Passes {
                scene: &self.scene,
                gpu_scene: &self.gpu_scene,
                pipelines: &self.pipelines,
                targets: &targets,
            };
            if self.shadows_drawn_for != Some((orbit.up, lighting.sun)) {
                self.shadows_drawn_for = Some((orbit.up, lighting.sun));
                passes.draw_shadows(encoder, &self.shadow_map);
                self.draw_counts[0] += 1;
            }
            let model_from_view = (matrices.view_from_world * orbit.up.world_from_model()).inverse();
            passes.draw_view(encoder, model_from_view.transform_point3(Vec3::ZERO));
            self.draw_counts[1] += 1;
        }
        let Targets { color, depth, normals, .. } = self.targets.insert(targets);
        Rendered { color: color.clone(), depth: depth.clone(), normals: normals.clone(), matrices }
    }
}
