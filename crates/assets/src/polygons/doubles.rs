//! Faces that are written twice, once for each side. Both sides of every face are drawn, so the two would fight.
//!
//! A face's key adds up a number for each directed edge of its triangles, which changes its sign with the edge's
//! direction. Diagonals thus cancel however the face was cut, and its reverse has the opposite key.

use std::collections::{HashMap, HashSet};

use super::{Chunk, Smoothing, Triangle};
use crate::model::{Material, Vertex};

/// The SplitMix64 finaliser, over each of the words in turn.
fn hash(words: impl IntoIterator<Item = u32>) -> u64 {
    words.into_iter().fold(0x9e37_79b9_7f4a_7c15, |sum: u64, word| {
        let mixed = (sum ^ u64::from(word)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb).rotate_left(31)
    })
}

/// Adding zero turns −0 into 0.
fn of_place(vertex: &Vertex) -> u64 {
    hash((vertex.position + 0.0).to_array().map(f32::to_bits))
}

fn of_look(vertex: &Vertex) -> u64 {
    let [u, v] = (vertex.uv + 0.0).to_array().map(f32::to_bits);
    of_place(vertex) ^ hash([u, v, u32::from_ne_bytes(vertex.color)])
}

fn key(face: &[Triangle], vertices: &[Vertex], hash_of: fn(&Vertex) -> u64) -> i64 {
    let edge =
        |from: u64, to: u64| from.wrapping_mul(to.rotate_left(32)).wrapping_sub(to.wrapping_mul(from.rotate_left(32)));
    let edges = face.iter().flat_map(|triangle| {
        let [a, b, c] = triangle.vertices.map(|vertex| hash_of(&vertices[vertex as usize]));
        [edge(a, b), edge(b, c), edge(c, a)]
    });
    edges.fold(0, u64::wrapping_add) as i64
}

fn is_same_face(_: &Triangle, next: &Triangle) -> bool {
    !next.starts_face
}

/// The keys whose opposite is there too.
fn doubled_keys(chunks: &[Chunk]) -> HashSet<i64> {
    let faces = chunks.iter().flat_map(|chunk| chunk.triangles.chunk_by(is_same_face).map(move |face| (chunk, face)));
    let mut keys: Vec<i64> = faces.map(|(chunk, face)| key(face, &chunk.vertices, of_place)).collect();
    keys.sort_unstable_by_key(|key| key.unsigned_abs());
    let pairs = keys.array_windows().filter(|[a, b]| a != b && *a == b.wrapping_neg());
    pairs.flatten().copied().collect()
}

/// Of two faces that look alike, it drops the second. Others are each shown from their own side only.
pub(crate) fn settle(chunks: &mut Vec<Chunk>, materials: &mut Vec<Material>) {
    const DROPPED: u32 = u32::MAX;
    let doubled = doubled_keys(chunks);
    if doubled.is_empty() {
        return;
    }
    // For each key: its first face's look, and whether that came before its reverse.
    let mut firsts: HashMap<i64, ((u64, u32), bool)> = HashMap::new();
    for Chunk { vertices, triangles } in chunks.iter() {
        for face in triangles.chunk_by(is_same_face) {
            let own = key(face, vertices, of_place);
            if doubled.contains(&own) {
                let is_front = !firsts.contains_key(&own.wrapping_neg());
                firsts
                    .entry(own)
                    .or_insert(((key(face, vertices, of_look).unsigned_abs(), face[0].material), is_front));
            }
        }
    }
    let mut single_sided = HashMap::new();
    for Chunk { vertices, triangles } in chunks.iter_mut() {
        for face in triangles.chunk_by_mut(is_same_face) {
            let own = key(face, vertices, of_place);
            let Some(((look, is_front), (other_look, _))) = firsts.get(&own).zip(firsts.get(&own.wrapping_neg()))
            else {
                continue;
            };
            let material = match (look == other_look, is_front) {
                (true, true) => continue,
                (true, false) => DROPPED,
                (false, _) => *single_sided.entry(face[0].material).or_insert_with_key(|material| {
                    materials.push(Material { is_single_sided: true, ..materials[*material as usize].clone() });
                    materials.len() as u32 - 1
                }),
            };
            for triangle in face {
                triangle.material = material;
                // In one group, the normals of the two sides would cancel.
                if let (Smoothing::Group(group), false) = (&mut triangle.smoothing, is_front) {
                    *group = !*group;
                }
            }
        }
        triangles.retain(|triangle| triangle.material != DROPPED);
    }
    chunks.retain(|chunk| !chunk.triangles.is_empty());
    drop_unused(chunks, materials);
}

fn drop_unused(chunks: &mut [Chunk], materials: &mut Vec<Material>) {
    let mut is_used = vec![false; materials.len()];
    chunks.iter().flat_map(|chunk| &chunk.triangles).for_each(|triangle| is_used[triangle.material as usize] = true);
    let places: Vec<u32> =
        is_used.iter().scan(0, |count, used| Some(std::mem::replace(count, *count + u32::from(*used)))).collect();
    for triangle in chunks.iter_mut().flat_map(|chunk| &mut chunk.triangles) {
        triangle.material = places[triangle.material as usize];
    }
    *materials = std::mem::take(materials)
        .into_iter()
        .zip(is_used)
        .filter_map(|(material, used)| used.then_some(material))
        .collect();
}
