//! Every pixel adds up every lamp, so beyond a number, neighbours that are alike shine as one.

use std::collections::BTreeMap;

use glam::Vec3;
use painterly_assets::model::luminance;

use super::Lamp;

/// In world space, where the subject has a radius of 1.
const FINEST_CELL: f32 = 1.0 / 256.0;

/// The indices of the lamps in each group. There are at most [`Lamp::MOST`] groups, and below that each lamp is alone.
pub(super) fn groups(lamps: &[Lamp]) -> Vec<Vec<usize>> {
    let mut groups: Vec<Vec<usize>> = (0..lamps.len()).map(|index| vec![index]).collect();
    let mut cell = FINEST_CELL;
    while groups.len() > Lamp::MOST {
        let mut cells: BTreeMap<_, Vec<usize>> = BTreeMap::new();
        for (index, lamp) in lamps.iter().enumerate() {
            let is_aimed = lamp.position.is_none() || lamp.cone != Lamp::ALL_AROUND;
            let cell_of = |point: Vec3| (point / cell).round().as_ivec3().to_array();
            // Directions count for less than places do.
            cells
                .entry((lamp.position.map(cell_of), is_aimed.then(|| cell_of(0.1 * lamp.axis))))
                .or_default()
                .push(index);
        }
        (groups, cell) = (cells.into_values().collect(), 1.25 * cell);
    }
    groups
}

/// One lamp with the light of a group.
pub(super) fn merged(lamps: &[Lamp], group: &[usize]) -> Lamp {
    let (first, members) = (lamps[group[0]], group.iter().map(|index| &lamps[*index]));
    let light: Vec3 = members.clone().map(|lamp| lamp.light).sum();
    if group.len() == 1 || luminance(light) <= 0.0 {
        return first;
    }
    let share = |lamp: &Lamp| luminance(lamp.light) / luminance(light);
    let centre: Vec3 = members.clone().map(|lamp| share(lamp) * lamp.position.unwrap_or_default()).sum();
    let spread: f32 =
        members.clone().map(|lamp| share(lamp) * lamp.position.unwrap_or_default().distance(centre)).sum();
    Lamp {
        position: first.position.map(|_| centre),
        axis: members.clone().map(|lamp| share(lamp) * lamp.axis).sum::<Vec3>().normalize_or(first.axis),
        light,
        size: first.size.max(spread),
        range: members.map(|lamp| lamp.range).fold(0.0, f32::max) + spread,
        ..first
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_crowd_of_lamps_gives_the_same_light_from_a_little_way_off() {
        let at = |index: u32| Vec3::new((index % 70) as f32 / 35.0 - 1.0, 0.2, (index / 70) as f32 / 35.0 - 1.0);
        let lamps: Vec<_> =
            (0..4900).map(|index| Lamp { position: Some(at(index)), ..Lamp::sun(Vec3::Y, Vec3::ONE) }).collect();
        let few: Vec<_> = groups(&lamps).iter().map(|group| merged(&lamps, group)).collect();
        assert!((Lamp::MOST / 2..=Lamp::MOST).contains(&few.len()), "{}", few.len());
        for point in [Vec3::ZERO, Vec3::new(0.9, 0.0, -0.7)] {
            let [all, merged] =
                [&lamps, &few].map(|lamps| lamps.iter().map(|lamp| lamp.arrival(point).1.x).sum::<f32>());
            assert!((merged / all - 1.0).abs() < 0.02, "{merged} against {all}");
        }
    }
}
