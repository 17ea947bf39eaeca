//! What kind of scene it is, once it stands upright.

use glam::Vec3;

use super::plan::Plan;
use super::{Genre, Room, Sample, Surface, front};
use crate::model::{Origin, Up, angles_of};

/// A ground lies in this lowest part of the scene. It covers this much of all that is seen from above, and
/// this much of that is open, with nothing standing on it; otherwise it is only an underside.
const GROUND_HEIGHT: f32 = 0.3;
const LEAST_GROUND: f32 = 0.8;
const LEAST_OPEN_GROUND: f32 = 0.35;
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
    /// The mean of the colours that can show from that side, as light.
    pub color: Vec3,
    pub genre: Genre,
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
        let has_ground = room.is_some() || has_outer_ground || has_ground(&plan);
        let color = front::mean_color_from(&samples, azimuth);
        let genre = if room.is_some() { Genre::StillLife } else { Genre::of(&plan) };
        Self { azimuth, has_ground: has_ground && !origin.needs_ground, room, color, genre }
    }
}

fn has_ground(plan: &Plan) -> bool {
    let is_low = |sample: &Sample| plan.place(sample).y <= GROUND_HEIGHT;
    let (all, ground) = (plan.cover(1, |_| true), plan.flat_cover(1, [0.0, GROUND_HEIGHT]));
    let open = all - plan.cover(1, |sample| !is_low(sample));
    // Under something tall, it is a plinth.
    let is_wide = plan.size.y < plan.size.x.max(plan.size.z);
    is_wide && ground >= LEAST_GROUND * all && open >= LEAST_OPEN_GROUND * all
}
