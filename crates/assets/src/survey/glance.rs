//! A tiny picture of the samples, and how much there is to see in it.

use glam::{Vec2, Vec3, Vec3Swizzles};

use super::Sample;

const SIDE: usize = 64;
/// A sample counts as seen if it is no further than this behind the nearest in its pixel, in model space.
const THICKNESS: f32 = 0.06;
/// How much a change of colour counts, against fine geometry.
const CONTRAST_WEIGHT: f32 = 6.0;

/// `project` gives a sample's place in the picture, from −1 to 1, and its distance; or `None`, if it is not in view.
pub(super) fn interest(samples: &[Sample], project: impl Fn(&Sample) -> Option<Vec3>) -> f32 {
    let in_view = samples.iter().filter_map(|sample| {
        let point = project(sample).filter(|point| point.xy().abs().cmplt(Vec2::ONE).all())?;
        let [x, y] = ((point.xy() + 1.0) * 0.5 * SIDE as f32).to_array().map(|place| (place as usize).min(SIDE - 1));
        Some((y * SIDE + x, point.z, sample))
    });
    let in_view: Vec<_> = in_view.collect();
    let mut nearest = vec![f32::MAX; SIDE * SIDE];
    in_view.iter().for_each(|(pixel, distance, _)| nearest[*pixel] = nearest[*pixel].min(*distance));

    // Square roots make colours about even to the eye, and keep one dense knot from deciding it all.
    let fineness = |sample: &Sample| sample.density.sqrt();
    let usual_fineness = samples.iter().map(fineness).sum::<f32>() / samples.len() as f32;
    let mut sums = vec![(Vec3::ZERO, 0.0, 0.0f32); SIDE * SIDE];
    for (pixel, _, sample) in in_view.iter().filter(|(pixel, distance, _)| *distance <= nearest[*pixel] + THICKNESS) {
        let (color, detail, count) = &mut sums[*pixel];
        *color += (sample.color + sample.emission).min(Vec3::ONE).map(f32::sqrt);
        (*detail, *count) = (*detail + fineness(sample) / usual_fineness, *count + 1.0);
    }
    let mean = |pixel: usize| {
        sums.get(pixel).filter(|sum| sum.2 > 0.0).map(|(color, detail, count)| (*color / *count, detail / count))
    };
    let of_pixel = |pixel: usize| {
        let (color, detail) = mean(pixel)?;
        let contrast: f32 =
            [pixel + 1, pixel + SIDE].into_iter().filter_map(mean).map(|(other, _)| color.distance(other)).sum();
        Some(detail + CONTRAST_WEIGHT * contrast)
    };
    (0..SIDE * SIDE).filter_map(of_pixel).sum()
}
