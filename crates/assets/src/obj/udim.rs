//! Textures in tiles, one file for each unit square of the UVs. Each tile becomes a material of its own.

use std::collections::HashMap;

use glam::Vec2;

use crate::polygons::Chunk;

/// Ten to a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Tile {
    u: u8,
    v: u8,
}

/// What stands for a tile's number in a file's name, in lower case.
const NUMBERED: [&str; 5] = ["<udim>", "%(udim)d", "_mapid_", "{udim}", "$udim"];
const FIRST_TILE: [&str; 2] = [".1001.", "_1001."];
const BY_AXES: &str = "<uvtile>";

fn find(name: &[u8], token: &str) -> Option<usize> {
    memchr::memmem::rfind(&name.to_ascii_lowercase(), token.as_bytes())
}

/// How a file's name shows that it is one of several tiles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tiling {
    None,
    /// It is the first tile's name, or else an ordinary texture's.
    Perhaps,
    Stated,
}

pub(super) fn tiling_of(name: &[u8]) -> Tiling {
    let has_any = |tokens: &[&str]| tokens.iter().any(|token| find(name, token).is_some());
    if has_any(&NUMBERED) || has_any(&[BY_AXES]) {
        Tiling::Stated
    } else if has_any(&FIRST_TILE) {
        Tiling::Perhaps
    } else {
        Tiling::None
    }
}

impl Tile {
    fn at(uv: Vec2) -> Self {
        Self { u: (uv.x as u8).min(9), v: (uv.y as u8).min(99) }
    }

    pub fn file(self, name: &[u8]) -> Vec<u8> {
        let number = (1001 + u32::from(self.u) + 10 * u32::from(self.v)).to_string();
        let numbered = NUMBERED.map(|token| (token, number.clone()));
        let first = FIRST_TILE.map(|token| (token, token.replace("1001", &number)));
        let mut all = numbered.into_iter().chain([(BY_AXES, format!("u{}_v{}", self.u + 1, self.v + 1))]).chain(first);
        let replaced = all.find_map(|(token, text)| {
            find(name, token).map(|at| [&name[..at], text.as_bytes(), &name[at + token.len()..]].concat())
        });
        replaced.unwrap_or_else(|| name.into())
    }
}

/// Moves triangles to new materials, and gives for each material the one that it came from, and its tile.
pub(super) fn split(chunks: &mut [Chunk], mut tilings: Vec<Tiling>) -> Vec<(usize, Tile)> {
    /// How far a face may reach out of its tile.
    const OVERHANG: f32 = 0.01;
    let mut sources: Vec<(usize, Tile)> = (0..tilings.len()).map(|index| (index, Tile::default())).collect();
    if tilings.iter().all(|tiling| *tiling == Tiling::None) {
        return sources;
    }
    let middle = |uvs: [Vec2; 3]| uvs.iter().sum::<Vec2>() / 3.0;
    for Chunk { vertices, triangles } in chunks.iter() {
        for triangle in triangles {
            let (uvs, tiling) = (
                triangle.vertices.map(|vertex| vertices[vertex as usize].uv),
                &mut tilings[triangle.material as usize],
            );
            let centre = middle(uvs).floor().max(Vec2::ZERO) + 0.5;
            // A texture that repeats across a face is an ordinary one.
            if *tiling == Tiling::Perhaps && uvs.iter().any(|uv| (*uv - centre).abs().max_element() > 0.5 + OVERHANG) {
                *tiling = Tiling::None;
            }
        }
    }
    let (mut places, mut is_taken) = (HashMap::new(), vec![false; tilings.len()]);
    for Chunk { vertices, triangles } in chunks {
        for triangle in triangles.iter_mut().filter(|triangle| tilings[triangle.material as usize] != Tiling::None) {
            let uvs = triangle.vertices.map(|vertex| vertices[vertex as usize].uv);
            let (material, tile) = (triangle.material as usize, Tile::at(middle(uvs)));
            triangle.material = *places.entry((material, tile)).or_insert_with(|| {
                let place = if std::mem::replace(&mut is_taken[material], true) { sources.len() } else { material };
                sources.resize(sources.len().max(place + 1), (material, tile));
                sources[place] = (material, tile);
                place as u32
            });
        }
    }
    sources
}
