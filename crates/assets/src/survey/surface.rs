//! Spreads points evenly over a model, each with what the surface is like there.

use glam::{DVec3, Vec2, Vec3};

use crate::model::{Face, Material, Posed, Up, srgb_decode};

const SAMPLES: f64 = 60_000.0;
/// The R2 sequence (Roberts 2018) places points evenly in a square, however many are taken.
const R2_STEP: Vec2 = Vec2::new(0.754_877_7, 0.569_840_3);
/// A face with a corner further out than this is no part of the subject.
const REACH: f64 = 1.01;

#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Sample {
    pub position: Vec3,
    /// By the face's winding, which many files have backward.
    pub normal: Vec3,
    /// This and the emission are linear.
    pub color: Vec3,
    pub emission: Vec3,
    /// How many triangles there are to one sample here. Modellers spend them where people look.
    pub density: f32,
    pub is_single_sided: bool,
}

#[derive(Debug)]
#[non_exhaustive]
pub struct Surface {
    /// In model space. What is mostly clear is left out.
    pub samples: Vec<Sample>,
    /// What each of them stands for.
    pub sample_area: f32,
    /// The area of the faces beyond the subject, as seen along each axis.
    pub(crate) outer_area: Vec3,
}

fn is_within_subject(face: &Face) -> bool {
    face.corners.iter().all(|corner| corner.length_squared() <= REACH * REACH)
}

impl Surface {
    /// `area` is that of the subject in model space, if it is known.
    pub(crate) fn new(posed: Posed, materials: &[Material], area: Option<f64>) -> Self {
        let area_of = |face: &Face| face.weight * face.area_vector().length();
        let area = area.unwrap_or_else(|| {
            let mut sum = 0.0;
            posed.for_each_face(|face| sum += if is_within_subject(face) { area_of(face) } else { 0.0 });
            sum
        });
        let sample_area = (area / SAMPLES).max(1e-12);
        let (mut samples, mut outer_area, mut owed, mut place) = (Vec::new(), DVec3::ZERO, 0.5, Vec2::ZERO);
        posed.for_each_face(|face| {
            if !is_within_subject(face) {
                outer_area += face.weight * face.area_vector().abs();
                return;
            }
            let share = area_of(face) / sample_area;
            owed += share.min(SAMPLES);
            while owed >= 1.0 {
                (owed, place) = (owed - 1.0, (place + R2_STEP).fract());
                samples.extend(sample(face, &materials[face.material], place, (face.weight / share) as f32));
            }
        });
        Self { samples, sample_area: sample_area as f32, outer_area: outer_area.as_vec3() }
    }

    /// The samples, in the scene stood on this axis.
    pub(crate) fn upright(&self, up: Up) -> Vec<Sample> {
        let turn = |sample: &Sample| Sample {
            position: up.upright(sample.position),
            normal: up.upright(sample.normal),
            ..*sample
        };
        self.samples.iter().map(turn).collect()
    }
}

/// `place` is in the unit square, which is folded onto the triangle.
fn sample(face: &Face, material: &Material, place: Vec2, density: f32) -> Option<Sample> {
    let place = if place.element_sum() > 1.0 { 1.0 - place } else { place };
    let weights = [1.0 - place.element_sum(), place.x, place.y];
    let blend = |value: &dyn Fn(usize) -> Vec3| (0..3).map(|corner| value(corner) * weights[corner]).sum::<Vec3>();
    let vertex = |corner: usize| &face.mesh.vertices[face.vertices[corner] as usize];
    let (color, emission) = material.look_near(blend(&|corner| vertex(corner).uv.extend(0.0)).truncate());
    let encoded =
        blend(&|corner| Vec3::from([0, 1, 2].map(|channel| f32::from(vertex(corner).color[channel]) / 255.0)));
    (color.w >= 0.5).then(|| Sample {
        position: blend(&|corner| face.corners[corner].as_vec3()),
        normal: face.area_vector().normalize_or_zero().as_vec3(),
        color: color.truncate() * encoded.map(srgb_decode),
        emission,
        density,
        is_single_sided: material.is_single_sided,
    })
}

/// The corners of the box around some samples.
pub(super) fn box_around(samples: &[Sample]) -> [Vec3; 2] {
    samples
        .iter()
        .fold([Vec3::MAX, Vec3::MIN], |[min, max], sample| [min.min(sample.position), max.max(sample.position)])
}
