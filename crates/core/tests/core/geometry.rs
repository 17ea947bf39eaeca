//! Passes that draw triangles of their own: in a fixed order, with any blending, and against depth.

use std::sync::Arc;

use glam::DVec4;
use painterly_core::{Content, Effect, Input, Output, PassBuilder, Style};
use wgpu::{BlendState, CompareFunction, TextureFormat};

use crate::support::{Gpu, Picture};

/// A red, a green and a blue sheet, each half clear. The green one is nearest, and the blue one furthest.
const SHEETS: &str = "
    struct Sheet { @builtin(position) position: vec4f, @location(0) @interpolate(flat) number: u32 }
    struct Targets { @location(0) color: vec4f, @location(1) number: vec4u }

    @vertex fn vertex(@builtin(vertex_index) corner: u32, @builtin(instance_index) number: u32) -> Sheet {
        return Sheet(vec4f(painterly_corner(corner).xy, vec3f(0.5, 0.25, 0.75)[number], 1.0), number);
    }

    @fragment fn fragment(sheet: Sheet) -> Targets {
        var color = vec4f(0.0, 0.0, 0.0, 0.5);
        color[sheet.number] = 0.5;
        return Targets(color, vec4u(4000000001u + sheet.number));
    }";

type SetUp = for<'g> fn(PassBuilder<'g>) -> PassBuilder<'g>;

fn sheets(set_up: SetUp, shown: &'static str) -> Style {
    let effect = Effect::from_closure("sheets".into(), String::new(), Vec::new(), move |graph, _, _| {
        let pass = graph.pass("drawn").wgsl(SHEETS).instances(3, 3).writes(Content::Data, TextureFormat::Rgba16Float);
        let drawn = if shown.contains(".rgb") {
            set_up(pass).add()?
        } else {
            set_up(pass).add_with([("numbers", TextureFormat::R32Uint)])?.1[0]
        };
        let wgsl = format!("fn shade(pixel: vec2i) -> vec4f {{ return vec4f({shown}, 1.0); }}");
        graph.pass("shown").wgsl(wgsl).read("drawn", drawn).add()
    });
    let mut style = Style::new();
    style.push(Arc::new(effect)).unwrap();
    style
}

#[test]
fn order_blending_and_depth_give_what_they_should_on_each_back_end_and_in_slices() {
    let colors = |set_up| sheets(set_up, "load_drawn(pixel).rgb");
    let number = |set_up| sheets(set_up, "vec3f(f32(load_drawn(pixel).r - 4000000000u)) / 4.0");
    let cases = [
        (colors(|pass| pass), [0.0, 0.0, 0.5]),
        (colors(|pass| pass.blend(BlendState::PREMULTIPLIED_ALPHA_BLENDING)), [0.125, 0.25, 0.5]),
        (colors(|pass| pass.depth_test(CompareFunction::Less)), [0.0, 0.5, 0.0]),
        (
            colors(|pass| pass.blend(BlendState::PREMULTIPLIED_ALPHA_BLENDING).depth_test(CompareFunction::Greater)),
            [0.25, 0.0, 0.5],
        ),
        (number(|pass| pass.depth_test(CompareFunction::Less)), [0.5; 3]),
    ];
    let backends = [wgpu::Backends::PRIMARY].into_iter().chain(cfg!(target_os = "linux").then_some(wgpu::Backends::GL));
    for mut gpu in backends.map(Gpu::new) {
        for (style, [red, green, blue]) in &cases {
            let [color, target] = [(); 2].map(|()| gpu.texture(8, 8, TextureFormat::Rgba8Unorm));
            let slices = gpu.painter.paint_in_slices(&Input::new(&color), &Output::new(&target), style, 20.0).unwrap();
            assert!(slices.len() > 4);
            gpu.queue.submit(slices);
            let expected = Picture::flat(8, 8, DVec4::new(*red, *green, *blue, 1.0));
            assert!(gpu.download(&target).largest_difference(&expected) < 3e-3, "{red} {green} {blue}");
        }
    }
}
