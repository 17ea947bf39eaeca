//! Turns lists of draws into render passes. For a heavy scene they are cut into slices, each for a submit of
//! its own, so that other work gets its turn in between.

use wgpu::{Color, CommandBuffer, CommandEncoder, LoadOp, Operations, RenderPassColorAttachment, StoreOp, TextureView};

use super::gpu_scene::{GpuScene, Seen};
use super::pipelines::{Kind, Pipelines};
use super::targets::Resolved;

pub(super) type Attachment<'a> = RenderPassColorAttachment<'a>;

pub(super) fn onto(view: &TextureView, load: LoadOp<Color>) -> Attachment<'_> {
    Attachment { view, depth_slice: None, resolve_target: None, ops: Operations { load, store: StoreOp::Store } }
}

pub(super) fn cleared(view: &TextureView) -> Attachment<'_> {
    onto(view, LoadOp::Clear(Color::TRANSPARENT))
}

pub(super) fn resolving(target: &Resolved, clear: Color) -> Attachment<'_> {
    let Some(view) = &target.multisampled else { return onto(&target.view, LoadOp::Clear(clear)) };
    let ops = Operations { load: LoadOp::Clear(clear), store: StoreOp::Discard };
    Attachment { view, depth_slice: None, resolve_target: Some(&target.view), ops }
}

pub(super) struct Pass<'a> {
    pub label: &'static str,
    pub colors: Vec<Attachment<'a>>,
    pub depth: Option<(&'a TextureView, LoadOp<f32>, StoreOp)>,
    pub inputs: &'a wgpu::BindGroup,
    /// Without a mesh, a step covers the target.
    pub steps: Vec<(Kind, Option<&'a Seen<'a>>)>,
}

pub(super) struct Recording<'a> {
    pub device: &'a wgpu::Device,
    pub gpu_scene: &'a GpuScene,
    pub pipelines: &'a Pipelines,
    pub encoder: &'a mut CommandEncoder,
    pub slices: &'a mut Slices,
}

/// The slices before the one that is being recorded.
pub(super) struct Slices {
    pub finished: Vec<CommandBuffer>,
    most_triangles: usize,
    /// In the slice that is being recorded.
    triangles: usize,
}

impl Slices {
    pub fn of_at_most(triangles: usize) -> Self {
        Self { finished: Vec::new(), most_triangles: triangles.max(1), triangles: 0 }
    }
}

impl Recording<'_> {
    pub fn record(&mut self, pass: &Pass) {
        let Slices { most_triangles, triangles, .. } = self.slices;
        let (mut parts, mut part) = (Vec::new(), Vec::new());
        for &(kind, seen) in &pass.steps {
            let pieces = seen.map_or(vec![None], |seen| seen.split(*most_triangles).into_iter().map(Some).collect());
            for piece in pieces {
                let own = piece.as_ref().map_or(0, |piece| piece.work()[1]);
                if *triangles > 0 && triangles.saturating_add(own) > *most_triangles {
                    parts.push(std::mem::take(&mut part));
                    *triangles = 0;
                }
                *triangles += own;
                part.push((kind, piece));
            }
        }
        parts.push(part);
        for (index, steps) in parts.iter().enumerate() {
            if index > 0 {
                let next = self.device.create_command_encoder(&Default::default());
                self.slices.finished.push(std::mem::replace(self.encoder, next).finish());
            }
            self.record_part(pass, steps, [index == 0, index + 1 == parts.len()]);
        }
    }

    /// Only the first part clears, and only the last resolves or discards.
    fn record_part(&mut self, pass: &Pass, steps: &[(Kind, Option<Seen>)], [is_first, is_last]: [bool; 2]) {
        fn continued<V>(load: LoadOp<V>, store: StoreOp, [is_first, is_last]: [bool; 2]) -> Operations<V> {
            Operations {
                load: if is_first { load } else { LoadOp::Load },
                store: if is_last { store } else { StoreOp::Store },
            }
        }
        let attach = |color: &Attachment<'_>| continued(color.ops.load, color.ops.store, [is_first, is_last]);
        let colors = pass.colors.iter().map(|color| {
            Some(Attachment { ops: attach(color), resolve_target: color.resolve_target.filter(|_| is_last), ..*color })
        });
        let mut render_pass = self.encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            label: Some(pass.label),
            color_attachments: &colors.collect::<Vec<_>>(),
            depth_stencil_attachment: pass.depth.map(|(view, load, store)| wgpu::RenderPassDepthStencilAttachment {
                view,
                depth_ops: Some(continued(load, store, [is_first, is_last])),
                stencil_ops: None,
            }),
            ..Default::default()
        });
        render_pass.set_bind_group(0, pass.inputs, &[]);
        let (mut bound_kind, mut before) = (None, None);
        for (kind, seen) in steps {
            if bound_kind.replace(kind) != Some(kind) {
                render_pass.set_pipeline(&self.pipelines.get(*kind));
            }
            match seen {
                Some(seen) => self.gpu_scene.record(&mut render_pass, seen, before.replace(seen)),
                None => render_pass.draw(0..3, 0..1),
            }
        }
    }
}
