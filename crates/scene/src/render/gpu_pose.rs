//! Poses and morph targets as textures of floats, since WebGL2 has no storage buffers. `pose.wgsl` reads them.

use glam::{DAffine3, Mat4, Vec4};
use painterly_assets::model::{Instance, Mesh, Pose};

use super::pipelines::InstanceRecord;
use super::resources::{upload_pixels, write_level};

/// The shader has the same.
const ROW_LENGTH: usize = 2048;
const TEXELS_PER_JOINT: u32 = 3;

/// In whole rows, with the texture's size.
fn padded(texels: impl Iterator<Item = Vec4>) -> (Vec<Vec4>, [u32; 2]) {
    let mut texels: Vec<Vec4> = texels.collect();
    let (width, height) = (texels.len().clamp(1, ROW_LENGTH), texels.len().div_ceil(ROW_LENGTH).max(1));
    texels.resize(width * height, Vec4::ZERO);
    (texels, [width as u32, height as u32])
}

fn upload(device: &wgpu::Device, queue: &wgpu::Queue, texels: impl Iterator<Item = Vec4>) -> wgpu::TextureView {
    let (texels, size) = padded(texels);
    upload_pixels(device, queue, size, wgpu::TextureFormat::Rgba32Float, bytemuck::cast_slice(&texels))
}

/// The rows of each joint's matrix, and then the morph weights.
fn texels_of(pose: &Pose) -> impl Iterator<Item = Vec4> {
    let rows = |joint: &DAffine3| [0, 1, 2].map(|row| Mat4::from(joint.as_affine3a()).row(row));
    pose.joints.iter().flat_map(rows).chain(pose.weights.iter().map(|weight| Vec4::splat(*weight)))
}

pub(super) fn upload_pose(device: &wgpu::Device, queue: &wgpu::Queue, pose: &Pose) -> wgpu::TextureView {
    upload(device, queue, texels_of(pose))
}

pub(super) fn rewrite_pose(queue: &wgpu::Queue, view: &wgpu::TextureView, pose: &Pose) {
    write_level(queue, view.texture(), 0, bytemuck::cast_slice(&padded(texels_of(pose)).0));
}

pub(super) fn upload_morphs(device: &wgpu::Device, queue: &wgpu::Queue, mesh: &Mesh) -> wgpu::TextureView {
    upload(device, queue, mesh.morphs.iter().flat_map(|delta| [delta.position.extend(0.0), delta.normal.extend(0.0)]))
}

pub(super) fn record_of(instance: &Instance, mesh: &Mesh, pose: &Pose) -> InstanceRecord {
    let first_weight = TEXELS_PER_JOINT * pose.joints.len() as u32 + instance.first_weight;
    [TEXELS_PER_JOINT * instance.first_joint, first_weight, mesh.morph_targets() as u32]
}
