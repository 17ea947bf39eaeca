//! The shape that a scene sweeps as it turns about its up axis. A camera that frames this shape
//! frames the scene from every side, so an orbit neither clips it nor has to zoom.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3, Vec3Swizzles};

use crate::Up;
use crate::mesh::Mesh;

const SLICES: usize = 64;
const SPOKES: usize = 24;

#[derive(Debug)]
pub(crate) struct Outline {
    /// Height and radius of each slice that has a vertex.
    rings: Vec<Vec2>,
    pub floor: f32,
    /// The azimuth, in degrees, of the three-quarter view that shows the most.
    pub best_azimuth: f32,
}

impl Outline {
    pub fn for_each_up_axis(meshes: &[Mesh]) -> [Self; 2] {
        [Up::Y, Up::Z].map(|up| Self::new(meshes, up))
    }

    fn new(meshes: &[Mesh], up: Up) -> Self {
        let mut radii = [-1.0f32; SLICES];
        let mut floor = f32::MAX;
        for position in meshes.iter().flat_map(|mesh| &mesh.vertices).map(|vertex| up.upright(vertex.position)) {
            let slice = &mut radii[(((position.y + 1.0) * 0.5 * SLICES as f32) as usize).min(SLICES - 1)];
            *slice = slice.max(position.xz().length_squared());
            floor = floor.min(position.y);
        }
        let height = |slice: usize| ((slice as f32 + 0.5) * 2.0 / SLICES as f32 - 1.0).clamp(-floor.abs(), floor.abs());
        let filled = radii.into_iter().enumerate().filter(|(_, squared)| *squared >= 0.0);
        let rings = filled.map(|(slice, squared)| Vec2::new(height(slice), squared.sqrt())).collect();
        Self { rings, floor, best_azimuth: crate::viewpoint::best_azimuth(meshes, up) }
    }

    pub fn points(&self) -> impl Iterator<Item = Vec3> {
        self.rings.iter().flat_map(|ring| {
            (0..SPOKES).map(move |spoke| {
                let around = Vec2::from_angle(spoke as f32 * TAU / SPOKES as f32) * ring.y;
                Vec3::new(around.x, ring.x, around.y)
            })
        })
    }
}
