//! Checks the texture reads that the built-in effects declare, since slices are cut by them.
//!
//! Each pass's shader is rewritten to count its reads and to write that count in place of its result.

use wgpu::TextureFormat;

use super::pipelines::Pipelines;
use super::record::{Encoders, Recorder};
use crate::graph::{Program, Target};
use crate::{Alpha, Camera, Effect, Encoding, Graph, Input, Output, Style};

const SIZE: [u32; 2] = [128, 96];

/// A read counts unless it is one of the last four from its picture, which a GPU has at hand.
const COUNTER: &str = "
var<private> reads: f32;
struct Latest { x: vec4f, y: vec4f }

fn count_read(latest: Latest, position: vec2f, cost: f32) -> Latest {
    // Shifted, so that the zeros at the start match no position.
    let key = position + 1e3;
    reads += select(cost, 0.0, any((latest.x == vec4f(key.x)) & (latest.y == vec4f(key.y))));
    return Latest(vec4f(key.x, latest.x.xyz), vec4f(key.y, latest.y.xyz));
}";

fn count_in(program: &mut Program) {
    use crate::graph::Access;
    let sources = program.sources.iter().rev().map(AsRef::as_ref);
    // With these two among the sources, the linker does not add them as imports; the program adds them itself.
    let shared = [painterly_shaders::common::COLOR, painterly_shaders::graph::FRAME];
    let shared_length = painterly_shaders::link(shared).len();
    let mut wgsl = painterly_shaders::link(shared.into_iter().chain(sources)).split_off(shared_length);
    let mut added = String::from(COUNTER);
    for (index, input) in program.bound_inputs().enumerate() {
        let sample_cost = if input.access == Access::Filtered { 1 } else { 4 };
        added += &format!("var<private> latest{index}: Latest;\n");
        for (verb, ty, cost) in [("load", "vec2i", 1), ("sample", "vec2f", sample_cost), ("painterly_pick", "vec2f", 1)]
        {
            let read = format!("{verb}_{}", input.name);
            if !wgsl.contains(&format!("{read}(")) {
                continue;
            }
            wgsl = wgsl.replace(&format!("{read}("), &format!("counted_{read}("));
            added += &format!(
                "fn counted_{read}(at: {ty}) -> vec4f {{ latest{index} = count_read(latest{index}, vec2f(at), {cost}.0); return {read}(at); }}\n"
            );
        }
    }
    if program.accumulates {
        wgsl = wgsl.replace("@fragment fn fragment(mark: Mark) ->", "fn uncounted(mark: Mark) ->");
        wgsl = wgsl.replace("Mark) -> @location(0) vec4f", "Mark) -> vec4f");
        added +=
            "@fragment fn fragment(mark: Mark) -> @location(0) vec4f { _ = uncounted(mark); return vec4f(reads); }";
    } else {
        wgsl = wgsl.replace("fn shade(", "fn uncounted(");
        added += "fn shade(pixel: vec2i) -> vec4f { _ = uncounted(pixel); return vec4f(reads); }";
    }
    (program.second_format, program.shortcuts) = (None, Vec::new());
    (program.sources, program.format) = (vec![(wgsl + &added).into()], TextureFormat::Rgba16Float);
}

struct Bench {
    queue: wgpu::Queue,
    recorder: Recorder,
}

impl Bench {
    fn new() -> Self {
        let backends = wgpu::Backends::PRIMARY;
        let descriptor =
            wgpu::InstanceDescriptor { backends, ..wgpu::InstanceDescriptor::new_without_display_handle() };
        let adapter = pollster::block_on(wgpu::Instance::new(descriptor).request_adapter(&Default::default())).unwrap();
        let (device, queue) = pollster::block_on(adapter.request_device(&Default::default())).unwrap();
        Self { recorder: Recorder::new(&device, &queue, Pipelines::new(&device).into()), queue }
    }

    fn texture(&self, texel: impl Fn(u32, u32) -> [u8; 4]) -> wgpu::TextureView {
        use wgpu::util::DeviceExt;
        let bytes: Vec<u8> = (0..SIZE[0] * SIZE[1]).flat_map(|n| texel(n % SIZE[0], n / SIZE[0])).collect();
        let descriptor = wgpu::TextureDescriptor {
            label: None,
            size: wgpu::Extent3d { width: SIZE[0], height: SIZE[1], depth_or_array_layers: 1 },
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format: TextureFormat::Rgba8Unorm,
            usage: wgpu::TextureUsages::TEXTURE_BINDING | wgpu::TextureUsages::RENDER_ATTACHMENT,
            view_formats: &[],
        };
        let texture =
            self.recorder.device.create_texture_with_data(&self.queue, &descriptor, Default::default(), &bytes);
        texture.create_view(&Default::default())
    }

    /// The mean number of reads for each pixel of one pass.
    fn measure(&mut self, style: &Style, input: &Input, name: &str) -> f32 {
        let (format, encoding) = (TextureFormat::Rgba8Unorm, Encoding::Srgb);
        let target = Target { format, size: SIZE, encoding, alpha: Alpha::Opaque };
        let mut graph = Graph::build(style, &input.frame(), target, &[name.into()]).unwrap();
        let index = graph.find(name).unwrap();
        if graph.passes[index].draw().is_none() {
            return 0.0;
        }
        graph.schedule.steps.iter_mut().filter(|step| step.pass == index).for_each(|step| step.second = None);
        let slot = graph.schedule.texture_of(index).unwrap();
        graph.schedule.textures[slot].format = TextureFormat::Rgba16Float;
        graph.schedule.steps.retain(|step| step.pass <= index);
        graph.schedule.standby.clear();
        count_in(&mut graph.passes[index].draw_mut().unwrap().program);

        let (device, unused) = (self.recorder.device.clone(), self.texture(|_, _| [0; 4]));
        let mut encoder = device.create_command_encoder(&Default::default());
        self.recorder.record(Encoders::Hosts(&mut encoder), &graph, input, &Output::new(&unused)).unwrap();
        let counts = self.recorder.textures.view(slot).texture();
        let row_bytes = (8 * counts.width()).next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT);
        let (size, usage) =
            (u64::from(row_bytes * counts.height()), wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ);
        let buffer =
            device.create_buffer(&wgpu::BufferDescriptor { label: None, size, usage, mapped_at_creation: false });
        let layout = wgpu::TexelCopyBufferLayout { bytes_per_row: Some(row_bytes), ..Default::default() };
        encoder.copy_texture_to_buffer(
            counts.as_image_copy(),
            wgpu::TexelCopyBufferInfo { buffer: &buffer, layout },
            counts.size(),
        );
        encoder.map_buffer_on_submit(&buffer, wgpu::MapMode::Read, .., Result::unwrap);
        self.queue.submit([encoder.finish()]);
        device.poll(wgpu::PollType::wait_indefinitely()).unwrap();
        let bytes = buffer.get_mapped_range(..).unwrap();
        let sum: f32 = bytes.chunks(8).map(|texel| half::f16::from_le_bytes([texel[0], texel[1]]).to_f32()).sum();
        sum / (counts.width() * counts.height()) as f32
    }
}

/// A pass may read a tenth more than it declares, or half a texel. It may declare three times what it
/// reads here, and four texels, because some read less of a simple picture.
#[test]
fn each_pass_reads_about_as_much_as_it_declares() {
    let mut bench = Bench::new();
    let color =
        bench.texture(|x, y| [x * 2, (x / 9 + y / 7) % 3 * 90 + x * y % 23, y * 2, 255].map(|value| value as u8));
    let depth = bench.texture(|x, y| [(if x.abs_diff(64) < 20 { 60 } else { 220 - y }) as u8; 4]);
    let projection = glam::camera::rh::proj::directx::perspective(0.6, 1.33, 1.0, 9.0).to_cols_array_2d();
    let camera = Camera::new(glam::Mat4::IDENTITY.to_cols_array_2d(), projection);
    let inputs = [Input::new(&color), Input::new(&color).alpha(Alpha::Straight).depth(&depth, camera)];

    let defaults = Effect::builtin()
        .iter()
        .filter(|effect| effect.name() != "detail")
        .map(|effect| format!(r#""type":"{}""#, effect.name()));
    let others = [
        r#""type":"kuwahara","quality":"exact","radius":9"#,
        r#""type":"kuwahara","quality":"fast","radius":30,"levels":2"#,
        r#""type":"kuwahara","mode":"generalized","quality":"exact","radius":5.5"#,
        r#""type":"kuwahara","mode":"classic""#,
        r#""type":"kuwahara","mode":"classic","radius":27"#,
        // A map is drawn only if a later effect reads it.
        r#""type":"detail"},{"type":"pigments","adapt":true},{"type":"accents""#,
        r#""type":"snn","statistic":"median""#,
        r#""type":"sharpen","method":"unsharp""#,
        r#""type":"brush","size":12,"layers":3,"detail":1,"length":5"#,
    ];
    let mut wrong = Vec::new();
    for settings in defaults.chain(others.map(String::from)) {
        let style = Style::from_json(&format!(r#"{{"effects":[{{{settings}}}]}}"#)).unwrap();
        for input in &inputs {
            let graph = Graph::new(&style, &input.frame()).unwrap();
            for pass in graph.passes().filter(|pass| pass.runs()) {
                let (declared, counted) = (pass.reads_per_pixel(), bench.measure(&style, input, pass.name()));
                if counted > 1.1 * declared + 0.5 || declared > 3.0 * counted + 4.0 {
                    wrong.push(format!("{settings}: {} declares {declared} and reads {counted:.1}", pass.name()));
                }
            }
        }
    }
    // With no frame before it, a film's passes read less than they will.
    let (style, film) = (Style::builtin("oil").unwrap(), inputs[1].clone().film_frame(1));
    for pass in
        Graph::new(&style, &film.frame()).unwrap().passes().filter(|pass| pass.content() == crate::Content::Motion)
    {
        let (declared, counted) = (pass.reads_per_pixel(), bench.measure(&style, &film, pass.name()));
        if counted > 1.1 * declared + 0.5 {
            wrong.push(format!("in a film, {} declares {declared} and reads {counted:.1}", pass.name()));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
