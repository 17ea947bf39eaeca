//! An input that is a rectangle of the host's textures.

use painterly_core::{Input, Output, Style};
use wgpu::TextureFormat::{Rgba8Unorm, Rgba32Float};

use crate::support::{Gpu, Picture, Shot, gpu, grey};

const ORIGIN: [u32; 2] = [9, 4];
const SIZE: [u32; 2] = [64, 270];

/// In a larger picture that is white around it.
fn surrounded(picture: &Picture) -> Picture {
    let [left, top] = ORIGIN.map(|start| start as i32);
    Picture::new(80, 280, |x, y| {
        let is_inside = (0..picture.width).contains(&(x - left)) && (0..picture.height).contains(&(y - top));
        if is_inside { picture.at(x - left, y - top) } else { grey(1.0) }
    })
}

#[test]
fn a_viewport_is_painted_in_place_as_if_it_were_a_picture_of_its_own() {
    let (mut gpu, shot) = (gpu(), Shot::usual(SIZE.map(|side| side as i32)));
    let upload = |gpu: &Gpu, shape: fn(&Picture) -> Picture| {
        [(&shot.color, Rgba8Unorm), (&shot.depth, Rgba32Float), (&shot.rest_positions, Rgba32Float)]
            .map(|(picture, format)| gpu.upload(&shape(picture), format))
    };
    for name in ["painterly", "kuwahara"] {
        let style = Style::builtin(name).unwrap();
        let ([color, depth, rest], alone) = (upload(&gpu, Picture::clone), gpu.texture(64, 270, Rgba8Unorm));
        gpu.run(&Input::new(&color).depth(&depth, shot.camera).rest_positions(&rest), &Output::new(&alone), &style)
            .unwrap();

        let [color, depth, rest] = upload(&gpu, surrounded);
        let input = Input::new(&color).depth(&depth, shot.camera).rest_positions(&rest).viewport(ORIGIN, SIZE);
        gpu.run(&input, &Output::new(&color).viewport(ORIGIN, SIZE), &style).unwrap();
        assert_eq!(gpu.download(&color).largest_difference(&surrounded(&gpu.download(&alone))), 0.0, "{name}");
    }
}

#[test]
fn a_viewport_may_be_multisampled_but_must_lie_inside() {
    let (mut gpu, style) = (gpu(), Style::builtin("none").unwrap());
    let usage = wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::TEXTURE_BINDING;
    let view = &gpu.create(&wgpu::TextureDescriptor { sample_count: 4, usage, ..Gpu::descriptor(8, 8, Rgba8Unorm) });
    let ops = wgpu::Operations {
        load: wgpu::LoadOp::Clear(wgpu::Color { r: 0.4, g: 0.4, b: 0.4, a: 1.0 }),
        ..Default::default()
    };
    let mut encoder = gpu.encoder();
    encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        color_attachments: &[Some(wgpu::RenderPassColorAttachment {
            view,
            depth_slice: None,
            resolve_target: None,
            ops,
        })],
        ..Default::default()
    });
    gpu.finish(encoder);

    let target = gpu.texture(4, 4, Rgba8Unorm);
    gpu.run(&Input::new(view).viewport([2, 2], [4, 4]), &Output::new(&target), &style).unwrap();
    assert!(gpu.download(&target).largest_difference(&Picture::flat(4, 4, grey(0.4))) < 0.005);
    let error = gpu.run(&Input::new(view).viewport([5, 2], [4, 4]), &Output::new(&target), &style).unwrap_err();
    assert!(error.to_string().contains("keep the viewport inside"), "{error}");
    let empty = Input::new(view).tile([0, 0], [8, 8]).viewport([2, 2], [0, 4]);
    assert_eq!(empty.frame().picture_size, [8, 8]);
    assert!(gpu.run(&empty, &Output::new(&target), &style).unwrap_err().to_string().contains("1×1"));
}
