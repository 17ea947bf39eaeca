//! From a PLY's elements to faces and materials.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use glam::{DVec2, DVec3};

use super::header::{self, Element, Header, Scalar};
use super::rows::{Body, Row};
use crate::files::{Companions, text};
use crate::model::{Contents, Format, Map, Material, Origin, Role, Slot};
use crate::picture::{self, Metadata};
use crate::polygons::{Builder, Corner};
use crate::texture_reader::TextureReader;

const MAX_TEXTURES: usize = 256;

pub(crate) fn read(companions: &Companions, path: &Path, bytes: &[u8]) -> Result<Contents, String> {
    let header = header::parse(bytes)?;
    let named = |names: &[&str]| {
        header.elements.iter().position(|element| names.contains(&element.name.as_str()) && element.count > 0)
    };
    let vertices = named(&["vertex"]).ok_or("this PLY has no vertices; export it again")?;
    let Some(faces) = named(&["face", "tristrips"]) else {
        let is_splats = header.elements[vertices].find(&["f_dc_0", "rot_0"]).is_some();
        let kind = if is_splats { "Gaussian splats" } else { "a point cloud" };
        return Err(format!(
            "this PLY is {kind}: it has points and no faces; make a mesh of it, for example with MeshLab"
        ));
    };

    let mut body = body_at(&header, vertices)?;
    let (positions, corners) = read_vertices(&mut body, &header.elements[vertices])?;
    if faces != vertices + 1 {
        body = body_at(&header, faces)?;
    }
    let (vertices, faces) = (&header.elements[vertices], &header.elements[faces]);
    let has_uvs = uv_properties(vertices).is_some() || faces.find(&["texcoord"]).is_some();
    let mut warnings = Vec::new();
    let mut materials =
        if has_uvs { textured_materials(companions, path, &header, &mut warnings)? } else { Vec::new() };
    // A scan's vertex colours repeat its texture, and the two together would be too dark.
    let is_textured = materials.iter().any(|material| material.map(Slot::Diffuse).is_some());
    if !is_textured {
        let has_colors = color_properties(vertices).or(color_properties(faces)).is_some();
        let plain = Material::plain("default");
        materials = vec![if has_colors { Material { diffuse: [1.0; 3], ..plain } } else { plain }];
    }

    let mut builder = Builder::new(positions);
    let mut has_faces = false;
    let read = read_faces(&mut body, faces, &corners, |face, texture| {
        has_faces = true;
        face.iter_mut().filter(|_| is_textured).for_each(|corner| corner.color = [u8::MAX; 4]);
        builder.add_face(face, texture.min(materials.len() as u32 - 1));
    });
    let is_cut_short = if has_faces { read.is_err() } else { read.map(|()| false)? };
    let mut contents = builder.finish(Origin::new(Format::Ply, &header.comments.join(&b' ')), materials)?;
    contents.warnings.append(&mut warnings);
    Ok(contents.cut_short_if(is_cut_short))
}

/// The body, from the start of one element on.
fn body_at<'a>(header: &Header<'a>, element: usize) -> Result<Body<'a>, String> {
    let mut body = Body { encoding: header.encoding, rest: header.body };
    header.elements[..element].iter().try_for_each(|earlier| body.for_each_row(earlier, |_| ()))?;
    Ok(body)
}

/// Where an element has its colour, and what makes a byte of it.
struct Colors {
    properties: [usize; 3],
    scale: f64,
}

impl Colors {
    /// `rows` starts at the element's own.
    fn of(element: &Element, mut rows: Body) -> Option<Self> {
        let properties = color_properties(element)?;
        let scale = match element.properties[properties[0]].scalar {
            Scalar::Float(_) => {
                // Some programs write the range of a byte as floats. Damage is reported when the rows are read.
                let mut has_bytes = false;
                let is_high = |row: &Row| properties.iter().any(|property| row.value(*property) >= 2.0);
                rows.for_each_row(element, |row| has_bytes |= is_high(row)).ok();
                if has_bytes { 1.0 } else { 255.0 }
            }
            Scalar::Unsigned(2) => 1.0 / 257.0,
            _ => 1.0,
        };
        Some(Self { properties, scale })
    }

    fn read(&self, row: &Row) -> [u8; 4] {
        let [r, g, b] = self.properties.map(|property| (row.value(property) * self.scale).round() as u8);
        [r, g, b, u8::MAX]
    }
}

fn color_properties(element: &Element) -> Option<[usize; 3]> {
    let channel = |name: &str| element.find(&[name, &name[..1], &format!("diffuse_{name}")]);
    Some([channel("red")?, channel("green")?, channel("blue")?])
}

fn uv_properties(vertices: &Element) -> Option<[usize; 2]> {
    Some([vertices.find(&["s", "u", "texture_u", "texture_s"])?, vertices.find(&["t", "v", "texture_v", "texture_t"])?])
}

fn read_vertices(body: &mut Body, element: &Element) -> Result<(Vec<DVec3>, Vec<Corner>), String> {
    let triple = |[x, y, z]: [&str; 3]| Some([element.find(&[x])?, element.find(&[y])?, element.find(&[z])?]);
    let position = triple(["x", "y", "z"]).ok_or("the vertices of this PLY have no x, y and z; export it again")?;
    let (normal, uv, colors) = (triple(["nx", "ny", "nz"]), uv_properties(element), Colors::of(element, *body));
    let (mut positions, mut corners) = (Vec::new(), Vec::new());
    body.for_each_row(element, |row| {
        let plain = Corner::at(positions.len());
        let value = |property| row.value(property);
        positions.push(DVec3::from(position.map(value)));
        corners.push(Corner {
            normal: normal.map_or(plain.normal, |normal| DVec3::from(normal.map(value)).as_vec3()),
            uv: uv.map_or(plain.uv, |uv| DVec2::from(uv.map(value)).as_vec2()),
            color: colors.as_ref().map_or(plain.color, |colors| colors.read(row)),
            ..plain
        });
    })?;
    Ok((positions, corners))
}

/// Calls `add` with each face, and the number of its texture.
fn read_faces(
    body: &mut Body,
    element: &Element,
    vertices: &[Corner],
    mut add: impl FnMut(&mut [Corner], u32),
) -> Result<(), String> {
    let first_list = || element.properties.iter().position(|property| property.length.is_some());
    let indices = element.find(&["vertex_indices", "vertex_index"]).or_else(first_list);
    let indices = indices.ok_or("the faces of this PLY name no vertices; export it again")?;
    let (uvs, texture, colors) =
        (element.find(&["texcoord"]), element.find(&["texnumber"]), Colors::of(element, *body));
    let corner = |index: &f64| {
        vertices.get(*index as usize).filter(|_| *index >= 0.0).copied().unwrap_or(Corner::at(usize::MAX))
    };
    let (is_strips, mut face) = (element.name == "tristrips", Vec::new());
    body.for_each_row(element, |row| {
        if is_strips {
            let strips = row.list(indices).split(|index| *index < 0.0);
            for (step, three) in strips.flat_map(|strip| strip.windows(3).enumerate()) {
                add(&mut [step % 2, 1 - step % 2, 2].map(|place| corner(&three[place])), 0);
            }
            return;
        }
        face.clear();
        face.extend(row.list(indices).iter().map(corner));
        for (corner, uv) in face.iter_mut().zip(uvs.map_or(&[][..], |uvs| row.list(uvs)).as_chunks().0) {
            corner.uv = DVec2::from(*uv).as_vec2();
        }
        if let Some(color) = colors.as_ref().map(|colors| colors.read(row)) {
            face.iter_mut().for_each(|corner| corner.color = color);
        }
        add(&mut face, texture.map_or(0, |texture| row.value(texture) as u32));
    })
}

/// One for each `comment TextureFile NAME`, as MeshLab writes it.
fn textured_materials(
    companions: &Companions,
    path: &Path,
    header: &Header,
    warnings: &mut Vec<String>,
) -> Result<Vec<Material>, String> {
    const KEYWORD: &[u8] = b"texturefile";
    let names = header.comments.iter().filter_map(|line| {
        let start = memchr::memmem::find(&line.to_ascii_lowercase(), KEYWORD)?;
        Some(line[start + KEYWORD.len()..].trim_ascii())
    });
    let (store, folder) = (companions.store, path.parent().unwrap_or(Path::new("")));
    let named: Vec<_> = names.take(MAX_TEXTURES).map(|name| (name, companions.find(name, &[folder]))).collect();
    let files: BTreeSet<_> = named.iter().filter_map(|(_, found)| found.as_ref()).collect();
    let headers = files.into_iter().filter_map(|path| picture::Header::read(path, store.open(path).ok()?));
    let (reader, mut loaded) = (TextureReader::new(companions, headers)?, HashMap::new());
    let material = |(name, found): (&[u8], Option<PathBuf>)| {
        let mut material = Material::plain(text::display(name));
        let Some(found) = found else {
            warnings.push(format!("the texture `{}` was not found, or is not a regular file", material.name));
            return material;
        };
        let map = loaded.entry(found).or_insert_with_key(|path: &PathBuf| {
            let picture =
                reader.read(path, store.open(path), Metadata::ColorProfile, |warning| warnings.push(warning))?;
            Some(Map::upright(path.clone(), reader.texture(picture, Role::Tint)))
        });
        if map.is_some() {
            material.diffuse = [1.0; 3];
            material.set_map(Slot::Diffuse, map.clone());
        }
        material
    };
    Ok(named.into_iter().map(material).collect())
}
