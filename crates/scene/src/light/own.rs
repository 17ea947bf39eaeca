//! The light that a file brings: its lamps, and its glowing faces gathered into lamps.
//!
//! Exporters disagree about the units of light by factors of hundreds, so only the ratios between lamps are
//! trusted. Together they are exposed so that the well-lit parts of the scene show their own colours.

use std::f32::consts::PI;

use glam::Vec3;
use painterly_assets::model::{LampKind, Pose, luminance};
use painterly_assets::survey::Sample;
use painterly_assets::{Scene, Up};

use super::{Lamp, crowd};

/// Light is measured at about so many samples.
const METERED_POINTS: usize = 1000;
/// The point at this rank among them is given this much light.
const WELL_LIT_RANK: f32 = 0.85;
const WELL_LIT: f32 = 0.8;
/// Outdoors, lamps that light the brightest spots this much more than that are only local.
const MOST_UNEVEN: f32 = 6.0;
/// A room is lit by its glowing faces if their emission, spread over all its faces, comes to this.
const LEAST_GLOW: f32 = 0.015;

/// In world space: how far apart glowing samples make separate lamps, and the size of a bulb.
const GATHERING_RADIUS: f32 = 0.3;
const BULB_SIZE: f32 = 0.05;
/// A glowing patch is flat if its mean normal is this long.
const FLATNESS: f32 = 0.6;

pub(super) fn lights_it_well(scene: &Scene, up: Up) -> bool {
    let (is_room, samples) = (scene.setting(up).room.is_some(), &scene.surface().samples);
    if scene.lamps().is_empty() {
        let glow = || samples.iter().map(|sample| luminance(sample.emission)).sum::<f32>() / samples.len() as f32;
        return is_room && glow() >= LEAST_GLOW;
    }
    let levels = light_levels(scene, up, &OwnLight::new(scene, up).lamps(scene, scene.rest_pose()));
    let well_lit = at_rank(&levels, WELL_LIT_RANK);
    well_lit > 0.0 && (is_room || at_rank(&levels, 0.99) < MOST_UNEVEN * well_lit)
}

/// The order and the exposure of a file's lamps. They go by the saved pose, so that they hold still during a clip.
pub(crate) struct OwnLight {
    pub up: Up,
    glowing: Vec<Lamp>,
    /// The lamps that shine as one, the strongest first. The glowing patches count after the file's lamps.
    groups: Vec<Vec<usize>>,
    exposure: f32,
}

impl OwnLight {
    pub fn new(scene: &Scene, up: Up) -> Self {
        let glowing = glowing_patches(scene, up);
        let at_rest = [placed_lamps(scene, scene.rest_pose(), up), glowing.clone()].concat();
        let strength = |lamp: Lamp| light_levels(scene, up, &[lamp]).iter().map(|level| level.sqrt()).sum::<f32>();
        let rank = |group: Vec<usize>| (strength(crowd::merged(&at_rest, &group)), group);
        let mut ranked: Vec<_> = crowd::groups(&at_rest).into_iter().map(rank).collect();
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        let unexposed =
            Self { up, glowing, groups: ranked.into_iter().map(|(_, group)| group).collect(), exposure: 1.0 };

        let levels = light_levels(scene, up, &unexposed.lamps(scene, scene.rest_pose()));
        // A narrow spot lights few points.
        Self {
            exposure: WELL_LIT / at_rank(&levels, WELL_LIT_RANK).max(at_rank(&levels, 0.99) / MOST_UNEVEN),
            ..unexposed
        }
    }

    /// The strongest first.
    pub fn lamps(&self, scene: &Scene, pose: &Pose) -> Vec<Lamp> {
        let all = [placed_lamps(scene, pose, self.up), self.glowing.clone()].concat();
        let merged = self.groups.iter().map(|group| crowd::merged(&all, group));
        let exposed = merged.map(|lamp| Lamp { light: lamp.light * self.exposure, ..lamp });
        exposed.filter(|lamp| lamp.light.is_finite() && lamp.position.is_none_or(Vec3::is_finite)).collect()
    }
}

/// In order, from the darkest point.
fn light_levels(scene: &Scene, up: Up, lamps: &[Lamp]) -> Vec<f32> {
    let samples = &scene.surface().samples;
    let level = |sample: &Sample| {
        let arrivals = lamps.iter().map(|lamp| lamp.arrival(up.upright(sample.position)));
        arrivals.map(|(toward, light)| luminance(light) * toward.dot(up.upright(sample.normal)).abs()).sum()
    };
    let mut levels: Vec<f32> = samples.iter().step_by(samples.len() / METERED_POINTS + 1).map(level).collect();
    levels.sort_by(f32::total_cmp);
    levels
}

fn at_rank(levels: &[f32], rank: f32) -> f32 {
    levels.get((rank * levels.len() as f32) as usize).copied().unwrap_or(0.0)
}

fn placed_lamps(scene: &Scene, pose: &Pose, up: Up) -> Vec<Lamp> {
    let radius = scene.subject().radius();
    let placed = scene.lamps().iter().map(|lamp| {
        let node = pose.nodes[lamp.node];
        let axis = up.upright(-node.matrix3.z_axis.normalize_or(glam::DVec3::Y).as_vec3());
        let cone = match lamp.kind {
            LampKind::Sun => return Lamp::sun(-axis, lamp.light / PI),
            LampKind::Point => Lamp::ALL_AROUND,
            LampKind::Spot(angles) => angles.map(f32::cos),
        };
        Lamp {
            position: Some(up.upright(node.translation.as_vec3())),
            axis,
            light: lamp.light / (PI * (radius * radius) as f32),
            cone,
            size: BULB_SIZE,
            range: lamp.range.map_or(Lamp::ENDLESS, |range| (range / radius) as f32),
        }
    });
    placed.collect()
}

fn glowing_patches(scene: &Scene, up: Up) -> Vec<Lamp> {
    let surface = scene.surface();
    let mut patches: Vec<Vec<&Sample>> = Vec::new();
    for sample in surface.samples.iter().filter(|sample| sample.emission != Vec3::ZERO) {
        match patches.iter().position(|patch| patch[0].position.distance(sample.position) < GATHERING_RADIUS) {
            Some(index) => patches[index].push(sample),
            None => patches.push(vec![sample]),
        }
    }
    let lamp = |patch: &Vec<&Sample>| {
        let mean = |of: fn(&Sample) -> Vec3| patch.iter().map(|sample| of(sample)).sum::<Vec3>() / patch.len() as f32;
        let [position, normal] =
            [mean(|sample| sample.position), mean(|sample| sample.normal)].map(|own| up.upright(own));
        let (area, is_flat) = (patch.len() as f32 * surface.sample_area, normal.length() > FLATNESS);
        // Its winding may be backward, and it is surely meant to face the scene.
        let axis = normal.normalize_or(Vec3::NEG_Y) * if normal.dot(position) > 0.0 { -1.0 } else { 1.0 };
        // A ball shows a quarter of its area to each side.
        let (cone, seen_area) = if is_flat { ([1.0, 0.0], area) } else { (Lamp::ALL_AROUND, 0.25 * area) };
        let (light, size) = (mean(|sample| sample.emission) * seen_area / PI, (area / PI).sqrt().max(BULB_SIZE));
        Lamp { position: Some(position), axis, light, cone, size, range: Lamp::ENDLESS }
    };
    patches.iter().map(lamp).collect()
}
