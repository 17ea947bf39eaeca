//! Tells the two kinds of STL apart, and joins the corners that faces share.

use std::collections::HashMap;

use glam::DVec3;

use super::{binary, text};
use crate::model::{Contents, Format, Material, Origin};
use crate::polygons::{Builder, Corner};

/// For the faces without a colour, where others have one.
const UNCOLORED: [u8; 3] = [231; 3];

#[derive(Default)]
struct Faces {
    positions: Vec<DVec3>,
    known: HashMap<[u64; 3], u32>,
    corners: Vec<u32>,
    /// The number of corners of each face, and its colour.
    faces: Vec<(u32, Option<[u8; 3]>)>,
}

impl Faces {
    fn add(&mut self, corners: &[DVec3], color: Option<[u8; 3]>) {
        for corner in corners {
            self.corners.push(*self.known.entry(corner.to_array().map(f64::to_bits)).or_insert_with(|| {
                self.positions.push(*corner);
                self.positions.len() as u32 - 1
            }));
        }
        self.faces.push((corners.len() as u32, color));
    }
}

pub(crate) fn read(bytes: Vec<u8>) -> Result<Contents, String> {
    // Many binary files start with `solid` too.
    let start = &bytes[..bytes.len().min(512)];
    let is_text = !binary::has_its_size(start, bytes.len() as u64) && !start.contains(&0);
    let origin = Origin::new(Format::Stl, &start[..start.len().min(binary::HEADER_BYTES)]);
    let mut found = Faces::default();
    let is_cut_short = if is_text {
        text::parse(&bytes, |corners| found.add(corners, None))
    } else {
        binary::parse(&bytes, |corners, color| found.add(&corners.map(DVec3::from), color))?
    };
    let Faces { positions, corners, faces, known } = found;
    drop((bytes, known));

    let has_colors = faces.iter().any(|(_, color)| color.is_some());
    let (mut builder, mut corners, mut face) = (Builder::new(positions), corners.into_iter(), Vec::new());
    for (count, color) in faces {
        let [r, g, b] = color.unwrap_or(if has_colors { UNCOLORED } else { [u8::MAX; 3] });
        let corner = |position: u32| Corner { color: [r, g, b, u8::MAX], ..Corner::at(position as usize) };
        face.clear();
        face.extend(corners.by_ref().take(count as usize).map(corner));
        builder.add_face(&face, 0);
    }
    let plain = Material::plain("default");
    let material = if has_colors { Material { diffuse: [1.0; 3], ..plain } } else { plain };
    Ok(builder.finish(origin, vec![material])?.cut_short_if(is_cut_short))
}
