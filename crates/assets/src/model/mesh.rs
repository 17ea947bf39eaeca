//! Triangles, in the form that the GPU takes.

use std::ops::Range;

use glam::{Vec2, Vec3};

#[derive(Clone, Copy, Debug, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Vertex {
    /// Within a sphere of radius 1 around the origin, whatever the file's units were.
    pub position: Vec3,
    pub normal: Vec3,
    pub uv: Vec2,
    /// sRGB-encoded; white if the file gives none.
    pub color: [u8; 4],
}

/// The triangles of a mesh that have one material.
#[derive(Clone, Debug, PartialEq)]
pub struct Part {
    pub material: usize,
    pub indices: Range<u32>,
    /// For sorting what is translucent.
    pub centre: Vec3,
}

/// A piece of a scene small enough for one pair of buffers on any device.
#[derive(Clone, Debug, PartialEq)]
pub struct Mesh {
    pub vertices: Vec<Vertex>,
    pub indices: Vec<u32>,
    pub parts: Vec<Part>,
}
