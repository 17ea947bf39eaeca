//! What a painter holds on the GPU. Each test has a device of its own, whose objects it counts.

use painterly_core::{Input, Output, ParamKind, Style};
use wgpu::TextureFormat::Rgba8Unorm;

use crate::support::{Gpu, Picture, Shot, effect, grey};

fn own_gpu() -> Gpu {
    Gpu::new(wgpu::Backends::PRIMARY)
}

/// Views (each texture has one), bind groups and pipelines.
fn objects(gpu: &Gpu) -> [isize; 3] {
    let hal = gpu.device.get_internal_counters().hal;
    [hal.texture_views, hal.bind_groups, hal.render_pipelines].map(|counter| counter.read())
}

#[test]
fn a_steady_frame_creates_nothing() {
    let (mut gpu, shot) = (own_gpu(), Shot::usual([64, 270]));
    let [color, depth] =
        [&shot.color, &shot.depth].map(|picture| gpu.upload(picture, wgpu::TextureFormat::Rgba32Float));
    let target = gpu.texture(64, 270, Rgba8Unorm);
    let (input, output) = (Input::new(&color).depth(&depth, shot.camera), Output::new(&target));
    for (name, input) in [("painterly", input.clone()), ("watercolor", input.viewport([0, 0], [64, 270]))] {
        let mut style = Style::builtin(name).unwrap();
        // By then, what the last style used has been let go.
        for _ in 0..6 {
            gpu.run(&input, &output, &style).unwrap();
        }
        let buffers = |gpu: &Gpu| gpu.device.get_internal_counters().hal.buffers.read();
        let before = (objects(&gpu), buffers(&gpu));
        assert!(before.0[0] > 3, "the counters are on");
        for frame in 0..6u8 {
            // Counted before the submit, while all that the frame made would still be alive.
            let mut encoder = gpu.encoder();
            let changes = frame >= 3;
            style
                .set(
                    "paper.relief",
                    if changes { f32::from(frame) / 10.0 } else { style.stage("paper").unwrap().number("relief") },
                )
                .unwrap();
            gpu.painter.paint(&mut encoder, &input, &output, &style).unwrap();
            // A changed value goes through the queue's staging buffer.
            assert_eq!(
                (objects(&gpu), buffers(&gpu)),
                (before.0, before.1 + isize::from(changes)),
                "{name}, frame {frame}"
            );
            gpu.finish(encoder);
        }
    }
}

#[test]
fn a_host_that_takes_turns_among_its_textures_creates_nothing_either() {
    let (mut gpu, style) = (own_gpu(), effect("kuwahara"));
    let [target, colors @ ..] = [(); 4].map(|()| gpu.texture(16, 16, Rgba8Unorm));
    colors.iter().for_each(|color| gpu.run(&Input::new(color), &Output::new(&target), &style).unwrap());
    let before = objects(&gpu);
    for color in colors.iter().cycle().take(12) {
        let mut encoder = gpu.encoder();
        gpu.painter.paint(&mut encoder, &Input::new(color), &Output::new(&target), &style).unwrap();
        let while_recorded = objects(&gpu);
        gpu.finish(encoder);
        assert_eq!((while_recorded, objects(&gpu)), (before, before));
    }
}

#[test]
fn a_long_film_holds_no_more_than_its_first_frames() {
    let (mut gpu, style) = (own_gpu(), effect("brush"));
    let [color, target] = [(); 2].map(|()| gpu.texture(64, 48, Rgba8Unorm));
    let counts = (0..70).map(|number| {
        gpu.run(&Input::new(&color).film_frame(number), &Output::new(&target), &style).unwrap();
        objects(&gpu)
    });
    let counts: Vec<_> = counts.skip(8).collect();
    assert!(counts.iter().all(|count| *count == counts[0]), "{counts:?}");
}

#[test]
fn dragging_any_slider_compiles_nothing() {
    let shot = Shot::usual([32, 24]);
    let mut gpu = crate::support::gpu();
    let others = ["kuwahara mode=classic", "kuwahara quality=exact levels=2"];
    for words in painterly_core::Effect::builtin().iter().map(|effect| effect.name()).chain(others) {
        let style = effect(words);
        let stage = &style.stages()[0];
        gpu.painter = painterly_core::Painter::new(&gpu.device, &gpu.queue);
        shot.paint(&mut gpu, &style, false);
        let compiled = gpu.painter.pipeline_count();
        for param in stage.effect().params() {
            let ParamKind::Number { min, max, .. } = param.kind() else { continue };
            for part in [0.0, 0.13, 0.4] {
                let mut dragged = style.clone();
                dragged.set(&format!("{}.{}", stage.id(), param.name()), min + part * (max - min)).unwrap();
                shot.paint(&mut gpu, &dragged, false);
                assert_eq!(gpu.painter.pipeline_count(), compiled, "`{words}`, {}", param.name());
            }
        }
    }
}

#[test]
fn resizing_every_frame_and_to_zero_holds_no_more_than_one_size() {
    let (mut gpu, style) = (own_gpu(), Style::builtin("painterly").unwrap());
    let mut paint_at = |width: i32| {
        let [color, target] = [(); 2].map(|()| gpu.texture(width, 40, Rgba8Unorm));
        gpu.run(&Input::new(&color), &Output::new(&target).viewport([0, 0], [0, 0]), &style).unwrap();
        for _ in 0..if width == 50 { 20 } else { 1 } {
            gpu.run(&Input::new(&color), &Output::new(&target), &style).unwrap();
        }
        objects(&gpu)
    };
    let settled = paint_at(50);
    let while_resizing: Vec<_> = (51..150).map(&mut paint_at).collect();
    assert_eq!(while_resizing[40], while_resizing[98]);
    assert_eq!(paint_at(50), settled);
}

#[test]
fn a_frame_that_is_never_submitted_leaves_no_stale_cache() {
    let (mut gpu, style, flat) = (own_gpu(), effect("paper strength=1"), Picture::flat(16, 16, grey(0.6)));
    let (color, target) = (gpu.upload(&flat, Rgba8Unorm), gpu.texture(16, 16, Rgba8Unorm));
    let (input, output) = (Input::new(&color), Output::new(&target));
    gpu.run(&input, &output, &style).unwrap();
    let expected = gpu.download(&target);
    gpu.painter = gpu.painter.fork();
    let mut dropped = gpu.encoder();
    gpu.painter.paint(&mut dropped, &input, &output, &style).unwrap();
    drop(dropped);
    gpu.run(&input, &output, &style).unwrap();
    assert_eq!(gpu.download(&target), expected);
}
