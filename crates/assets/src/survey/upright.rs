//! Tells Y up from Z up. Each clue gives points to Z or takes them away, and Z must lead clearly:
//! to leave a model on its side is a smaller fault than to knock over one that stood.

use super::Surface;
use super::plan::Plan;
use crate::model::{Bounds, Format, Origin, Up};

const Y: usize = 1;
const Z: usize = 2;

/// Programs whose world has Z up, and which write it so in any format.
const Z_UP_PROGRAMS: [&str; 13] = [
    "autocad",
    "cloudcompare",
    "cura",
    "freecad",
    "onshape",
    "openscad",
    "opendronemap",
    "pix4d",
    "prusaslicer",
    "realitycapture",
    "slic3r",
    "tinkercad",
    "z-up",
];
/// These turn an OBJ to Y up unless told not to, and leave STL and PLY as they are.
const TURN_ONLY_OBJ: [&str; 5] = ["blender", "3ds max", "3dsmax", "sketchup", "rhino"];
const Y_UP_PROGRAMS: [&str; 7] = ["maya", "zbrush", "cinema 4d", "houdini", "modo", "unity", "y-up"];

const NEEDED_LEAD: f32 = 0.9;
const THINNEST: f32 = 0.08;

pub(crate) fn likely_up<'a>(origin: &Origin, subject: &Bounds, surface: impl Fn() -> &'a Surface) -> Up {
    // Its specification says so, and every viewer shows it so.
    if origin.format == Format::Gltf {
        return Up::Y;
    }
    let plan = Plan::new(&surface().samples);
    let stands = |axis| rests_on_origin(subject, axis) + base_score(&plan, axis) + bottom_weight_score(&plan, axis);
    // A sign, a picture and a test card all look like a flat ground with Z up.
    let is_flat = plan.size[Z] < THINNEST * plan.size.max_element();
    let shape = if is_flat { 0.0 } else { stands(Z) - stands(Y) + symmetry(&plan) };
    if convention(origin) + shape > NEEDED_LEAD { Up::Z } else { Up::Y }
}

fn convention(origin: &Origin) -> f32 {
    let is_obj = origin.format == Format::Obj;
    if origin.mentions(&Z_UP_PROGRAMS) || (!is_obj && origin.mentions(&TURN_ONLY_OBJ)) {
        1.6
    } else if origin.mentions(&Y_UP_PROGRAMS) {
        -1.0
    } else if origin.format == Format::Stl {
        // It is the format of printers, whose beds lie in X and Y.
        1.0
    } else {
        0.0
    }
}

/// Modellers build on the plane through the origin.
fn rests_on_origin(subject: &Bounds, axis: usize) -> f32 {
    let depth = subject.min[axis].abs() / (subject.max[axis] - subject.min[axis]);
    if depth < 0.02 {
        1.0
    } else if depth < 0.12 {
        0.5
    } else {
        0.0
    }
}

/// A flat underside, or a floor a little above it.
fn base_score(plan: &Plan, axis: usize) -> f32 {
    const FULL_COVER: f32 = 0.3;
    let cover = |range| (plan.flat_cover(axis, range) / FULL_COVER).min(1.0);
    let base = cover([0.0, 0.02]).max(0.7 * cover([0.0, 0.2])) - 0.5 * cover([0.98, 1.0]);
    base.max(0.0)
}

fn bottom_weight_score(plan: &Plan, axis: usize) -> f32 {
    (4.0 * (0.45 - plan.mean_place(|_| 1.0)[axis])).clamp(0.0, 0.8)
}

/// Things are alike on their left and right, and often front and back, but seldom above and below.
fn symmetry(plan: &Plan) -> f32 {
    let is_mirrored = |axis| ((plan.symmetry(axis) - 0.6) / 0.25).clamp(0.0, 1.0);
    1.2 * (is_mirrored(Y) - is_mirrored(Z))
}
