//! The shape that a scene sweeps as it turns about its up axis. A camera that frames this shape
//! frames the scene from every side, so an orbit neither clips it nor has to zoom.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::{Mesh, Up, front};

const SLICES: usize = 64;
const SPOKES: usize = 24;
const SECTORS: usize = 64;

/// Sectors of about equal angles, without the cost of an arc tangent.
fn sector_of(point: Vec2) -> usize {
    let quarter = 0.25 * (1.0 + point.x / (point.abs().element_sum() + 1e-20));
    (((if point.y < 0.0 { 1.0 - quarter } else { quarter }) * SECTORS as f32) as usize).min(SECTORS - 1)
}

#[derive(Debug)]
pub struct Hull {
    /// Height and radius of each slice that has a vertex.
    rings: Vec<Vec2>,
    /// The outermost vertex of each slice in each direction: the scene's own shape, roughly.
    pub extremes: Vec<Vec3>,
    pub floor: f32,
    /// The azimuth, in degrees, of the three-quarter view that shows the most.
    pub best_azimuth: f32,
}

impl Hull {
    pub(crate) fn for_each_up_axis(meshes: &[Mesh]) -> [Self; 2] {
        [Up::Y, Up::Z].map(|up| Self::new(meshes, up))
    }

    fn new(meshes: &[Mesh], up: Up) -> Self {
        let mut radii = [-1.0f32; SLICES];
        let mut extremes = vec![(-1.0, Vec3::ZERO); SLICES * SECTORS];
        let mut floor = f32::MAX;
        for position in meshes.iter().flat_map(|mesh| &mesh.vertices).map(|vertex| up.upright(vertex.position)) {
            let slice = (((position.y + 1.0) * 0.5 * SLICES as f32) as usize).min(SLICES - 1);
            let squared = position.xz().length_squared();
            radii[slice] = radii[slice].max(squared);
            let extreme = &mut extremes[slice * SECTORS + sector_of(position.xz())];
            if squared > extreme.0 {
                *extreme = (squared, position);
            }
            floor = floor.min(position.y);
        }
        let height = |slice: usize| ((slice as f32 + 0.5) * 2.0 / SLICES as f32 - 1.0).clamp(-floor.abs(), floor.abs());
        let filled = radii.into_iter().enumerate().filter(|(_, squared)| *squared >= 0.0);
        let rings = filled.map(|(slice, squared)| Vec2::new(height(slice), squared.sqrt())).collect();
        let extremes = extremes.into_iter().filter(|(squared, _)| *squared >= 0.0).map(|(_, point)| point).collect();
        Self { rings, extremes, floor, best_azimuth: front::best_azimuth(meshes, up) }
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
