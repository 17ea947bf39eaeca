//! Collects shapes and materials, and writes them as OBJ, MTL and JPEG.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::error::Error;
use std::fmt::Write;
use std::path::Path;

use glam::{Quat, Vec2, Vec3};
use image::{Rgb, RgbImage, codecs::jpeg::JpegEncoder};

use crate::shapes::Shape;

/// Scenes are modelled facing +Z, and turned to face the default three-quarter view.
const FRONT_DEGREES: f32 = 30.0;

struct Material {
    name: &'static str,
    /// From 0 for matte to 1 for glazed.
    gloss: f32,
    texture: Option<RgbImage>,
    shapes: Vec<Shape>,
}

#[derive(Clone, Copy)]
pub struct Paint(usize);

#[derive(Default)]
pub struct Model {
    materials: Vec<Material>,
}

impl Model {
    /// A material that shows its shapes' own colours.
    pub fn plain(&mut self, name: &'static str, gloss: f32) -> Paint {
        self.materials.push(Material { name, gloss, texture: None, shapes: Vec::new() });
        Paint(self.materials.len() - 1)
    }

    pub fn textured(&mut self, name: &'static str, gloss: f32, size: u32, color: impl Fn(Vec2) -> Vec3) -> Paint {
        let pixel = |x: u32, y: u32| {
            let uv = Vec2::new(x as f32 + 0.5, (size - y) as f32 - 0.5) / size as f32;
            Rgb(color(uv).to_array().map(|channel| (channel * 255.0).round() as u8))
        };
        let paint = self.plain(name, gloss);
        self.materials[paint.0].texture = Some(RgbImage::from_fn(size, size, pixel));
        paint
    }

    pub fn add(&mut self, paint: Paint, shape: Shape) {
        self.materials[paint.0].shapes.push(shape);
    }

    pub fn save(&self, folder: &Path, name: &str) -> Result<(), Box<dyn Error>> {
        std::fs::create_dir_all(folder)?;
        let mut obj = Obj { text: format!("mtllib {name}.mtl\n"), ..Default::default() };
        let mut library = String::new();
        for Material { name, gloss, texture, shapes } in &self.materials {
            let (specular, exponent) = (0.5 * gloss, 10.0 + 110.0 * gloss * gloss);
            writeln!(
                library,
                "newmtl {name}\nKd 1 1 1\nKs {specular} {specular} {specular}\nNs {exponent:.0}\nillum 2"
            )?;
            if let Some(texture) = texture {
                writeln!(library, "map_Kd {name}.jpg")?;
                let file = std::fs::File::create(folder.join(format!("{name}.jpg")))?;
                texture.write_with_encoder(JpegEncoder::new_with_quality(file, 85))?;
            }
            writeln!(obj.text, "usemtl {name}")?;
            shapes.iter().try_for_each(|shape| obj.write(shape, texture.is_some()))?;
        }
        std::fs::write(folder.join(format!("{name}.mtl")), library)?;
        Ok(std::fs::write(folder.join(format!("{name}.obj")), obj.text)?)
    }
}

#[derive(Default)]
struct Obj {
    text: String,
    positions: usize,
    uvs: usize,
}

impl Obj {
    fn write(&mut self, shape: &Shape, is_textured: bool) -> std::fmt::Result {
        writeln!(self.text, "s {}", u8::from(shape.is_smooth))?;
        // Points that coincide become one vertex, so that seams and poles are smooth.
        let mut welded = HashMap::new();
        let mut corners = Vec::new();
        for point in &shape.points {
            // Whole numbers are the shortest to write, and units do not matter to the viewer.
            let at = (Quat::from_rotation_y(FRONT_DEGREES.to_radians()) * point.position * 4000.0).round().as_ivec3();
            if let Entry::Vacant(new) = welded.entry(at) {
                self.positions += 1;
                new.insert(self.positions);
                let color = point.color.clamp(Vec3::ZERO, Vec3::ONE);
                let color =
                    if is_textured { String::new() } else { format!(" {:.2} {:.2} {:.2}", color.x, color.y, color.z) };
                writeln!(self.text, "v {} {} {}{color}", at.x, at.y, at.z)?;
            }
            if is_textured {
                self.uvs += 1;
                writeln!(self.text, "vt {:.3} {:.3}", point.uv.x, point.uv.y)?;
            }
            corners.push((welded[&at], self.uvs));
        }
        for quad in &shape.quads {
            let mut face: Vec<_> = quad.iter().map(|index| corners[*index]).collect();
            face.dedup_by_key(|corner| corner.0);
            if face.first().map(|corner| corner.0) == face.last().map(|corner| corner.0) {
                face.pop();
            }
            if face.len() >= 3 {
                let word = |(position, uv): &(usize, usize)| {
                    if is_textured { format!("{position}/{uv}") } else { position.to_string() }
                };
                writeln!(self.text, "f {}", face.iter().map(word).collect::<Vec<_>>().join(" "))?;
            }
        }
        Ok(())
    }
}
