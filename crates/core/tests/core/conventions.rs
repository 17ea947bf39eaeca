//! Formats, encodings, alpha, viewports and depth, as different hosts have them.

use glam::{DVec3, DVec4, Vec4Swizzles};
use painterly_core::{Alpha, Input, Output, Style};
use wgpu::TextureFormat as Format;

use crate::reference::{decode, encode};
use crate::support::{Gpu, Lens, Picture, Shot, effect, gpu, grey};

fn with_curve(picture: &Picture, curve: fn(f64) -> f64) -> Picture {
    picture.map(|color| color.xyz().map(curve).extend(color.w))
}

#[test]
fn every_format_gives_the_same_colours_in_and_out() {
    let formats =
        [Format::Rgba8Unorm, Format::Rgba8UnormSrgb, Format::Bgra8UnormSrgb, Format::Rgb10a2Unorm, Format::Rgba16Float];
    let (mut gpu, picture, style) = (gpu(), Picture::busy(32, 24, 1), effect("blur radius=2"));
    let expected = crate::reference::paint(&picture, &style);
    for (from, to) in formats.into_iter().flat_map(|from| formats.map(|to| (from, to))) {
        // Float formats hold light; the others hold the same bytes whether their view converts or not.
        let stored = if from == Format::Rgba16Float { with_curve(&picture, decode) } else { picture.clone() };
        let (source, target) = (gpu.upload(&stored, from), gpu.texture(32, 24, to));
        gpu.run(&Input::new(&source), &Output::new(&target), &style).unwrap();
        let painted =
            with_curve(&gpu.download(&target), if to == Format::Rgba16Float { encode } else { |value| value });
        assert!(painted.largest_difference(&expected) < 1.2 / 255.0, "{from:?} to {to:?}");
    }
}

#[test]
fn straight_and_premultiplied_alpha_convert_both_ways() {
    let mut gpu = gpu();
    let straight = DVec4::new(0.8, 0.4, 0.1, 0.5);
    let forms = [(Alpha::Straight, straight), (Alpha::Premultiplied, (straight * 0.5).with_w(0.5))];
    for ((from, given), (to, expected)) in forms.into_iter().flat_map(|from| forms.map(|to| (from, to))) {
        let (source, target) =
            (gpu.upload(&Picture::flat(2, 2, given), Format::Rgba16Float), gpu.texture(2, 2, Format::Rgba16Float));
        gpu.run(&Input::new(&source).alpha(from), &Output::new(&target).alpha(to), &effect("blur")).unwrap();
        assert!(gpu.download(&target).at(0, 0).abs_diff_eq(expected, 3e-3), "{from:?} to {to:?}");
    }
}

#[test]
fn hdr_passes_through_a_filter_and_only_a_scene_gets_a_tone_curve() {
    let mut gpu = gpu();
    let (source, target) =
        (gpu.upload(&Picture::flat(4, 4, grey(50.0)), Format::Rgba16Float), gpu.texture(4, 4, Format::Rgba16Float));
    for (words, is_scene, expected) in [("kuwahara", true, 50.0), ("tonemap", false, 50.0), ("tonemap", true, 1.0)] {
        gpu.run(&Input::new(&source).scene_referred(is_scene), &Output::new(&target), &effect(words)).unwrap();
        assert!((gpu.download(&target).at(1, 1).x / expected - 1.0).abs() < 0.01, "{words}");
    }
}

#[test]
fn a_viewport_leaves_the_rest_of_the_target_alone() {
    let (mut gpu, picture, style) = (gpu(), Picture::busy(20, 10, 2), Style::builtin("painterly").unwrap());
    let (source, whole) = (gpu.upload(&picture, Format::Rgba8Unorm), gpu.texture(20, 10, Format::Rgba8Unorm));
    gpu.run(&Input::new(&source), &Output::new(&whole), &style).unwrap();
    let (alone, around) = (gpu.download(&whole), Picture::busy(40, 30, 3));
    let target = gpu.upload(&around, Format::Rgba8Unorm);
    gpu.run(&Input::new(&source), &Output::new(&target).viewport([7, 5], [20, 10]), &style).unwrap();
    let is_inside = |x, y| (7..27).contains(&x) && (5..15).contains(&y);
    assert_eq!(
        gpu.download(&target),
        around.remake(|x, y| if is_inside(x, y) { alone.at(x - 7, y - 5) } else { around.at(x, y) })
    );
}

#[test]
fn the_wanted_part_is_the_same_though_the_rest_is_skipped() {
    let mut gpu = gpu();
    let color = gpu.upload(&Picture::busy(400, 300, 7), Format::Rgba8Unorm);
    let filters = [
        "kuwahara radius=20 levels=2",
        "kuwahara mode=classic radius=12.5",
        "sharpen two_pass=true radius=12",
        "outline width=12",
    ];
    for style in filters.map(effect).into_iter().chain(Style::builtin_names().map(|name| Style::builtin(name).unwrap()))
    {
        for (wrap, [x, y]) in [(false, [170, 120]), (true, [0, 260])] {
            let input = Input::new(&color).wrap(wrap);
            let [whole, part] =
                [input.clone(), input.wanted([x, y], [50, 40])].map(|input| gpu.paint_input(&input, &style));
            let [a, b] = [&whole, &part].map(|picture| picture.crop(x as i32, y as i32, 50, 40));
            assert!(
                a.largest_difference(&b) < 2e-3 && (wrap || part.at(0, 0) != whole.at(0, 0)),
                "{:?}",
                style.stages()[0].id()
            );
        }
    }
}

#[test]
fn a_mipmapped_target_is_painted_at_its_top_level() {
    let (mut gpu, picture) = (gpu(), Picture::busy(8, 8, 1));
    let source = gpu.upload(&picture, Format::Rgba8Unorm);
    let target =
        gpu.create(&wgpu::TextureDescriptor { mip_level_count: 3, ..Gpu::descriptor(8, 8, Format::Rgba8Unorm) });
    gpu.run(&Input::new(&source), &Output::new(&target), &Style::new()).unwrap();
    assert_eq!(gpu.download(&target), picture);
}

#[test]
fn two_views_in_one_submit_do_not_disturb_each_other() {
    let mut gpu = gpu();
    let views = [
        (Picture::busy(40, 30, 4), "blur radius=1"),
        (Picture::busy(24, 36, 5), "blur radius=5"),
        (Picture::busy(40, 30, 6), "paper"),
    ];
    let jobs = views.map(|(picture, words)| {
        (
            gpu.upload(&picture, Format::Rgba8Unorm),
            gpu.texture(picture.width, picture.height, Format::Rgba8Unorm),
            effect(words),
        )
    });
    let alone = jobs.each_ref().map(|(source, target, style)| {
        gpu.run(&Input::new(source), &Output::new(target), style).unwrap();
        gpu.download(target)
    });
    for shares_one_painter in [false, true] {
        let (mut encoder, mut painters) = (gpu.encoder(), [(); 3].map(|()| gpu.painter.fork()));
        let targets = alone.each_ref().map(|picture| gpu.texture(picture.width, picture.height, Format::Rgba8Unorm));
        for (index, ((source, _, style), target)) in jobs.iter().zip(&targets).enumerate() {
            let painter = &mut painters[if shares_one_painter { 0 } else { index }];
            painter.paint(&mut encoder, &Input::new(source), &Output::new(target), style).unwrap();
        }
        gpu.finish(encoder);
        assert_eq!(targets.map(|target| gpu.download(&target)), alone);
    }
}

#[test]
fn every_depth_convention_gives_the_same_painting() {
    use Lens::*;
    for lenses in [[Standard, Reversed, Infinite, InfiniteReversed].as_slice(), &[Orthographic, OrthographicReversed]] {
        for words in ["brush size=14", "outline", "watercolor"] {
            let paint =
                |lens: &Lens| Shot::new([160, 120], *lens, 12.0, DVec3::ZERO).paint(&mut gpu(), &effect(words), false);
            let first = paint(&lenses[0]);
            for lens in &lenses[1..] {
                assert!(
                    paint(lens).psnr(&first) > 42.0,
                    "`{words}` through {lens:?}: {:.1} dB",
                    paint(lens).psnr(&first)
                );
            }
        }
    }
}

#[test]
fn a_real_depth_buffer_is_read_in_any_format() {
    let (gpu, shot) = (gpu(), Shot::usual([8, 8]));
    let (color, target) = (gpu.upload(&shot.color, Format::Rgba8Unorm), gpu.texture(8, 8, Format::Rgba8Unorm));
    for format in [Format::Depth32Float, Format::Depth24Plus, Format::Depth24PlusStencil8, Format::Depth16Unorm] {
        let usage = wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::TEXTURE_BINDING;
        let depth = gpu.create(&wgpu::TextureDescriptor { usage, ..Gpu::descriptor(8, 8, format) });
        let mut encoder = gpu.encoder();
        // What the camera, whose planes lie at 1 and 60, stores for a distance of 3.
        let depth_ops = Some(wgpu::Operations {
            load: wgpu::LoadOp::Clear(60.0 / 59.0 * (1.0 - 1.0 / 3.0)),
            store: wgpu::StoreOp::Store,
        });
        let depth_stencil_attachment =
            Some(wgpu::RenderPassDepthStencilAttachment { view: &depth, depth_ops, stencil_ops: None });
        encoder.begin_render_pass(&wgpu::RenderPassDescriptor { depth_stencil_attachment, ..Default::default() });
        let mut painter = gpu.painter.fork();
        painter.keep_passes(["input.depth"]);
        painter
            .paint(&mut encoder, &Input::new(&color).depth(&depth, shot.camera), &Output::new(&target), &Style::new())
            .unwrap();
        gpu.finish(encoder);
        let distance =
            gpu.download(painter.pass_texture("input.depth").unwrap()).at(4, 4).x * f64::from(Shot::DISTANCE);
        assert!((distance - 3.0).abs() < 0.01, "{format:?}: {distance}");
    }
}
