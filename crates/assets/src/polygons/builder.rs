//! Gathers faces, one at a time, into the contents of a scene.

use glam::{DVec3, Vec2, Vec3};

use super::{Chunk, Smoothing, Triangle, Triangulator, complete_normals, settle_doubles};
use crate::model::{Contents, Extent, Material, Origin, Rig, Vertex};

const TRIANGLES_PER_CHUNK: usize = 250_000;
pub(crate) const MAX_CORNERS: usize = 100_000;

#[derive(Clone, Copy)]
pub(crate) struct Corner {
    /// An index into the builder's positions. A face with a wrong one is skipped.
    pub position: usize,
    pub normal: Vec3,
    pub uv: Vec2,
    pub color: [u8; 4],
}

impl Corner {
    pub fn at(position: usize) -> Self {
        Self { position, normal: Vec3::ZERO, uv: Vec2::ZERO, color: [u8::MAX; 4] }
    }
}

fn is_sound(position: &DVec3) -> bool {
    position.abs().cmplt(DVec3::splat(1e100)).all()
}

pub(crate) struct Builder {
    /// In the file's units.
    positions: Vec<DVec3>,
    extent: Extent,
    chunks: Vec<Chunk>,
    open: Chunk,
    /// For each position, the vertex that was last made of it. It may be of an earlier chunk.
    latest: Vec<u32>,
    triangulator: Triangulator,
    outline: Vec<DVec3>,
    /// In the units of the meshes.
    area: f64,
    skipped_faces: usize,
}

impl Builder {
    pub fn new(positions: Vec<DVec3>) -> Self {
        Self {
            extent: Extent::of(|visit| positions.iter().copied().filter(is_sound).for_each(visit)),
            latest: vec![u32::MAX; positions.len()],
            positions,
            chunks: Vec::new(),
            open: Chunk::default(),
            triangulator: Triangulator::default(),
            outline: Vec::new(),
            area: 0.0,
            skipped_faces: 0,
        }
    }

    pub fn add_face(&mut self, corners: &[Corner], material: u32) {
        let Self { positions, extent, open, latest, triangulator, outline, area, .. } = self;
        let found = corners.iter().map_while(|corner| positions.get(corner.position).copied().filter(is_sound));
        outline.clear();
        outline.extend(found.map(|position| extent.core.normalise_within_reach(position)));
        if outline.len() < corners.len() || !(3..=MAX_CORNERS).contains(&corners.len()) {
            self.skipped_faces += 1;
            return;
        }
        let first = open.triangles.len();
        triangulator.triangulate(outline, |triangle| {
            let [a, b, c] = triangle.map(|corner| outline[corner]);
            *area += 0.5 * (b - a).cross(c - a).length();
            let vertices = triangle.map(|index| {
                let Corner { position, normal, uv, color } = corners[index];
                let vertex =
                    Vertex { position: outline[index].as_vec3(), normal: normal.normalize_or_zero(), uv, color };
                if open.vertices.get(latest[position] as usize) != Some(&vertex) {
                    latest[position] = open.vertices.len() as u32;
                    open.vertices.push(vertex);
                }
                latest[position]
            });
            open.triangles.push(Triangle {
                vertices,
                material,
                owner: 0,
                smoothing: Smoothing::ByAngle,
                starts_face: open.triangles.len() == first,
            });
        });
        if self.open.triangles.len() >= TRIANGLES_PER_CHUNK {
            self.chunks.push(std::mem::take(&mut self.open));
        }
    }

    pub fn finish(self, origin: Origin, mut materials: Vec<Material>) -> Result<Contents, String> {
        let Self { extent, mut chunks, open, area, skipped_faces, .. } = self;
        chunks.extend((!open.triangles.is_empty()).then_some(open));
        if chunks.is_empty() {
            return Err(format!("it has no faces that can be read ({skipped_faces} are broken); export it again"));
        }
        chunks.iter_mut().for_each(Chunk::rebuild_uvs);
        settle_doubles(&mut chunks, &mut materials);
        complete_normals(&mut chunks);
        let skipped = format!("faces with bad indices or positions were skipped: {skipped_faces}");
        Ok(Contents {
            origin,
            rig: Rig::fixed(chunks.len(), extent.core.file_from_unit_sphere()),
            meshes: chunks.into_iter().map(Chunk::into_mesh).collect(),
            materials,
            extent,
            area: area * extent.core.radius().powi(2),
            warnings: (skipped_faces > 0).then_some(skipped).into_iter().collect(),
            is_cut_short: false,
        })
    }
}
