use std::f64::consts::PI;

use glam::{DVec2, DVec4};
use painterly_core::Stage;

use super::{between_whole_radii, blur_along};
use crate::support::Picture;

fn number(stage: &Stage, name: &str) -> f64 {
    stage.number(name).into()
}

pub fn filter(picture: &Picture, stage: &Stage) -> Picture {
    let rounds = 0..stage.number("iterations") as u32;
    if stage.text("mode") == "classic" {
        let round =
            |picture: Picture, _| between_whole_radii(number(stage, "radius"), |radius| classic(&picture, radius));
        return rounds.fold(picture.clone(), round);
    }
    let (input, tensor) = level_input(picture, stage, 0);
    rounds.fold(input, |picture, _| sectors(&picture, &tensor, stage).0)
}

fn classic(picture: &Picture, radius: i32) -> Picture {
    picture.remake(|x, y| {
        let squares = [(-radius, -radius), (0, -radius), (-radius, 0), (0, 0)].map(|(left, top)| {
            let square = picture_part(picture, x + left, y + top, radius + 1);
            let mean = square.iter().sum::<DVec4>() / square.len() as f64;
            let variance = square.iter().map(|color| (color - mean).powf(2.0)).sum::<DVec4>() / square.len() as f64;
            (mean, variance.dot(DVec4::new(0.299, 0.587, 0.114, 1.0)))
        });
        squares.into_iter().reduce(|best, next| if next.1 < best.1 { next } else { best }).unwrap().0
    })
}

fn picture_part(picture: &Picture, left: i32, top: i32, side: i32) -> Vec<DVec4> {
    (0..side * side).map(|index| picture.at(left + index % side, top + index / side)).collect()
}

/// What the filter reads at level `k` of the pyramid, and the tensor there.
fn level_input(picture: &Picture, stage: &Stage, k: i32) -> (Picture, Picture) {
    if k + 1 >= stage.number("levels") as i32 {
        return (picture.clone(), tensor(picture, stage));
    }
    let (coarse_input, coarse_tensor) = level_input(&halved(picture), stage, k + 1);
    let (coarse, spread) = sectors(&coarse_input, &coarse_tensor, stage);
    let enlarged = |small: &Picture, x: i32, y: i32| small.sample(0.5 * f64::from(x) + 0.25, 0.5 * f64::from(y) + 0.25);
    let merged = picture.remake(|x, y| {
        let beta = (0.5 * 1.25f64.powi(k) * enlarged(&spread, x, y).x - 0.1).clamp(0.0, 1.0);
        enlarged(&coarse, x, y).lerp(picture.at(x, y), beta)
    });
    let own = tensor(&merged, stage);
    let blended = own.remake(|x, y| {
        let (own, coarse) = (own.at(x, y), enlarged(&coarse_tensor, x, y));
        let [a, b] = [own, coarse].map(|tensor| anisotropy(tensor) + 1e-6);
        (own * a + coarse * b) / (a + b)
    });
    (merged, blended)
}

fn halved(picture: &Picture) -> Picture {
    let tent = [(-1, 0.125), (0, 0.375), (1, 0.375), (2, 0.125)];
    let taps = || tent.into_iter().flat_map(|(dx, a)| tent.map(|(dy, b)| (dx, dy, a * b)));
    let color = |x: i32, y: i32| taps().map(|(dx, dy, weight)| picture.at(2 * x + dx, 2 * y + dy) * weight).sum();
    Picture { wrap: picture.wrap, ..Picture::new((picture.width + 1) / 2, (picture.height + 1) / 2, color) }
}

fn tensor(picture: &Picture, stage: &Stage) -> Picture {
    let p = if stage.text("derivative") == "sobel" { 0.25 } else { 0.183 };
    let rows = [(-1, p), (0, 1.0 - 2.0 * p), (1, p)];
    let raw = picture.remake(|x, y| {
        let fx: DVec4 = rows.iter().map(|(d, w)| (picture.at(x + 1, y + d) - picture.at(x - 1, y + d)) * w).sum();
        let fy: DVec4 = rows.iter().map(|(d, w)| (picture.at(x + d, y + 1) - picture.at(x + d, y - 1)) * w).sum();
        DVec4::new(fx.dot(fx), fx.dot(fy), fy.dot(fy), 0.0)
    });
    let sigma = number(stage, "tensor_sigma");
    let gaussian = |step: f64| if step == 0.0 { 1.0 } else { (-0.5 * (step / sigma).powi(2)).exp() };
    [[1, 0], [0, 1]]
        .into_iter()
        .fold(raw, |tensor, axis| blur_along(&tensor, axis, (3.0 * sigma).ceil() as i32, gaussian))
}

fn anisotropy(tensor: DVec4) -> f64 {
    (tensor.x - tensor.z).hypot(2.0 * tensor.y) / (tensor.x + tensor.z + 1e-7)
}

/// The result, and the sum of its sectors' spreads.
fn sectors(picture: &Picture, tensor: &Picture, stage: &Stage) -> (Picture, Picture) {
    let radius = number(stage, "radius");
    let pixel = |x, y| {
        if stage.text("mode") == "generalized" {
            let [below, above] =
                [radius.floor(), radius.ceil()].map(|whole| blend(picture, stage, [x, y], whole, 0.0, 1.0));
            return (below.0.lerp(above.0, radius.fract()), below.1 + (above.1 - below.1) * radius.fract());
        }
        let tensor = tensor.at(x, y);
        let angle = 0.5 * (2.0 * tensor.y).atan2(tensor.x - tensor.z) + PI / 2.0;
        blend(picture, stage, [x, y], radius, angle, 1.0 + number(stage, "eccentricity") * anisotropy(tensor))
    };
    let all: Vec<_> = (0..picture.height).flat_map(|y| (0..picture.width).map(move |x| pixel(x, y))).collect();
    let at = |x: i32, y: i32| all[(y * picture.width + x) as usize];
    (picture.remake(|x, y| at(x, y).0), picture.remake(|x, y| DVec4::splat(at(x, y).1)))
}

fn blend(picture: &Picture, stage: &Stage, [x, y]: [i32; 2], radius: f64, angle: f64, k: f64) -> (DVec4, f64) {
    let (reach, turn) = ((radius * k).ceil() as i32, DVec2::from_angle(-angle));
    let (shape, sharpness) = (stage.text("weights"), number(stage, "sharpness"));
    let mut sums = [(0.0, DVec4::ZERO, 0.0); 8];
    for (dx, dy) in (-reach..=reach).flat_map(|dy| (-reach..=reach).map(move |dx| (dx, dy))) {
        let point = turn.rotate(DVec2::new(dx.into(), dy.into())) / (radius.max(1e-9) * DVec2::new(k, 1.0 / k));
        if point.length_squared() <= 1.0 + 1e-5 {
            let color = picture.at(x + dx, y + dy);
            for (sum, weight) in sums.iter_mut().zip(weights(shape, sharpness, radius, point)) {
                *sum = (sum.0 + weight, sum.1 + weight * color, sum.2 + weight * color.length_squared());
            }
        }
    }
    let sectors = sums
        .map(|(total, sum, squares)| (sum / total, (squares / total - (sum / total).length_squared()).max(0.0).sqrt()));
    let votes =
        sectors.map(|(_, spread)| 1.0 / (1.0 + (spread / number(stage, "threshold")).powf(number(stage, "hardness"))));
    let color =
        sectors.iter().zip(votes).map(|((mean, _), vote)| mean * vote).sum::<DVec4>() / votes.iter().sum::<f64>();
    (color, sectors.iter().map(|(_, spread)| spread.max(0.02)).sum())
}

fn weights(shape: &str, sharpness: f64, radius: f64, point: DVec2) -> [f64; 8] {
    let d = point.length();
    if d == 0.0 {
        return [0.125; 8];
    }
    let (zeta, gamma) = ((2.0 / radius).min(1.0), 3.0 * PI / 16.0);
    let eta = (zeta + gamma.cos()) / gamma.sin().powi(2);
    let shares: [f64; 8] = std::array::from_fn(|sector| {
        let DVec2 { x: u, y: v } = DVec2::from_angle(sector as f64 * PI / 4.0).rotate(point);
        match shape {
            "polynomial" => (u + zeta - eta * v * v).max(0.0).powi(2),
            "cosine" => (u / d).max(0.0).powf(sharpness),
            _ => f64::from(v.atan2(u).abs() <= PI / 8.0 + 1e-9),
        }
    });
    let falloff = match shape {
        "gaussian" => (-4.5 * d * d).exp(),
        "uniform" => 1.0,
        _ => (-3.125 * d * d).exp(),
    };
    shares.map(|share| share / shares.iter().sum::<f64>() * falloff)
}
