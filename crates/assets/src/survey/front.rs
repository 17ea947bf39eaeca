//! Picks the side to show a scene from. Files do not say where their front is, but it is usually +Z, it
//! lies in the plane of symmetry, and it has the most to see.

use glam::Vec3;

use super::Sample;
use super::glance::interest;
use super::plan::Plan;
use crate::model::{Format, Origin, rotation};

/// The three-quarter view: so far round from the front, and from a little above.
const TURN: f32 = 30.0;
const ELEVATION: f32 = 22.0;

/// How much more another side must show to be preferred to +Z, which glTF's specification names as the front.
const MARGIN: f32 = 1.12;
const GLTF_MARGIN: f32 = 1.6;
const CLEAR_SYMMETRY: f32 = 0.8;
const SYMMETRY_LEAD: f32 = 0.12;

/// The azimuth of the best three-quarter view of these upright samples, in degrees.
pub(super) fn best_azimuth(plan: &Plan, origin: &Origin) -> f32 {
    let [across_x, across_z] = [0, 2].map(|axis| plan.symmetry(axis));
    let fronts: &[f32] = if across_x > CLEAR_SYMMETRY && across_x > across_z + SYMMETRY_LEAD {
        &[0.0, -180.0]
    } else if across_z > CLEAR_SYMMETRY && across_z > across_x + SYMMETRY_LEAD {
        &[0.0, 90.0, -90.0]
    } else {
        &[0.0, 90.0, -90.0, -180.0]
    };
    let margin = if origin.format == Format::Gltf { GLTF_MARGIN } else { MARGIN };
    let score = |front: f32| interest_from(plan.samples, front + TURN) * if front == 0.0 { margin } else { 1.0 };
    if std::env::var_os("DBG").is_some() {
        eprintln!(
            "FRONT sym {across_x:.2} {across_z:.2} {:?}",
            [0.0, 90.0, -90.0, -180.0]
                .map(|f| (100.0 * interest_from(plan.samples, f + TURN) / interest_from(plan.samples, TURN)) as u32)
        );
    } //DBG
    let scored = fronts.iter().rev().map(|front| (score(*front), *front));
    scored.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |(_, front)| front) + TURN
}

fn interest_from(samples: &[Sample], azimuth: f32) -> f32 {
    let view = rotation(azimuth, ELEVATION).inverse();
    interest(samples, |sample| {
        let is_culled = sample.is_single_sided && (view * sample.normal).z < 0.0;
        (!is_culled).then(|| view * sample.position * Vec3::new(1.0, 1.0, -1.0))
    })
}
