//! Picks the side to show a scene from. Files do not say where their front is, and a room seen
//! from behind is a blank wall.

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::{Mesh, Up, rotation};

/// The usual three-quarter view, and the same from the other three corners.
const CANDIDATES: [f32; 4] = [30.0, 120.0, -60.0, -150.0];

/// From a little above, as the default view is.
const ELEVATION: f32 = 22.0;

/// How much more another corner must show to be preferred.
const MARGIN: f32 = 1.25;

const GRID: usize = 64;
const MAX_TRIANGLES: usize = 20_000;

/// The corner from which the most triangles are in sight: modellers spend them where people look.
pub(crate) fn best_azimuth(meshes: &[Mesh], up: Up) -> f32 {
    let count: usize = meshes.iter().map(|mesh| mesh.indices.len() / 3).sum();
    // With few triangles the count says nothing, and with many, loading should not wait for it.
    if !(1000..=MAX_TRIANGLES).contains(&count) {
        return CANDIDATES[0];
    }
    let triangles = meshes.iter().flat_map(|mesh| {
        mesh.indices
            .chunks_exact(3)
            .map(|corners| [0, 1, 2].map(|k| up.upright(mesh.vertices[corners[k] as usize].position)))
    });
    let triangles: Vec<[Vec3; 3]> = triangles.collect();
    let score =
        |index: usize| visible_count(&triangles, CANDIDATES[index]) as f32 * if index == 0 { MARGIN } else { 1.0 };
    let scores = [0, 1, 2, 3].map(score);
    CANDIDATES[(0..4).rev().max_by(|a, b| scores[*a].total_cmp(&scores[*b])).unwrap_or(0)]
}

/// Draws a tiny depth buffer, and counts the triangles whose centres are not behind it.
fn visible_count(triangles: &[[Vec3; 3]], azimuth: f32) -> usize {
    let view = rotation(azimuth, ELEVATION).inverse();
    let to_grid = |corner: Vec3| (view * corner + 1.0) * (0.5 * GRID as f32);
    let cell = |coordinate: f32| (coordinate as usize).min(GRID - 1);
    let mut nearest = vec![0.0f32; GRID * GRID];
    for [a, b, c] in triangles.iter().map(|corners| corners.map(to_grid)) {
        let (min, max, area) = (a.min(b).min(c), a.max(b).max(c), (b - a).xy().perp_dot((c - a).xy()));
        for (x, y) in (cell(min.y)..=cell(max.y)).flat_map(|y| (cell(min.x)..=cell(max.x)).map(move |x| (x, y))) {
            let point = Vec2::new(x as f32, y as f32) + 0.5;
            let weights =
                Vec3::from([(b, c), (c, a), (a, b)].map(|(from, to)| (from.xy() - point).perp_dot(to.xy() - point)))
                    / area;
            if weights.cmpge(Vec3::ZERO).all() {
                nearest[y * GRID + x] = nearest[y * GRID + x].max(weights.dot(Vec3::new(a.z, b.z, c.z)));
            }
        }
    }
    let centres = triangles.iter().map(|[a, b, c]| to_grid((a + b + c) / 3.0));
    centres.filter(|centre| centre.z + 1.0 >= nearest[cell(centre.y) * GRID + cell(centre.x)]).count()
}
