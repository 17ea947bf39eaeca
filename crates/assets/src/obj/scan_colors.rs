//! A scan often has its colours twice, on its vertices and in its texture. Multiplied, they would be too dark.

use glam::{Vec2, Vec3};

use crate::model::{Material, Slot, Vertex, srgb_decode};
use crate::polygons::Chunk;

const WHITE: [u8; 4] = [u8::MAX; 4];
/// About so many triangles of a chunk are looked at.
const SAMPLES: usize = 1000;
/// Vertex colours repeat the texture if they are within this part of their distance from white.
const LIKENESS: f32 = 0.5;

/// Vertex colours that are unlike the texture are a tint or baked shade, and stay.
pub(super) fn drop_repeated(chunks: &mut [Chunk], materials: &[Material]) {
    // For each material: how far its vertices are from its texture, and from white.
    let mut distances = vec![Vec2::ZERO; materials.len()];
    for Chunk { vertices, triangles } in chunks.iter() {
        for triangle in triangles.iter().step_by(triangles.len() / SAMPLES + 1) {
            let Some(map) = materials[triangle.material as usize].map(Slot::Diffuse) else { continue };
            let corners = triangle.vertices.map(|vertex| vertices[vertex as usize]);
            let middle = corners.iter().map(|corner| corner.uv).sum::<Vec2>() / 3.0;
            for Vertex { uv, color: [r, g, b, _], .. } in corners {
                // A little inside, since a corner lies on the texture's edge or seam.
                let texel = map.color_near(uv.lerp(middle, 0.05)).truncate().map(f32::sqrt);
                let own = Vec3::from([r, g, b].map(|byte| srgb_decode(f32::from(byte) / 255.0).sqrt()));
                distances[triangle.material as usize] += Vec2::new(own.distance(texel), own.distance(Vec3::ONE));
            }
        }
    }
    let repeats: Vec<bool> = distances.iter().map(|distances| distances.x < LIKENESS * distances.y).collect();
    for Chunk { vertices, triangles } in chunks.iter_mut().filter(|_| repeats.contains(&true)) {
        let repeating = triangles.iter().filter(|triangle| repeats[triangle.material as usize]);
        repeating.flat_map(|triangle| triangle.vertices).for_each(|vertex| vertices[vertex as usize].color = WHITE);
    }
}
