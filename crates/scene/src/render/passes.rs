//! Records the renderer's passes.

use glam::Vec3;
use painterly_assets::model::{Coverage, Part, Scene};
use wgpu::{CommandEncoder, LoadOp, Operations, RenderPass, StoreOp, TextureView};

use super::gpu_scene::GpuScene;
use super::pipelines::{Kind, Pipelines, Variant};
use super::targets::Targets;

#[derive(Default)]
struct Attachments<'a> {
    color: Option<&'a TextureView>,
    resolve: Option<&'a TextureView>,
    /// With the value that it is cleared to.
    depth: Option<(&'a TextureView, f32)>,
}

fn begin<'a>(
    encoder: &'a mut CommandEncoder,
    label: &str,
    to: Attachments,
    inputs: &wgpu::BindGroup,
) -> RenderPass<'a> {
    // Multisampled targets are done with once resolved.
    let store = if to.resolve.is_some() { StoreOp::Discard } else { StoreOp::Store };
    let color = to.color.map(|view| wgpu::RenderPassColorAttachment {
        view,
        depth_slice: None,
        resolve_target: to.resolve,
        ops: Operations { load: LoadOp::Clear(wgpu::Color::TRANSPARENT), store },
    });
    let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        label: Some(label),
        color_attachments: &color.into_iter().map(Some).collect::<Vec<_>>(),
        depth_stencil_attachment: to.depth.map(|(view, far)| wgpu::RenderPassDepthStencilAttachment {
            view,
            depth_ops: Some(Operations { load: LoadOp::Clear(far), store }),
            stencil_ops: None,
        }),
        ..Default::default()
    });
    pass.set_bind_group(0, inputs, &[]);
    pass
}

pub(super) struct Passes<'a> {
    pub scene: &'a Scene,
    pub gpu_scene: &'a GpuScene,
    pub pipelines: &'a Pipelines,
    pub targets: &'a Targets,
}

impl Passes<'_> {
    pub(super) fn draw_shadows(&self, encoder: &mut CommandEncoder, shadow_map: &TextureView) {
        let to = Attachments { depth: Some((shadow_map, 1.0)), ..Default::default() };
        let mut pass = begin(encoder, "scene.shadows", to, &self.targets.for_geometry);
        self.draw_parts(&mut pass, self.parts(), |variant| Kind::MeshShadow(variant.for_depth()));
    }

    /// `eye` is in the model's space.
    pub(super) fn draw_view(&self, encoder: &mut CommandEncoder, eye: Vec3) {
        let targets = self.targets;
        // Depth and normals have a pass of their own: multisampled depth cannot be read everywhere,
        // and occlusion has to be known before shading.
        let to = Attachments { color: Some(&targets.normals), resolve: None, depth: Some((&targets.depth, 0.0)) };
        let mut pass = begin(encoder, "scene.geometry", to, &targets.for_geometry);
        self.cover(&mut pass, Kind::GroundGeometry);
        self.draw_parts(&mut pass, self.parts(), |variant| Kind::MeshGeometry(variant.for_depth()));
        drop(pass);

        for (kind, target, inputs) in [
            (Kind::Occlusion, &targets.raw_occlusion, &targets.for_occlusion),
            (Kind::OcclusionBlur, &targets.occlusion, &targets.for_occlusion_blur),
        ] {
            let to = Attachments { color: Some(target), ..Default::default() };
            self.cover(&mut begin(encoder, "scene.occlusion", to, inputs), kind);
        }

        let is_translucent = |(_, part): &(usize, &Part)| {
            self.gpu_scene.materials[part.material].variant.coverage == Coverage::Translucent
        };
        let (mut translucent, solid): (Vec<_>, Vec<_>) = self.parts().partition(is_translucent);
        translucent.sort_by(|(_, a), (_, b)| b.centre.distance(eye).total_cmp(&a.centre.distance(eye)));
        let depth = Some((&targets.color_depth, 0.0));
        let to = match &targets.multisampled_color {
            Some(multisampled) => Attachments { color: Some(multisampled), resolve: Some(&targets.color), depth },
            None => Attachments { color: Some(&targets.color), resolve: None, depth },
        };
        let colored = |variant| Kind::MeshColor(variant, targets.samples);
        let mut pass = begin(encoder, "scene.color", to, &targets.for_color);
        self.draw_parts(&mut pass, solid.into_iter(), colored);
        self.cover(&mut pass, Kind::BackdropColor(targets.samples));
        self.draw_parts(&mut pass, translucent.into_iter(), colored);
    }

    /// Each with the index of its mesh.
    fn parts(&self) -> impl Iterator<Item = (usize, &Part)> {
        self.scene
            .meshes()
            .iter()
            .enumerate()
            .flat_map(|(index, mesh)| mesh.parts.iter().map(move |part| (index, part)))
    }

    fn draw_parts<'a>(
        &self,
        pass: &mut RenderPass,
        parts: impl Iterator<Item = (usize, &'a Part)>,
        kind: impl Fn(Variant) -> Kind,
    ) {
        for (mesh, part) in parts {
            let ([vertices, indices], material) =
                (&self.gpu_scene.buffers[mesh], &self.gpu_scene.materials[part.material]);
            pass.set_pipeline(&self.pipelines.get(kind(material.variant)));
            pass.set_bind_group(1, &material.bind_group, &[]);
            pass.set_vertex_buffer(0, vertices.slice(..));
            pass.set_index_buffer(indices.slice(..), wgpu::IndexFormat::Uint32);
            pass.draw_indexed(part.indices.clone(), 0, 0..1);
        }
    }

    fn cover(&self, pass: &mut RenderPass, kind: Kind) {
        pass.set_pipeline(&self.pipelines.get(kind));
        pass.draw(0..3, 0..1);
    }
}
