//! The shape that a scene sweeps as it turns about its up axis. A camera that frames this shape
//! frames the scene from every side, so an orbit neither clips it nor has to zoom.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3, Vec3Swizzles};

const SLICES: usize = 64;
const SPOKES: usize = 24;
const SECTORS: usize = 64;

/// Sectors of about equal angles, without the cost of an arc tangent.
fn sector_of(point: Vec2) -> usize {
    let quarter = 0.25 * (1.0 + point.x / (point.abs().element_sum() + 1e-20));
    (((if point.y < 0.0 { 1.0 - quarter } else { quarter }) * SECTORS as f32) as usize).min(SECTORS - 1)
}

#[derive(Debug)]
#[non_exhaustive]
pub struct Hull {
    /// Of a sphere around the scene. The axis runs through it.
    pub centre: Vec3,
    pub radius: f32,
    /// Height and radius of each slice that has a vertex, from the centre.
    rings: Vec<Vec2>,
    /// The outermost vertex of each slice in each direction: the scene's own shape, roughly.
    pub extremes: Vec<Vec3>,
    pub floor: f32,
}

impl Hull {
    /// For the upright points of a scene in its saved pose.
    pub(crate) fn about_origin(points: &[Vec3]) -> Self {
        Self::new(points, Vec3::ZERO, 1.0)
    }

    /// For the points of a clip, which may have left the sphere of model space.
    pub(crate) fn about_middle(points: &[Vec3]) -> Self {
        let (min, max) =
            points.iter().fold((Vec3::MAX, Vec3::MIN), |(min, max), point| (min.min(*point), max.max(*point)));
        let has_size = (max - min).max_element() > 1e-4;
        if has_size { Self::new(points, min.midpoint(max), 0.5 * min.distance(max)) } else { Self::about_origin(&[]) }
    }

    fn new(points: &[Vec3], centre: Vec3, radius: f32) -> Self {
        let points = if points.is_empty() { &[Vec3::splat(-0.5), Vec3::splat(0.5)] } else { points };
        let mut radii = [-1.0f32; SLICES];
        let mut extremes = vec![(-1.0, Vec3::ZERO); SLICES * SECTORS];
        let mut lowest = f32::MAX;
        for position in points.iter().map(|point| *point - centre) {
            let slice = (((position.y / radius + 1.0) * 0.5 * SLICES as f32) as usize).min(SLICES - 1);
            let squared = position.xz().length_squared();
            radii[slice] = radii[slice].max(squared);
            let extreme = &mut extremes[slice * SECTORS + sector_of(position.xz())];
            if squared > extreme.0 {
                *extreme = (squared, position + centre);
            }
            lowest = lowest.min(position.y);
        }
        let height = |slice: usize| {
            (radius * ((slice as f32 + 0.5) * 2.0 / SLICES as f32 - 1.0)).clamp(-lowest.abs(), lowest.abs())
        };
        let filled = radii.into_iter().enumerate().filter(|(_, squared)| *squared >= 0.0);
        let rings = filled.map(|(slice, squared)| Vec2::new(height(slice), squared.sqrt())).collect();
        let extremes = extremes.into_iter().filter(|(squared, _)| *squared >= 0.0).map(|(_, point)| point).collect();
        Self { centre, radius, rings, extremes, floor: lowest + centre.y }
    }

    /// Points on the swept shape, measured from the centre.
    pub fn points(&self) -> impl Iterator<Item = Vec3> {
        self.rings.iter().flat_map(|ring| {
            (0..SPOKES).map(move |spoke| {
                let around = Vec2::from_angle(spoke as f32 * TAU / SPOKES as f32) * ring.y;
                Vec3::new(around.x, ring.x, around.y)
            })
        })
    }
}
