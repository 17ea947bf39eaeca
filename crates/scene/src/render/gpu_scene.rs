//! A scene's meshes on the device, and the list of what to draw. All instances of a mesh take one draw.

use std::ops::Range;

use painterly_assets::Scene;
use painterly_assets::model::{Instance, Mesh};
use wgpu::{BindingResource, BufferUsages};

use super::pipelines::{InstanceRecord, Pipelines};
use super::resources::{bind, upload_buffer};
use super::variant::Variant;
use super::{gpu_materials, gpu_pose};

struct GpuMesh {
    vertices: wgpu::Buffer,
    indices: wgpu::Buffer,
    /// Where a mesh has none of these, its vertices stand in, and the shader ignores them.
    second_uvs: wgpu::Buffer,
    influences: wgpu::Buffer,
    pose: wgpu::BindGroup,
}

/// One part of a mesh, for a run of its instances.
pub(super) struct Draw {
    pub variant: Variant,
    pub material: usize,
    mesh: usize,
    indices: Range<u32>,
    instances: Range<usize>,
}

pub(super) struct GpuScene {
    pub draws: Vec<Draw>,
    pub pose: wgpu::TextureView,
    meshes: Vec<GpuMesh>,
    materials: Vec<wgpu::BindGroup>,
    instances: wgpu::Buffer,
}

impl GpuScene {
    pub fn new(device: &wgpu::Device, queue: &wgpu::Queue, scene: &Scene, pipelines: &Pipelines) -> Self {
        let [pose, rest] = [(); 2].map(|()| gpu_pose::upload_pose(device, queue, scene.rest_pose()));
        let bind_pose = |morphs: &wgpu::TextureView| {
            bind(device, &pipelines.pose_layout, [&pose, &rest, morphs].map(BindingResource::TextureView).into())
        };
        let without_morphs = bind_pose(&rest);
        let stream = |bytes: &[u8]| upload_buffer(device, queue, BufferUsages::VERTEX, bytes);
        let upload = |mesh: &Mesh| {
            let vertices = stream(bytemuck::cast_slice(&mesh.vertices));
            let optional = |bytes: &[u8]| if bytes.is_empty() { vertices.clone() } else { stream(bytes) };
            let morphs = (!mesh.morphs.is_empty()).then(|| gpu_pose::upload_morphs(device, queue, mesh));
            GpuMesh {
                indices: upload_buffer(device, queue, BufferUsages::INDEX, bytemuck::cast_slice(&mesh.indices)),
                second_uvs: optional(bytemuck::cast_slice(&mesh.second_uvs)),
                influences: optional(bytemuck::cast_slice(&mesh.influences)),
                pose: morphs.as_ref().map_or_else(|| without_morphs.clone(), bind_pose),
                vertices,
            }
        };
        let meshes = scene.meshes().iter().map(upload).collect();
        let (draws, records) = draws(scene);
        let materials = gpu_materials::bind_all(device, queue, scene.materials(), &pipelines.material_layout);
        Self { draws, pose, meshes, materials, instances: stream(bytemuck::cast_slice(&records)) }
    }

    pub fn record(&self, pass: &mut wgpu::RenderPass, draw: &Draw) {
        let mesh = &self.meshes[draw.mesh];
        pass.set_bind_group(1, &self.materials[draw.material], &[]);
        pass.set_bind_group(2, &mesh.pose, &[]);
        pass.set_vertex_buffer(0, mesh.vertices.slice(..));
        // WebGL2 cannot start a draw at a later instance, so the buffer starts there.
        pass.set_vertex_buffer(1, self.instances.slice((draw.instances.start * size_of::<InstanceRecord>()) as u64..));
        pass.set_vertex_buffer(2, mesh.second_uvs.slice(..));
        pass.set_vertex_buffer(3, mesh.influences.slice(..));
        pass.set_index_buffer(mesh.indices.slice(..), wgpu::IndexFormat::Uint32);
        pass.draw_indexed(draw.indices.clone(), 0, 0..draw.instances.len() as u32);
    }
}

/// The draws, and the instances in the order that those refer to.
fn draws(scene: &Scene) -> (Vec<Draw>, Vec<InstanceRecord>) {
    let rest = scene.rest_pose();
    let kind = |instance: &Instance| {
        let is_mirrored = rest.joints[instance.first_joint as usize].matrix3.determinant() < 0.0;
        (instance.mesh, instance.is_skinned, is_mirrored)
    };
    let mut instances = scene.instances().to_vec();
    instances.sort_by_cached_key(kind);
    let (mut draws, mut records) = (Vec::new(), Vec::new());
    for run in instances.chunk_by(|a, b| kind(a) == kind(b)) {
        let (index, is_skinned, is_mirrored) = kind(&run[0]);
        let mesh = &scene.meshes()[index];
        for part in &mesh.parts {
            let mut variant = Variant::new(&scene.materials()[part.material], is_mirrored);
            (variant.is_skinned, variant.has_morphs) = (is_skinned, !mesh.morphs.is_empty());
            let instances = records.len()..records.len() + run.len();
            draws.push(Draw {
                variant,
                material: part.material,
                mesh: index,
                indices: part.indices.clone(),
                instances,
            });
        }
        records.extend(run.iter().map(|instance| gpu_pose::record_of(instance, mesh, rest)));
    }
    (draws, records)
}
