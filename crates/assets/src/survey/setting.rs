//! What kind of scene it is, once it stands upright.

use glam::Vec3;

use super::plan::Plan;
use super::{Room, Sample, Surface, front};
use crate::model::{Origin, Up, angles_of};

/// A ground lies in this lowest part of the scene, and covers this much of its box; a disc covers 0.79.
const GROUND_HEIGHT: f32 = 0.3;
const LEAST_GROUND: f32 = 0.6;
/// At least this much of the box must be ground that nothing stands on, or it is only an underside.
const LEAST_OPEN_GROUND: f32 = 0.25;
/// A ground beyond the subject has at least this area, in model space.
const LEAST_OUTER_GROUND: f32 = 8.0;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Setting {
    /// Of the view that shows the most, in degrees.
    pub azimuth: f32,
    pub room: Option<Room>,
    /// Whether it brings a ground or a floor of its own.
    pub has_ground: bool,
    /// The mean of its colours, as light.
    pub color: Vec3,
}

impl Setting {
    pub(crate) fn new(surface: &Surface, origin: &Origin, up: Up) -> Self {
        let samples = surface.upright(up);
        let (plan, room) = (Plan::new(&samples), Room::find(&samples));
        let azimuth = match &room {
            Some(room) => room.open_side.unwrap_or_else(|| angles_of(room.eye - room.target)[0]),
            None => front::best_azimuth(&plan, origin),
        };
        let has_outer_ground = up.upright(surface.outer_area).y.abs() > LEAST_OUTER_GROUND;
        let color = samples.iter().map(|sample| sample.color).sum::<Vec3>() / samples.len().max(1) as f32;
        Self { azimuth, has_ground: room.is_some() || has_outer_ground || has_ground(&plan), room, color }
    }
}

fn has_ground(plan: &Plan) -> bool {
    let is_low = |sample: &Sample| plan.place(sample).y <= GROUND_HEIGHT;
    let ground = plan.flat_cover(1, [0.0, GROUND_HEIGHT]);
    let open = plan.cover(1, |_| true) - plan.cover(1, |sample| !is_low(sample));
    if std::env::var_os("DBG").is_some() {
        eprintln!("GROUND {ground:.2} {open:.2}");
    } //DBG
    ground >= LEAST_GROUND && open >= LEAST_OPEN_GROUND
}
