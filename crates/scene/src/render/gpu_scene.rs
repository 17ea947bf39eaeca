//! A scene's batches on the device, and the draw calls that a view of them takes.

use std::ops::Range;

use glam::DAffine3;
use painterly_assets::Scene;
use wgpu::{BindingResource, BufferUsages};

use super::batches::{Batch, Call, Draw, batches};
use super::culling::Frustum;
use super::pipelines::{InstanceRecord, Pipelines};
use super::resources::{bind, upload_buffer};
use super::{gpu_materials, gpu_pose};

struct GpuBatch {
    vertices: wgpu::Buffer,
    indices: wgpu::Buffer,
    records: wgpu::Buffer,
    /// Where a mesh has none of these, its vertices stand in, and the shader ignores them.
    second_uvs: wgpu::Buffer,
    influences: wgpu::Buffer,
    pose: wgpu::BindGroup,
}

pub(super) struct GpuScene {
    pub pose: wgpu::TextureView,
    /// Each with the index of its batch. Those that share a pipeline follow one another.
    draws: Vec<(usize, Draw)>,
    batches: Vec<GpuBatch>,
    materials: Vec<wgpu::BindGroup>,
}

/// The part of a draw that lies in a view.
#[derive(Clone)]
pub(super) struct Seen<'a> {
    pub draw: &'a Draw,
    pub is_mirrored: bool,
    batch: usize,
    calls: Vec<Call>,
}

impl Seen<'_> {
    /// In pieces of at most so many triangles.
    pub fn split(&self, most_triangles: usize) -> Vec<Self> {
        if self.work()[1] <= most_triangles {
            return vec![self.clone()];
        }
        let runs = |all: &Range<u32>, length: usize| {
            let end = all.end;
            all.clone().step_by(length).map(move |start| start..end.min(start.saturating_add(length as u32)))
        };
        let mut pieces = Vec::new();
        for Call { indices, instances } in &self.calls {
            for instances in runs(instances, (3 * most_triangles / indices.len().max(1)).max(1)) {
                let calls =
                    runs(indices, 3 * most_triangles).map(|indices| Call { indices, instances: instances.clone() });
                pieces.extend(calls.map(|call| Self { calls: vec![call], ..*self }));
            }
        }
        pieces
    }

    /// Its draw calls, and their triangles.
    pub fn work(&self) -> [usize; 2] {
        [self.calls.len(), self.calls.iter().map(|call| call.indices.len() / 3 * call.instances.len()).sum()]
    }
}

impl GpuScene {
    pub fn new(device: &wgpu::Device, queue: &wgpu::Queue, scene: &Scene, pipelines: &Pipelines) -> Self {
        let [pose, rest] = [(); 2].map(|()| gpu_pose::upload_pose(device, queue, scene.rest_pose()));
        let bind_pose = |morphs: &wgpu::TextureView| {
            bind(device, &pipelines.pose_layout, [&pose, &rest, morphs].map(BindingResource::TextureView).into())
        };
        let without_morphs = bind_pose(&rest);
        let stream = |bytes: &[u8]| upload_buffer(device, queue, BufferUsages::VERTEX, bytes);
        let mut draws = Vec::new();
        let upload = |(index, Batch { mesh, records, draws: own })| {
            draws.extend(own.into_iter().map(|draw| (index, draw)));
            let vertices = stream(bytemuck::cast_slice(&mesh.vertices));
            let optional = |bytes: &[u8]| if bytes.is_empty() { vertices.clone() } else { stream(bytes) };
            let morphs = (!mesh.morphs.is_empty()).then(|| gpu_pose::upload_morphs(device, queue, &mesh));
            GpuBatch {
                indices: upload_buffer(device, queue, BufferUsages::INDEX, bytemuck::cast_slice(&mesh.indices)),
                records: stream(bytemuck::cast_slice(&records)),
                second_uvs: optional(bytemuck::cast_slice(&mesh.second_uvs)),
                influences: optional(bytemuck::cast_slice(&mesh.influences)),
                pose: morphs.as_ref().map_or_else(|| without_morphs.clone(), bind_pose),
                vertices,
            }
        };
        let batches = batches(scene).enumerate().map(upload).collect();
        let mut variants = Vec::new();
        draws.sort_by_cached_key(|(_, draw): &(usize, Draw)| {
            if !variants.contains(&draw.variant) {
                variants.push(draw.variant);
            }
            variants.iter().position(|variant| *variant == draw.variant)
        });
        let materials = gpu_materials::bind_all(device, queue, scene.materials(), &pipelines.material_layout);
        Self { pose, draws, batches, materials }
    }

    pub fn seen(&self, frustum: &Frustum, joints: &[DAffine3]) -> Vec<Seen<'_>> {
        let all = self.draws.iter().flat_map(|(batch, draw)| {
            let windings = draw.calls(frustum, joints).into_iter().zip([false, true]);
            windings.map(|(calls, is_mirrored)| Seen { draw, is_mirrored, batch: *batch, calls })
        });
        let mut seen: Vec<_> = all.filter(|seen| !seen.calls.is_empty()).collect();
        seen.sort_by_key(|seen| seen.is_mirrored);
        seen
    }

    /// `before` is what was last recorded into this pass. Only what differs from that is bound.
    pub fn record(&self, pass: &mut wgpu::RenderPass, seen: &Seen, before: Option<&Seen>) {
        let batch = &self.batches[seen.batch];
        pass.set_bind_group(1, &self.materials[seen.draw.material], &[]);
        let mut first_instance = before
            .filter(|before| before.batch == seen.batch)
            .and_then(|before| before.calls.last())
            .map(|call| call.instances.start);
        if first_instance.is_none() {
            pass.set_bind_group(2, &batch.pose, &[]);
            pass.set_vertex_buffer(0, batch.vertices.slice(..));
            pass.set_vertex_buffer(2, batch.second_uvs.slice(..));
            pass.set_vertex_buffer(3, batch.influences.slice(..));
            pass.set_index_buffer(batch.indices.slice(..), wgpu::IndexFormat::Uint32);
        }
        for Call { indices, instances } in &seen.calls {
            // WebGL2 cannot start a draw at a later instance, so the buffer starts there.
            if first_instance.replace(instances.start) != Some(instances.start) {
                pass.set_vertex_buffer(
                    1,
                    batch.records.slice(u64::from(instances.start) * size_of::<InstanceRecord>() as u64..),
                );
            }
            pass.draw_indexed(indices.clone(), 0, 0..instances.len() as u32);
        }
    }
}
