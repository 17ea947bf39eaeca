//! What a painter would see to: thin things survive, empty ground is broad, and paint mixes as paint does.

use glam::{DVec2, DVec4};
use painterly_core::{Encoding, Input, Style};
use wgpu::TextureFormat;

use crate::support::{MEDIA, Picture, effect, gpu, grey, random};

fn tone(color: DVec4) -> f64 {
    color.dot(DVec4::new(0.3, 0.59, 0.11, 0.0))
}

/// A straight line, a slanted one and an arc. Each gives its point at a part of its length.
const LINES: [fn(f64) -> DVec2; 3] = [
    |t| DVec2::new(120.0 + 300.0 * t, 110.0),
    |t| DVec2::new(110.0 + 150.0 * t, 170.0 + 260.0 * t),
    |t| DVec2::new(300.0, 290.0) + 120.0 * DVec2::from_angle(2.6 * t - 1.3),
];
const DOT: DVec2 = DVec2::new(290.0, 260.0);

/// The lines, two pixels wide, and a dot five wide, on a graded ground 540 pixels high.
fn drawing() -> Picture {
    let points: Vec<DVec2> =
        LINES.iter().flat_map(|line| (0..=400).map(|step| line(f64::from(step) / 400.0))).collect();
    let picture = Picture::new(540, 540, |x, y| {
        let position = DVec2::new(f64::from(x), f64::from(y)) + 0.5;
        let gap = points.iter().map(|point| point.distance_squared(position)).fold(f64::MAX, f64::min).sqrt();
        let cover = (1.5 - gap).max(3.0 - position.distance(DOT)).clamp(0.0, 1.0);
        let ground = DVec4::new(0.62, 0.72, 0.8, 1.0).lerp(DVec4::new(0.8, 0.74, 0.6, 1.0), position.y / 540.0);
        ground.lerp(grey(0.15), cover)
    });
    picture.in_8_bits()
}

/// How much darker the darkest pixel within four of a point is than the ground beside it.
fn depth_at(picture: &Picture, point: DVec2, across: DVec2) -> f64 {
    let tone_at = |step: i32| {
        let at = point + across * f64::from(step);
        tone(picture.at(at.x as i32, at.y as i32))
    };
    let ground = (10..20).map(|step| tone_at(step) + tone_at(-step)).sum::<f64>() / 20.0;
    ground - (-4..=4).map(tone_at).fold(1.0, f64::min)
}

#[test]
fn in_every_medium_a_thin_line_stays_unbroken_and_a_dark_dot_stays() {
    let source = drawing();
    for name in MEDIA {
        let painted = gpu().paint(&source, &Style::builtin(name).unwrap());
        let is_kept = |point, across| depth_at(&painted, point, across) > 0.4 * depth_at(&source, point, across);
        let shares = LINES.map(|line| {
            let is_kept_at = |t: f64| is_kept(line(t), (line(t + 0.001) - line(t)).normalize().perp());
            (0..300).filter(|step| is_kept_at(f64::from(*step) / 300.0)).count() as f64 / 300.0
        });
        println!("{name}: {shares:.2?}");
        assert!(shares.iter().all(|share| *share >= 0.9), "{name}: {shares:.2?}");
        assert!(is_kept(DOT, DVec2::X), "{name}");
    }
}

#[test]
fn the_map_is_fine_on_lettering_and_broad_on_empty_ground() {
    let is_letter =
        |x: i32, y: i32| (240..300).contains(&x) && (230..250).contains(&y) && random(x / 3, y / 4, 1) < 0.4;
    let sign = Picture::new(540, 540, |x, y| grey(if is_letter(x, y) { 0.1 } else { 0.7 + 0.02 * random(x, y, 2) }));
    let mut gpu = gpu();
    gpu.painter.keep_passes(["detail.map"]);
    gpu.paint(&sign, &Style::builtin("oil").unwrap());
    let map = gpu.download(gpu.painter.pass_texture("detail.map").unwrap());
    gpu.painter.keep_passes([""; 0]);
    let fineness = |x: i32, y: i32| map.at(x * map.width / 540, y * map.height / 540).x;
    assert!(fineness(270, 240) > 0.7 && fineness(120, 400) < 0.1);
}

#[test]
fn where_the_host_asks_for_detail_the_painting_keeps_closer_to_the_picture() {
    let (mut gpu, photo) = (gpu(), Picture::busy(320, 540, 3));
    let color = gpu.upload(&photo, TextureFormat::Rgba8Unorm);
    let wishes = [1.0, 0.0].map(|wish| gpu.upload(&Picture::flat(320, 540, grey(wish)), TextureFormat::R8Unorm));
    let mut oil = Style::builtin("oil").unwrap();
    oil.remove("pigments").unwrap();
    for style in [oil, effect("brush layers=3"), effect("kuwahara radius=8")] {
        let [fine, broad] = wishes.each_ref().map(|wish| {
            gpu.paint_input(&Input::new(&color).encoding(Encoding::Srgb).detail(wish), &style).mean_square_error(&photo)
        });
        assert!(fine < 0.7 * broad, "{}: {fine:e} against {broad:e}", style.stages()[0].id());
    }
}

#[test]
fn middle_grey_leaves_the_choice_to_the_style_and_white_keeps_a_loose_style_sharp() {
    let (mut gpu, photo) = (gpu(), Picture::busy(200, 540, 3));
    let color = gpu.upload(&photo, TextureFormat::Rgba8Unorm);
    let [middle, white] =
        [0.5, 1.0].map(|wish| gpu.upload(&Picture::flat(200, 540, grey(wish)), TextureFormat::R8Unorm));
    let input = Input::new(&color).encoding(Encoding::Srgb);
    let filter = effect("kuwahara radius=8");
    assert!(gpu.paint_input(&input.clone().detail(&middle), &filter).psnr(&gpu.paint_input(&input, &filter)) > 40.0);

    let loose = effect("brush size=90 layers=2");
    let [plain, wished] =
        [input.clone(), input.detail(&white)].map(|input| gpu.paint_input(&input, &loose).mean_square_error(&photo));
    assert!(wished < 0.25 * plain, "{wished:e} against {plain:e}");
}

#[test]
fn strength_leads_from_the_source_past_the_saved_style_without_a_jump() {
    let (mut gpu, photo) = (gpu(), Picture::busy(120, 360, 4));
    let color = gpu.upload(&photo, TextureFormat::Rgba8Unorm);
    let input = Input::new(&color).encoding(Encoding::Srgb);
    for name in Style::builtin_names().filter(|name| *name != "none") {
        let style = Style::builtin(name).unwrap();
        let steps: Vec<_> =
            (0..=16u8).map(|step| gpu.paint_input(&input.clone().strength(f32::from(step) / 8.0), &style)).collect();
        assert!(steps[0].largest_difference(&photo) < 1.0 / 255.0, "{name}");
        assert!(steps[8].largest_difference(&gpu.paint_input(&input, &style)) < 1.0 / 255.0, "{name}");
        let distance = |from: &Picture, to: &Picture| from.mean_square_error(to).sqrt();
        let away = [4, 8, 16].map(|step| distance(&steps[step], &photo));
        assert!(away[0] < away[1] && away[1] < away[2], "{name}: {away:.3?}");
        let longest = steps.windows(2).map(|pair| distance(&pair[0], &pair[1])).fold(0.0, f64::max);
        assert!(longest < 0.5 * away[2], "{name}: a step of {longest:.3} on a way of {:.3}", away[2]);
    }
}

#[test]
fn blue_and_yellow_strokes_mix_to_green() {
    let [blue, yellow] = [DVec4::new(0.1, 0.4, 0.85, 1.0), DVec4::new(0.95, 0.85, 0.1, 1.0)];
    let stripes = Picture::new(192, 192, |x, _| if x / 48 % 2 == 0 { blue } else { yellow });
    let painted = gpu().paint(&stripes, &effect("brush size=16 looseness=1 variation=0 bristles=0"));
    let greenness = |color: DVec4| color.y - color.x.max(color.z);
    let as_light = (0..=100).map(|step| greenness(blue.lerp(yellow, f64::from(step) / 100.0))).fold(0.0, f64::max);
    assert!(painted.pixels.iter().map(|color| greenness(*color)).fold(0.0, f64::max) > 1.5 * as_light);
}

#[test]
fn no_medium_cuts_bands_into_a_sky_or_blotches_into_near_black() {
    let sky = Picture::new(360, 540, |_, y| DVec4::new(0.3, 0.45, 0.7, 1.0).lerp(grey(0.8), f64::from(y) / 540.0));
    let noise = |x: i32, y: i32| DVec4::from_array([1, 2, 3, 4].map(|seed| 0.06 * random(x / 6, y / 6, seed)));
    let night = Picture::new(360, 540, |x, y| noise(x, y).with_w(1.0));
    for name in MEDIA {
        let mut style = Style::builtin(name).unwrap();
        let painted = gpu().paint(&sky, &style);
        let row = |y: i32| tone(painted.crop(90, y, 180, 3).mean());
        let steepest = (130..410).map(|y| (row(y + 3) - row(y)).abs()).fold(0.0, f64::max);
        assert!(steepest < 0.04, "{name}: a band of {steepest:.3}");
        // Its pigments part on purpose, which is not the camera's noise.
        style.set("watercolor.turbulence", 0.0).ok();
        let hues = gpu().paint(&night, &style).crop(90, 135, 180, 270).map(|color| (color - tone(color)).with_w(1.0));
        assert!(hues.variance().sqrt() < 0.02, "{name}: blotches of {:.3}", hues.variance().sqrt());
    }
}
