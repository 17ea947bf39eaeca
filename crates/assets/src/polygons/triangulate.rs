//! Cuts polygons, concave ones too, into triangles in their own plane.

use earcut::Earcut;
use glam::{DVec2, DVec3};

#[derive(Default)]
pub(crate) struct Triangulator {
    earcut: Earcut<f64>,
    flat: Vec<DVec2>,
    indices: Vec<u32>,
}

impl Triangulator {
    /// Calls `emit` with each triangle, as indices into `corners`, wound as the polygon is.
    pub fn triangulate(&mut self, corners: &[DVec3], mut emit: impl FnMut([usize; 3])) {
        if corners.len() > 3 && self.flatten(corners) && !is_convex(&self.flat) {
            self.earcut.earcut(self.flat.iter().map(DVec2::to_array), &[], &mut self.indices);
            for triangle in self.indices.chunks_exact(3) {
                let [a, b, c] = [0, 1, 2].map(|corner| triangle[corner] as usize);
                let is_reversed = (self.flat[b] - self.flat[a]).perp_dot(self.flat[c] - self.flat[a]) < 0.0;
                emit(if is_reversed { [a, c, b] } else { [a, b, c] });
            }
        } else {
            (2..corners.len()).for_each(|last| emit([0, last - 1, last]));
        }
    }

    /// Projects onto the plane of best fit (Newell's), where the polygon winds anticlockwise.
    /// Returns false if it has no area, and so no plane.
    fn flatten(&mut self, corners: &[DVec3]) -> bool {
        let spokes = || corners.iter().map(|corner| *corner - corners[0]);
        let normal: DVec3 = spokes().zip(spokes().skip(1)).map(|(a, b)| a.cross(b)).sum();
        let Some(normal) = normal.try_normalize() else { return false };
        let across = normal.any_orthonormal_vector();
        let up = normal.cross(across);
        self.flat.clear();
        self.flat.extend(spokes().map(|spoke| DVec2::new(spoke.dot(across), spoke.dot(up))));
        true
    }
}

fn is_convex(polygon: &[DVec2]) -> bool {
    let edge = |index: usize| polygon[(index + 1) % polygon.len()] - polygon[index % polygon.len()];
    // Strictly: a repeated corner or a slit could hide a turn the wrong way.
    (0..polygon.len())
        .all(|index| edge(index).perp_dot(edge(index + 1)) > 1e-9 * edge(index).length() * edge(index + 1).length())
}
