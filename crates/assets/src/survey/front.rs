//! Picks the side to show a scene from. Files do not say where their front is, but it is usually +Z, it
//! lies in the plane of symmetry, and it has the most to see.

use glam::{Vec3, Vec4};

use super::Sample;
use super::glance::interest;
use super::plan::Plan;
use crate::model::{Format, Origin, rotation};

/// The three-quarter view: so far round from the front, and from a little above.
const TURN: f32 = 30.0;
/// What is this many times as long as it is wide is seen more from the side.
const LONG: f32 = 1.7;
const TURN_IF_LONG: f32 = 52.0;
const ELEVATION: f32 = 22.0;

/// How much more another side must show to be preferred to +Z, which glTF's specification names as the front.
const MARGIN: f32 = 1.12;
const GLTF_MARGIN: f32 = 1.6;
const CLEAR_SYMMETRY: f32 = 0.7;
const SYMMETRY_LEAD: f32 = 0.12;

/// The azimuth of the best three-quarter view of these upright samples, in degrees.
pub(super) fn best_azimuth(plan: &Plan, origin: &Origin) -> f32 {
    let [across_x, across_z] = [0, 2].map(|axis| plan.symmetry(axis));
    let fronts: &[f32] = if origin.front.is_some() {
        origin.front.as_slice()
    } else if across_x > CLEAR_SYMMETRY && across_x > across_z + SYMMETRY_LEAD {
        &[0.0, -180.0]
    } else if across_z > CLEAR_SYMMETRY && across_z > across_x + SYMMETRY_LEAD {
        &[0.0, 90.0, -90.0]
    } else {
        &[0.0, 90.0, -90.0, -180.0]
    };
    let margin = if origin.format == Format::Gltf { GLTF_MARGIN } else { MARGIN };
    let head = if fronts.len() < 4 { toward_head(plan) } else { Vec3::ZERO };
    let score = |front: f32| {
        let lean = 1.0 + head.dot(rotation(front, 0.0) * Vec3::Z);
        interest_from(plan.samples, front + TURN) * lean * if front == 0.0 { margin } else { 1.0 }
    };
    let scored = fronts.iter().rev().map(|front| (score(*front), *front));
    let front = scored.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |(_, front)| front);
    let size = (rotation(front, 0.0) * plan.size).abs();
    front + if size.z > LONG * size.x { TURN_IF_LONG } else { TURN }
}

/// A creature carries its head high, and its modeller spends triangles there. The length says how sure that is.
/// Things with many flat faces are left out: the top of a chair is at its back.
fn toward_head(plan: &Plan) -> Vec3 {
    const MOST_FLAT_FACES: f32 = 0.15;
    const HEAD_HEIGHT: f32 = 0.75;
    /// Less than this up there is a fin or a mast.
    const LEAST_HEAD: f32 = 0.04;
    let share = |counts: &dyn Fn(&Sample) -> bool| {
        plan.samples.iter().filter(|sample| counts(sample)).count() as f32 / plan.samples.len() as f32
    };
    if share(&|sample| sample.normal.abs().max_element() > 0.99) > MOST_FLAT_FACES {
        return Vec3::ZERO;
    }
    let (middle, is_high) = (plan.mean_place(|_| 1.0), |sample: &Sample| plan.place(sample).y > HEAD_HEIGHT);
    let top = if share(&is_high) > LEAST_HEAD { plan.mean_place(|sample| is_high(sample).into()) } else { middle };
    (1.2 * (top - middle) + 2.5 * (plan.mean_place(|sample| sample.density) - middle)).with_y(0.0).clamp_length_max(0.4)
}

fn is_culled(sample: &Sample, normal_in_view: Vec3) -> bool {
    sample.is_single_sided && normal_in_view.z < 0.0
}

fn interest_from(samples: &[Sample], azimuth: f32) -> f32 {
    let view = rotation(azimuth, ELEVATION).inverse();
    interest(samples, |sample| {
        (!is_culled(sample, view * sample.normal)).then(|| view * sample.position * Vec3::new(1.0, 1.0, -1.0))
    })
}

pub(super) fn mean_color_from(samples: &[Sample], azimuth: f32) -> Vec3 {
    let view = rotation(azimuth, ELEVATION).inverse();
    let shown = samples.iter().filter(|sample| !is_culled(sample, view * sample.normal));
    let sum: Vec4 = shown.map(|sample| sample.color.extend(1.0)).sum();
    sum.truncate() / sum.w.max(1.0)
}
