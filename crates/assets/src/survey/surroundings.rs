//! Finds the subject of a scene that comes with a wide floor or a sky dome, which are drawn but not framed.

use std::collections::BTreeMap;

use glam::{DVec3, Vec3};

use crate::model::{Bounds, Contents, Face, Material, Posed};

/// How many times the subject's radius a floor's must be, and a dome's. A camera has to fit inside the dome.
const LEAST_FLOOR: f64 = 2.5;
const LEAST_DOME: f64 = 8.0;
/// A floor is thinner than this part of its radius. A table top, a door or a board is not.
const THICKEST_FLOOR: f64 = 2e-3;
/// So much of the subject's height may be sunk in the floor.
const DEEPEST_FOOTING: f64 = 0.25;
/// What is lower than this part of its radius is a print on the floor.
const LOWEST_SUBJECT: f64 = 0.05;
const UP: usize = 1;

/// The faces of one object that have one material. Lengths are in radii of the scene.
struct Piece {
    bounds: Bounds,
    area: f64,
    /// Of the faces that are neither level nor plumb.
    sloping_area: f64,
    /// It is below 0 if the faces look toward the scene's middle.
    outwardness: f64,
}

impl Piece {
    const EMPTY: Self = Self { bounds: Bounds::EMPTY, area: 0.0, sloping_area: 0.0, outwardness: 0.0 };

    fn add(&mut self, face: &Face) {
        let (across, area) = (face.area_vector(), face.area_vector().length());
        face.corners.into_iter().for_each(|corner| self.bounds.include(corner));
        self.area += area;
        self.sloping_area += if (0.03 * area..0.995 * area).contains(&across[UP].abs()) { area } else { 0.0 };
        self.outwardness += across.dot(face.corners[0]);
    }

    fn is_floor(&self) -> bool {
        self.bounds.max[UP] - self.bounds.min[UP] < THICKEST_FLOOR * self.bounds.radius()
    }

    fn is_dome(&self, material: &Material) -> bool {
        let glows_inside = (material.is_unlit || material.emission != Vec3::ZERO) && !material.is_single_sided;
        self.sloping_area > 0.5 * self.area && (self.outwardness < 0.0 || glows_inside)
    }
}

/// The bounds of what stands on the floor or under the dome, if there is one, in the file's units.
pub(crate) fn subject_within(contents: &Contents) -> Option<Bounds> {
    let Contents { meshes, materials, rig, extent, .. } = contents;
    // A scan is one piece, and too large to be walked through for nothing.
    if rig.nodes.len() + materials.len() <= 2 {
        return None;
    }
    let (pose, mut pieces) = (rig.rest_pose(extent.whole.unit_sphere_from_file()), BTreeMap::new());
    Posed { meshes, instances: &rig.instances, pose: &pose }
        .for_each_face(|face| pieces.entry((face.node, face.material)).or_insert(Piece::EMPTY).add(face));

    let (mut subject, mut floors, mut domes) = (Bounds::EMPTY, Vec::new(), Vec::new());
    for ((_, material), piece) in &pieces {
        let radius = piece.bounds.radius();
        if radius > 0.1 && piece.is_floor() {
            floors.push(piece.bounds);
        } else if radius > 0.5 && piece.is_dome(&materials[*material]) {
            domes.push(piece.bounds);
        } else {
            subject = subject.joined(piece.bounds);
        }
    }
    let footing = subject.min[UP] + DEEPEST_FOOTING * (subject.max[UP] - subject.min[UP]);
    let (under, others): (Vec<_>, Vec<_>) = floors.into_iter().partition(|floor| floor.max[UP] < footing);
    let subject = others.into_iter().fold(subject, Bounds::joined);
    let is_large = |around: &Bounds, times: f64| around.radius() >= times * subject.radius();
    let stands = subject.max[UP] - subject.min[UP] > LOWEST_SUBJECT * subject.radius();
    let has_setting = !domes.is_empty() || (stands && under.iter().any(|floor| is_large(floor, LEAST_FLOOR)));
    let is_inside = |dome: &Bounds| is_large(dome, LEAST_DOME) && dome.holds(subject.centre());
    let [min, max] = [subject.min, subject.max].map(|corner| extent.whole.to_file_units(DVec3::from(corner)).into());
    (subject.has_size() && has_setting && domes.iter().all(is_inside)).then_some(Bounds { min, max })
}
