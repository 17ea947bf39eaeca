//! `snn`, `edges`, `sharpen` and `blur`, at a whole radius.

use glam::{DVec3, DVec4, Vec4Swizzles};
use painterly_core::Stage;

use super::blur_along;
use crate::support::Picture;

const AXES: [[i32; 2]; 2] = [[1, 0], [0, 1]];

type Group = Vec<[i32; 2]>;

pub fn filter(picture: &Picture, stage: &Stage, radius: i32) -> Picture {
    let is_box = stage.text("kernel") == "box";
    let weight = |distance: f64| {
        if is_box || distance == 0.0 { 1.0 } else { (-4.5 * (distance / f64::from(radius)).powi(2)).exp() }
    };
    let blur = |picture: &Picture, axes: &[[i32; 2]]| {
        axes.iter().fold(picture.clone(), |p, axis| blur_along(&p, *axis, radius, weight))
    };
    if stage.effect().name() == "blur" {
        return blur(picture, &AXES);
    }
    let passes: Vec<&[[i32; 2]]> = if stage.switch("two_pass") { AXES.chunks(1).collect() } else { vec![&AXES] };
    let amount = f64::from(stage.number("amount")) / passes.len() as f64;
    passes.into_iter().fold(picture.clone(), |picture, axes| {
        let (groups, blurred) = (groups(stage, radius, axes), blur(&picture, axes));
        picture.remake(|x, y| {
            let centre = picture.at(x, y);
            let weights = || groups.iter().map(|group| weight(f64::from(group[0][0]).hypot(group[0][1].into())));
            let [near, far] = [1.0, -1.0]
                .map(|sign| groups.iter().map(|group| pick(&picture, [x, y], group, sign)).collect::<Vec<_>>());
            let mean = |picks: &[DVec4]| {
                (centre + picks.iter().zip(weights()).map(|(c, w)| c * w).sum::<DVec4>())
                    / (1.0 + weights().sum::<f64>())
            };
            let [c, n, f] = [centre, mean(&near), mean(&far)].map(straight);
            let total = |picks: &[DVec4]| picks.iter().map(|color| distance(color - centre)).sum::<f64>();
            let sharpened = |delta: DVec3| (c + amount * delta).clamp(DVec3::ZERO, DVec3::ONE);
            let color = match (stage.effect().name(), stage.text("method")) {
                ("snn", _) => {
                    let picks = if stage.text("pick") == "nearest" { &near } else { &far };
                    return if stage.text("statistic") == "mean" {
                        mean(picks)
                    } else {
                        median(&[picks, [centre].as_slice()].concat())
                    };
                }
                ("edges", _) if stage.switch("signed") => (0.5 - (n - f)).max(DVec3::ZERO),
                ("edges", _) => (n - f).abs(),
                (_, "unsharp") => sharpened(c - straight(blurred.at(x, y))),
                (_, "symmetric") => sharpened(n - f),
                _ => sharpened((n - c) - (f - c) * if total(&far) > 0.0 { total(&near) / total(&far) } else { 0.0 }),
            };
            color.extend(1.0) * centre.w
        })
    })
}

fn straight(color: DVec4) -> DVec3 {
    color.xyz() / color.w.max(1e-5)
}

fn groups(stage: &Stage, r: i32, axes: &[[i32; 2]]) -> Vec<Group> {
    if let [[dx, dy]] = axes {
        return (1..=r).map(|step| vec![[step * dx, step * dy], [-step * dx, -step * dy]]).collect();
    }
    let window = (0..=r).flat_map(|dy| (-r..=r).map(move |dx| (dx, dy)));
    if stage.text("selection") == "pair" {
        return window.filter(|(dx, dy)| *dy > 0 || *dx > 0).map(|(dx, dy)| vec![[dx, dy], [-dx, -dy]]).collect();
    }
    window.filter(|(dx, _)| *dx > 0).map(|(dx, dy)| vec![[dx, dy], [-dx, -dy], [dy, -dx], [-dy, dx]]).collect()
}

fn distance(gap: DVec4) -> f64 {
    let y = 0.2124681 * gap.x + 0.4169974 * gap.y + 0.0813791 * gap.z;
    let i = 0.3258861 * gap.x - 0.1499219 * gap.y - 0.1759641 * gap.z;
    let q = 0.0935502 * gap.x - 0.2311953 * gap.y + 0.1376452 * gap.z;
    y * y + i * i + q * q + gap.w * gap.w
}

/// The nearest with a `sign` of 1, and the furthest with −1.
fn pick(picture: &Picture, [x, y]: [i32; 2], group: &Group, sign: f64) -> DVec4 {
    let exists = |[dx, dy]: &&[i32; 2]| {
        picture.wrap || ((0..picture.width).contains(&(x + dx)) && (0..picture.height).contains(&(y + dy)))
    };
    let score = |color: DVec4| sign * distance(color - picture.at(x, y));
    let candidates = group.iter().filter(exists).map(|[dx, dy]| picture.at(x + dx, y + dy));
    candidates
        .reduce(|best, next| if score(next) < score(best) - 1e-13 { next } else { best })
        .unwrap_or(picture.at(x, y))
}

fn median(colors: &[DVec4]) -> DVec4 {
    DVec4::from_array(std::array::from_fn(|channel| {
        let mut values: Vec<f64> = colors.iter().map(|color| color[channel]).collect();
        values.sort_by(f64::total_cmp);
        0.5 * (values[values.len() / 2] + values[(values.len() - 1) / 2])
    }))
}
