//! Leaves out what a camera or a lamp cannot see, by the boxes around pieces of meshes.

use std::ops::Range;

use glam::{DAffine3, DVec4, Mat4, Vec3};

/// A draw call costs about as much as this many triangles, so a smaller gap is drawn rather than skipped.
const SMALLEST_GAP: u64 = 256;

/// In a mesh's own space.
#[derive(Clone, Copy, Debug)]
pub(super) struct Box3 {
    min: Vec3,
    max: Vec3,
}

impl Box3 {
    pub fn around(points: impl Iterator<Item = Vec3>) -> Self {
        let empty = Self { min: Vec3::MAX, max: Vec3::MIN };
        points.fold(empty, |Self { min, max }, point| Self { min: min.min(point), max: max.max(point) })
    }
}

/// The four sides of a view, in model space.
pub(super) struct Frustum([DVec4; 4]);

impl Frustum {
    pub fn new(clip_from_model: Mat4) -> Self {
        /// The GPU rounds otherwise, so the view is taken to be this much wider.
        const SLACK: f64 = 1.002;
        let [x, y, w] = [0, 1, 3].map(|row| clip_from_model.row(row).as_dvec4());
        Self([x, -x, y, -y].map(|side| SLACK * w + side))
    }

    pub fn may_see(&self, Box3 { min, max }: Box3, model_from_mesh: &DAffine3) -> bool {
        let (min, max) = (min.as_dvec3(), max.as_dvec3());
        let is_behind = |plane: &DVec4| {
            let normal = model_from_mesh.matrix3.transpose() * plane.truncate();
            (normal * min).max(normal * max).element_sum() + plane.dot(model_from_mesh.translation.extend(1.0)) < 0.0
        };
        !self.0.iter().any(is_behind)
    }
}

/// Joins ascending spans into as few as is worth it. Three of their units make `weight` triangles.
pub(super) fn join(spans: impl Iterator<Item = Range<u32>>, weight: usize) -> Vec<Range<u32>> {
    let mut joined: Vec<Range<u32>> = Vec::new();
    for span in spans {
        match joined.last_mut() {
            Some(last) if u64::from(span.start - last.end) * (weight as u64) < 3 * SMALLEST_GAP => last.end = span.end,
            _ => joined.push(span),
        }
    }
    joined
}

/// A key by which things that stand together in the unit sphere come together in a list (Morton 1966).
pub(super) fn place_in_order(point: Vec3) -> u32 {
    const BITS: u32 = 10;
    let cell = ((0.5 * point + 0.5).clamp(Vec3::ZERO, Vec3::ONE) * ((1 << BITS) - 1) as f32).as_uvec3();
    (0..3 * BITS).map(|bit| (cell[bit as usize % 3] >> (bit / 3) & 1) << bit).sum()
}

#[cfg(test)]
mod tests {
    use glam::DVec3;
    use glam::camera::rh::proj::directx::perspective;

    use super::*;

    #[test]
    fn a_box_is_seen_if_any_of_it_is_in_view() {
        let frustum = Frustum::new(perspective(90f32.to_radians(), 1.0, 0.1, 100.0));
        let cube = Box3::around([Vec3::NEG_ONE, Vec3::ONE].into_iter());
        let sees = |scale: f64, place: [f64; 3]| {
            frustum
                .may_see(cube, &(DAffine3::from_translation(place.into()) * DAffine3::from_scale(DVec3::splat(scale))))
        };
        assert!(sees(1.0, [0.0, 0.0, -5.0]) && sees(1.0, [6.9, 0.0, -5.0]) && sees(-1.0, [0.0, -6.9, -5.0]));
        assert!(sees(1e6, [0.0; 3]), "it is all around the eye");
        assert!(!sees(1.0, [7.1, 0.0, -5.0]) && !sees(-1.0, [0.0, -7.1, -5.0]) && !sees(1.0, [0.0, 0.0, 5.0]));
    }

    #[test]
    fn only_large_gaps_are_skipped() {
        assert_eq!(join([0..30, 30..60, 300..330, 3000..3030].into_iter(), 1), [0..330, 3000..3030]);
        assert_eq!(join([0..1, 1..2, 3..4].into_iter(), 3000), [0..2, 3..4]);
    }
}
