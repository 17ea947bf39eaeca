//! The light that a file brings: its lamps, and its glowing faces gathered into lamps.
//!
//! Exporters disagree about the units of light by factors of hundreds, so only the ratios between lamps are
//! trusted. Together they are exposed so that the well-lit parts of the scene show their own colours.

use std::f32::consts::PI;

use glam::Vec3;
use painterly_assets::model::{LampKind, Pose, luminance};
use painterly_assets::survey::Sample;
use painterly_assets::{Scene, Up};

use super::Lamp;

/// As many as the shader has room for, chosen from so many.
pub(super) const MAX_LAMPS: usize = 16;
const MOST_CONSIDERED: usize = 256;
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
    let levels = light_levels(scene, up, &all_lamps(scene, scene.rest_pose(), up));
    let well_lit = at_rank(&levels, WELL_LIT_RANK);
    well_lit > 0.0 && (is_room || at_rank(&levels, 0.99) < MOST_UNEVEN * well_lit)
}

/// The strongest first. The choice and the exposure go by the saved pose, so that they hold still during a clip.
pub(super) fn lamps(scene: &Scene, pose: &Pose, up: Up) -> Vec<Lamp> {
    let at_rest = all_lamps(scene, scene.rest_pose(), up);
    let strength = |lamp: &Lamp| light_levels(scene, up, &[*lamp]).iter().map(|level| level.sqrt()).sum::<f32>();
    let mut ranked: Vec<(usize, f32)> = at_rest.iter().map(strength).enumerate().collect();
    ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
    ranked.truncate(MAX_LAMPS);
    let chosen = |lamps: &[Lamp]| ranked.iter().map(|(index, _)| lamps[*index]).collect::<Vec<_>>();

    let levels = light_levels(scene, up, &chosen(&at_rest));
    // A narrow spot lights few points.
    let exposure = WELL_LIT / at_rank(&levels, WELL_LIT_RANK).max(at_rank(&levels, 0.99) / MOST_UNEVEN);
    let exposed =
        chosen(&all_lamps(scene, pose, up)).into_iter().map(|lamp| Lamp { light: lamp.light * exposure, ..lamp });
    exposed.filter(|lamp| lamp.light.is_finite() && lamp.position.is_none_or(Vec3::is_finite)).collect()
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

fn all_lamps(scene: &Scene, pose: &Pose, up: Up) -> Vec<Lamp> {
    let radius = scene.subject().radius();
    let placed = scene.lamps().iter().take(MOST_CONSIDERED).map(|lamp| {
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
    placed.chain(glowing_patches(scene, up)).collect()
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
