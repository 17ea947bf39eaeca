//! Measures how well marks stay on a body that moves, and checks that the ground around it holds still.

use std::path::Path;

use glam::{Vec2, Vec3};
use painterly_assets::Source;
use painterly_core::{Camera, Encoding, Input, Output, Painter, Style};
use painterly_export::{open_gpu, wait};
use painterly_frames::{Gpu, ShotOptions};
use painterly_scene::{Drawn, Region, Rendered, Renderer};

use crate::marks::{JUMP, with_and_without_marks};

const SIZE: [u32; 2] = [640, 480];
const WIDTH: usize = SIZE[0] as usize;
/// How far a point is sought from one frame to the next, in pixels.
const SEARCH: isize = 20;
/// How far a change in the picture can be felt: it turns the flow, and a stroke that follows that is long.
const STROKE_REACH: isize = 112;

fn download(gpu: &Gpu, view: &wgpu::TextureView) -> Vec<Vec3> {
    let (mut values, is_half) = (Vec::new(), view.texture().format() == wgpu::TextureFormat::Rgba16Float);
    let read = |_, row: &[u8]| match is_half {
        true => values.extend(row.as_chunks().0.iter().map(|half| half::f16::from_ne_bytes(*half).to_f32())),
        false => values.extend(row.as_chunks().0.iter().map(|float| f32::from_ne_bytes(*float))),
    };
    wait(gpu, gpu.read_rows(view, [0, 0], SIZE, read)).unwrap();
    values.chunks(4).map(Vec3::from_slice).collect()
}

fn paint(gpu: &Gpu, painter: &mut Painter, style: &Style, drawn: &Drawn, with_rest: bool) -> Vec<Vec3> {
    let Rendered { color, depth, normals, matrices } = &drawn.rendered;
    let camera = Camera::new(matrices.view_from_world.to_cols_array_2d(), matrices.clip_from_view.to_cols_array_2d());
    let input = Input::new(color).encoding(Encoding::Srgb).scene_referred(true).normals(normals);
    let input = drawn
        .rest_positions
        .iter()
        .filter(|_| with_rest)
        .fold(input.depth(depth, camera.focus(matrices.distance)), Input::rest_positions);
    let (mut encoder, target) = (gpu.encoder(), gpu.target(SIZE, wgpu::TextureFormat::Rgba16Float));
    painter.paint(&mut encoder, &input, &Output::new(&target).encoding(Encoding::Srgb), style).unwrap();
    gpu.queue.submit([encoder.finish()]);
    download(gpu, &target)
}

fn around(index: usize, reach: isize, step: usize) -> impl Iterator<Item = usize> {
    let offsets = move || (-reach..=reach).step_by(step);
    let all = offsets()
        .flat_map(move |dy| offsets().filter_map(move |dx| index.checked_add_signed(dy * WIDTH as isize + dx)));
    all.filter(|other| (WIDTH + 1..WIDTH * (SIZE[1] as usize - 1) - 1).contains(other))
}

/// For each pixel of the second frame whose surface has moved, and that the first shows too: where it was.
fn correspondences([before, after]: &[Vec<Vec3>; 2], pixel_size: f32) -> Vec<(usize, Vec2)> {
    let find = |index: usize| {
        let distance = |other: &usize| before[*other].distance_squared(after[index]);
        let near = around(index, SEARCH, 1).min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
        // One step of least squares, for the part of a pixel.
        let [across, down] = [1, WIDTH].map(|step| 0.5 * (before[near + step] - before[near - step]));
        let gap = after[index] - before[near];
        let normal =
            glam::Mat2::from_cols_array(&[across.dot(across), across.dot(down), across.dot(down), down.dot(down)]);
        let offset = normal.try_inverse()? * Vec2::new(across.dot(gap), down.dot(gap));
        let is_found =
            offset.abs().max_element() < 1.0 && (gap - across * offset.x - down * offset.y).length() < 0.5 * pixel_size;
        let is_smooth = across.length().max(down.length()) < 5.0 * pixel_size;
        (is_found && is_smooth).then(|| (index, Vec2::new((near % WIDTH) as f32, (near / WIDTH) as f32) + offset))
    };
    (0..after.len()).step_by(3).filter(|index| before[*index] != after[*index]).filter_map(find).collect()
}

fn changes([before, after]: &[Vec<Vec3>; 2], pairs: &[(usize, Vec2)]) -> impl Iterator<Item = Vec3> {
    pairs.iter().map(|(index, there)| {
        let corner = there.y as usize * WIDTH + there.x as usize;
        let row = |left: usize| before[left].lerp(before[left + 1], there.x.fract());
        after[*index] - row(corner).lerp(row(corner + WIDTH), there.y.fract())
    })
}

fn error(frames: &[Vec<Vec3>; 2], pairs: &[(usize, Vec2)]) -> f32 {
    changes(frames, pairs).map(Vec3::length).sum::<f32>() / pairs.len() as f32
}

/// The pixels in a hundred that jump, on the body and on the still ground around it.
fn jumps(frames: &[Vec<Vec3>; 2], pairs: &[(usize, Vec2)], rests: &[Vec<Vec3>; 2]) -> f32 {
    let still = (0..rests[0].len()).step_by(3).filter(|index| rests[0][*index] == rests[1][*index]);
    let all: Vec<_> = changes(frames, pairs).chain(still.map(|index| frames[1][index] - frames[0][index])).collect();
    100.0 * all.iter().filter(|change| change.abs().max_element() > JUMP).count() as f32 / all.len() as f32
}

/// For each style, the error that its marks add with rest positions, over what they add without; and how many more
/// pixels in a hundred jump than do without paint.
pub fn figures(path: &Path, clip: &str, times: &[f64], styles: &[&str]) -> Vec<[f32; 2]> {
    let Source::Scene(scene) = Source::open(path, &Default::default(), &|_| ()).unwrap() else { panic!("a scene") };
    let (gpu, mut options) = (open_gpu().unwrap(), ShotOptions::default());
    options.animation = Some(clip.into());
    options.check(&Source::Scene(scene.clone())).unwrap();
    let (view, mut painter) = (options.view_of(&scene, SIZE), Painter::new(&gpu.device, &gpu.queue));
    let mut renderers = [(); 2].map(|()| Renderer::new(&gpu.device, &gpu.queue, scene.clone()));
    let (mut sums, mut added_jumps) = (vec![[0.0; 3]; styles.len()], vec![0.0; styles.len()]);
    for time in times {
        let frames = [0, 1].map(|frame| {
            let mut encoder = gpu.encoder();
            let drawn = renderers[frame].draw(&mut encoder, &view, time + frame as f64 / 30.0, Region::whole(SIZE));
            gpu.queue.submit([encoder.finish()]);
            drawn
        });
        let matrices = frames[0].rendered.matrices;
        let pixel_size = 2.0 * matrices.distance / (matrices.clip_from_view.y_axis.y * SIZE[1] as f32);
        let rests = frames.each_ref().map(|drawn| download(&gpu, drawn.rest_positions.as_ref().unwrap()));
        let pairs = correspondences(&rests, pixel_size);
        assert!(pairs.len() > 1000);
        for ((name, sums), added_jumps) in styles.iter().zip(&mut sums).zip(&mut added_jumps) {
            let [painted, plain] = [name, "none"].map(|name| {
                let style = Style::builtin(name).unwrap();
                jumps(&frames.each_ref().map(|drawn| paint(&gpu, &mut painter, &style, drawn, true)), &pairs, &rests)
            });
            *added_jumps += (painted - plain) / times.len() as f32;

            let [marked, unmarked] = with_and_without_marks(name);
            let painted = [(&unmarked, true), (&marked, true), (&marked, false)].map(|(style, with_rest)| {
                frames.each_ref().map(|drawn| paint(&gpu, &mut painter, style, drawn, with_rest))
            });
            sums.iter_mut().zip(&painted).for_each(|(sum, frames)| *sum += error(frames, &pairs));

            let is_calm = |index: &usize| {
                around(*index, STROKE_REACH, 4).all(|other| painted[0][0][other] == painted[0][1][other])
            };
            let calm: Vec<usize> = (0..rests[0].len()).step_by(31).filter(is_calm).collect();
            let change = calm.iter().map(|index| (painted[1][0][*index] - painted[1][1][*index]).abs().max_element());
            let change = change.fold(0.0, f32::max);
            assert!(calm.len() > 20, "only {} places are far from any change", calm.len());
            assert!(change < 0.5 / 255.0, "{name}: the still ground changed by {change}");
        }
    }
    let ratios = sums.into_iter().map(|[plain, with, without]| (with - plain) / (without - plain));
    ratios.zip(added_jumps).map(<[f32; 2]>::from).collect()
}
