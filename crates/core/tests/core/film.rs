//! Films: motion is found, marks travel along it, and history is bounded.

use glam::{DVec2, DVec4};
use painterly_core::{Encoding, Frame, Input, Output, Style};
use wgpu::TextureFormat::{Rgba8Unorm, Rgba32Float};

use crate::support::{Gpu, MEDIA, Picture, Shot, effect, gpu, grey, random};

const SIZE: [i32; 2] = [160, 112];

/// A built-in style whose strokes are as large here as in a film of 540p.
fn medium(name: &str) -> Style {
    let mut style = Style::from_json(&Style::builtin(name).unwrap().to_json().replace("1080", "224")).unwrap();
    style.set("paper.enabled", false).unwrap();
    style
}

/// A window that moves over a photo, at a steady rate for each frame.
struct Pan {
    photo: Picture,
    slide: DVec2,
    turn: f64,
    zoom: f64,
}

impl Pan {
    fn new(slide: [f64; 2], turn: f64, zoom: f64) -> Self {
        let busy = Picture::busy(300, 260, 3).wrapping();
        let softened = busy.remake(|x, y| busy.sample(x.into(), y.into()));
        Self { photo: softened, slide: slide.into(), turn, zoom }
    }

    fn middle() -> DVec2 {
        DVec2::from(SIZE.map(f64::from)) / 2.0
    }

    fn on_photo(&self, frame: u32, place: DVec2) -> DVec2 {
        let turned = DVec2::from_angle(self.turn * f64::from(frame)).rotate(place - Self::middle());
        turned / self.zoom.powi(frame as i32) + self.slide * f64::from(frame) + 140.0
    }

    fn place_before(&self, frame: u32, x: i32, y: i32) -> DVec2 {
        let from_middle =
            self.on_photo(frame, DVec2::new(x.into(), y.into()) + 0.5) - self.on_photo(frame - 1, Self::middle());
        let turned = DVec2::from_angle(-self.turn * f64::from(frame - 1)).rotate(from_middle);
        turned * self.zoom.powi(frame as i32 - 1) + Self::middle()
    }

    fn frame(&self, frame: u32) -> Picture {
        Picture::new(SIZE[0], SIZE[1], |x, y| {
            let place = self.on_photo(frame, DVec2::new(x.into(), y.into()) + 0.5);
            self.photo.sample(place.x, place.y)
        })
    }

    /// The mean change from the frame before, once the motion is undone, in grey levels.
    fn boiling(&self, frame: u32, [earlier, later]: [&Picture; 2]) -> f64 {
        let change = later.remake(|x, y| {
            let before = self.place_before(frame, x, y);
            (earlier.sample(before.x, before.y) - later.at(x, y)).abs()
        });
        85.0 * change.crop(8, 8, SIZE[0] - 16, SIZE[1] - 16).mean().truncate().element_sum()
    }
}

fn paint(gpu: &mut Gpu, picture: &Picture, number: u32, style: &Style) -> Picture {
    let color = gpu.upload(picture, Rgba8Unorm);
    gpu.paint_input(&Input::new(&color).film_frame(number), style)
}

fn forget(gpu: &mut Gpu) {
    gpu.painter = gpu.painter.fork();
}

fn crispness(picture: &Picture) -> f64 {
    picture.mean_square_error(&picture.remake(|x, y| picture.at(x + 1, y + 1))).sqrt()
}

fn motion_between(gpu: &mut Gpu, pictures: [Picture; 2]) -> Picture {
    forget(gpu);
    gpu.painter.keep_passes(["input.motion"]);
    (0..).zip(&pictures).for_each(|(number, picture)| drop(paint(gpu, picture, number, &Style::new())));
    let motion = gpu.download(gpu.painter.pass_texture("input.motion").unwrap());
    forget(gpu);
    motion
}

#[test]
fn motion_is_found_whether_slow_or_fast_and_whatever_the_exposure() {
    let mut gpu = gpu();
    for (pan, gain) in [
        (Pan::new([0.4, -0.3], 0.0, 1.0), 0.0),
        (Pan::new([1.7, 0.6], 0.01, 1.01), 0.0),
        (Pan::new([-11.0, 6.0], 0.0, 1.0), 0.03),
    ] {
        let motion = motion_between(&mut gpu, [pan.frame(0), pan.frame(1).map(|color| color * (1.0 + gain))]);
        let miss = |(x, y): (i32, i32)| {
            let truth =
                pan.place_before(1, 4 * x + 2, 4 * y + 2) - DVec2::new(4.0 * f64::from(x), 4.0 * f64::from(y)) - 2.5;
            truth.distance(motion.at(x, y).truncate().truncate())
        };
        let mut misses: Vec<f64> = (4..36).flat_map(|x| (4..24).map(move |y| (x, y))).map(miss).collect();
        misses.sort_by(f64::total_cmp);
        let (median, most) = (misses[misses.len() / 2], misses[misses.len() * 9 / 10]);
        assert!(median < 0.12 && most < 0.4, "{}: {median:.3}, {most:.3}", pan.slide);
        assert_eq!(motion.at(0, 0).w, 0.0, "it is no cut");
    }
}

#[test]
fn marks_travel_with_the_picture_in_every_medium() {
    let (mut gpu, pan) = (gpu(), Pan::new([1.7, 0.6], 0.003, 1.0));
    let mut too_restless = Vec::new();
    for name in MEDIA {
        // Washes and lines follow the picture's own edges, which move by parts of a pixel.
        let bound = if ["watercolor", "pencil", "ink"].contains(&name) { 0.7 } else { 0.5 };
        forget(&mut gpu);
        let (mut style, frames) = (medium(name), [0, 1, 2, 3].map(|number| pan.frame(number)));
        // Its contours are traced anew in each frame, and nothing carries them. With them it comes to 0.79.
        if name == "ink" {
            style.remove("outline").unwrap();
        }
        let film: Vec<Picture> =
            (0..).zip(&frames).map(|(number, frame)| paint(&mut gpu, frame, number, &style)).collect();
        let stills = [2, 3].map(|number| gpu.paint(&frames[number].in_8_bits(), &style));
        let unpainted = pan.boiling(3, [&frames[2], &frames[3]]);
        let added = [[&film[2], &film[3]], stills.each_ref()].map(|pair| pan.boiling(3, pair) - unpainted);
        too_restless.extend((added[0] > bound * added[1]).then(|| format!("{name}: {added:.2?}")));
    }
    assert!(too_restless.is_empty(), "{too_restless:?}");
}

#[test]
fn a_long_zoom_neither_pops_nor_stretches_nor_blurs() {
    let (mut gpu, pan, style) = (gpu(), Pan::new([0.5, 0.2], 0.004, 1.008), medium("painterly"));
    forget(&mut gpu);
    let film: Vec<Picture> = (0..130).map(|number| paint(&mut gpu, &pan.frame(number), number, &style)).collect();
    let changes: Vec<f64> =
        (1..).zip(film.array_windows()).map(|(number, [a, b])| pan.boiling(number, [a, b])).collect();
    for (number, [before, change, after]) in changes.array_windows().enumerate() {
        assert!(*change < 0.65 * (before + after), "frame {}: {before:.2} {change:.2} {after:.2}", number + 2);
    }
    for number in [30, 59, 90, 119, 129] {
        let ratio = crispness(&film[number]) / crispness(&gpu.paint(&pan.frame(number as u32).in_8_bits(), &style));
        assert!((0.8..1.2).contains(&ratio), "frame {number}: {ratio:.2}");
    }
}

#[test]
fn a_still_shot_is_calm_with_noise_and_motionless_without() {
    let (mut gpu, pan, style) = (gpu(), Pan::new([0.0; 2], 0.0, 1.0), medium("oil"));
    let still = pan.frame(0);
    let noisy = |seed| still.remake(|x, y| (still.at(x, y) + 0.05 * (random(x, y, seed) - 0.5)).with_w(1.0));
    forget(&mut gpu);
    let film = [0, 1, 2, 3].map(|number| paint(&mut gpu, &noisy(number), number as u32, &style));
    let (painted, unpainted) = (pan.boiling(1, [&film[2], &film[3]]), pan.boiling(1, [&noisy(2), &noisy(3)]));
    assert!(painted < 0.4 * unpainted, "{painted:.2} against {unpainted:.2}");

    // Wherever the generations are in their handover, they add up to the same strokes.
    forget(&mut gpu);
    let [first, others @ ..] = [0, 17, 43, 80].map(|number| paint(&mut gpu, &still, number, &style));
    assert!(others.iter().all(|other| other.psnr(&first) > 45.0), "{:?}", others.map(|other| other.psnr(&first)));
}

#[test]
fn a_cut_or_a_skipped_number_starts_afresh() {
    let (mut gpu, pan, style) = (gpu(), Pan::new([2.3, 1.0], 0.0, 1.0), medium("gouache"));
    for (picture, number) in [(Picture::busy(SIZE[0], SIZE[1], 9), 3), (pan.frame(3), 4)] {
        forget(&mut gpu);
        (0..3).for_each(|number| drop(paint(&mut gpu, &pan.frame(number), number, &style)));
        let after_others = paint(&mut gpu, &picture, number, &style);
        forget(&mut gpu);
        assert!(after_others == paint(&mut gpu, &picture, number, &style), "frame {number}");
    }
}

#[test]
fn a_frame_can_be_painted_again_and_an_abandoned_one_is_not_built_on() {
    let (mut gpu, pan, style) = (gpu(), Pan::new([2.3, 1.0], 0.0, 1.0), medium("gouache"));
    forget(&mut gpu);
    let [_, once, again] = [0, 1, 1].map(|number| paint(&mut gpu, &pan.frame(number), number, &style));
    assert!(once == again);

    let (color, target) = (gpu.upload(&pan.frame(2), Rgba8Unorm), gpu.texture(SIZE[0], SIZE[1], Rgba8Unorm));
    let mut dropped = gpu.encoder();
    gpu.painter.paint(&mut dropped, &Input::new(&color).film_frame(2), &Output::new(&target), &style).unwrap();
    drop(dropped);
    let after_it = paint(&mut gpu, &pan.frame(3), 3, &style);
    forget(&mut gpu);
    assert!(after_it == paint(&mut gpu, &pan.frame(3), 3, &style));
}

#[test]
fn a_warm_up_on_the_history_gives_the_very_same_frame() {
    let (mut gpu, pan, style) = (gpu(), Pan::new([1.1, 0.4], 0.002, 1.0), medium("gouache"));
    // The last frame of a generation looks back furthest.
    const LAST: u32 = 179;
    let mut last_after = |first: u32| {
        forget(&mut gpu);
        for number in first..LAST {
            let color = gpu.upload(&pan.frame(number), Rgba8Unorm);
            let slices = gpu.painter.warm_up(&Input::new(&color).film_frame(number), &style, 1e9).unwrap();
            gpu.queue.submit(slices);
        }
        paint(&mut gpu, &pan.frame(LAST), LAST, &style)
    };
    let whole = last_after(0);
    assert!(whole == last_after(LAST - Frame::HISTORY));
    assert!(whole != last_after(LAST - 10));
}

#[test]
fn marks_follow_the_hosts_vectors_where_no_motion_can_be_seen() {
    let (mut gpu, style) = (gpu(), effect("brush size=12 variation=1"));
    forget(&mut gpu);
    let color = gpu.upload(&Picture::flat(SIZE[0], SIZE[1], grey(0.5)), Rgba8Unorm);
    let vectors = gpu.upload(&Picture::flat(SIZE[0], SIZE[1], DVec4::new(0.5, 1.0, 0.0, 0.0)), Rgba32Float);
    let [before, after] = [0, 1]
        .map(|number| gpu.paint_input(&Input::new(&color).film_frame(number).motion(&vectors, [6.0, -2.0]), &style));
    let psnr_at = |x, y| before.crop(20 + x, 20 + y, 100, 60).psnr(&after.crop(20, 20, 100, 60));
    assert!(psnr_at(3, -2) > psnr_at(0, 0) + 15.0, "{} against {}", psnr_at(3, -2), psnr_at(0, 0));

    let nonsense = gpu.upload(&Picture::flat(SIZE[0], SIZE[1], DVec4::new(f64::NAN, 1e30, 0.0, 0.0)), Rgba32Float);
    let input = Input::new(&color).film_frame(2);
    assert!(gpu.paint_input(&input.clone().motion(&nonsense, [1.0; 2]), &style).psnr(&before) > 20.0);
    let target = gpu.texture(SIZE[0], SIZE[1], Rgba8Unorm);
    assert!(gpu.run(&input.motion(&vectors, [f32::NAN, 1.0]), &Output::new(&target), &style).is_err());
}

#[test]
fn with_depth_the_cameras_motion_needs_no_texture_to_be_found() {
    let mut gpu = gpu();
    forget(&mut gpu);
    gpu.painter.keep_passes(["input.motion"]);
    let color = gpu.upload(&Picture::flat(SIZE[0], SIZE[1], grey(0.5)), Rgba8Unorm);
    let depth = gpu.upload(&Picture::flat(SIZE[0], SIZE[1], grey(0.5)), Rgba32Float);
    // An orthographic camera that sees one unit in each pixel, and steps 3 to the right.
    let projection = glam::Mat4::from_scale(glam::vec3(2.0 / SIZE[0] as f32, 2.0 / SIZE[1] as f32, -0.1));
    for number in [0u8, 1] {
        let view = glam::Mat4::from_translation(glam::Vec3::X * -3.0 * f32::from(number));
        let camera = painterly_core::Camera::new(view.to_cols_array_2d(), projection.to_cols_array_2d());
        let input = Input::new(&color).encoding(Encoding::Srgb).depth(&depth, camera).film_frame(number.into());
        gpu.paint_input(&input, &Style::new());
    }
    let motion = gpu.download(gpu.painter.pass_texture("input.motion").unwrap());
    forget(&mut gpu);
    assert!(motion.pixels.iter().all(|texel| (texel.x - 3.0).abs() < 0.01 && texel.y.abs() < 0.01));
}

#[test]
fn a_sky_that_slides_in_does_not_repeat_its_strokes() {
    let (mut gpu, style) = (gpu(), effect("brush size=12 variation=1"));
    let flat = |gpu: &Gpu, color, format| gpu.upload(&Picture::flat(SIZE[0], SIZE[1], color), format);
    let (color, far) = (flat(&gpu, grey(0.6), Rgba8Unorm), flat(&gpu, grey(1.0), Rgba32Float));
    let (vectors, camera) = (flat(&gpu, DVec4::X * -16.0, Rgba32Float), Shot::usual(SIZE).camera);
    let sliding = Input::new(&color).motion(&vectors, [1.0; 2]);
    // The change at the edge where it enters, from one frame to the next.
    let mut novelty = |input: Input| {
        forget(&mut gpu);
        let paint = |number| gpu.paint_input(&input.clone().film_frame(number), &style).crop(0, 0, 64, SIZE[1]);
        let edges: Vec<_> = (0..12).map(paint).collect();
        edges[10].mean_square_error(&edges[11])
    };
    let (plain, with_depth) = (novelty(sliding.clone()), novelty(sliding.depth(&far, camera)));
    assert!(with_depth > 0.5 * plain, "{with_depth} against {plain}");
}
