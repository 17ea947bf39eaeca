//! Reads numbers back from passes: one pixel's values, the kernel there, and the PSNR of two passes.

use glam::{IVec2, UVec2};
use painterly_core::{Content, Kernel, Painter, Stage, Style};

use super::plan::Probe;
use crate::easel::display::Shown;
use crate::easel::pixels::decode_texel;
use crate::{Error, Gpu, Shot};

/// Beyond this radius, working out the kernel would hold up the UI.
const MAX_KERNEL_RADIUS: f32 = 160.0;

/// A rectangle of a texture.
struct Patch {
    origin: UVec2,
    size: UVec2,
    texels: Vec<[f32; 4]>,
}

fn size_of(view: &wgpu::TextureView) -> UVec2 {
    UVec2::new(view.texture().width(), view.texture().height())
}

fn read_patch(gpu: &Gpu, view: &wgpu::TextureView, origin: UVec2, size: UVec2) -> Result<Patch, Error> {
    let (format, mut texels) = (view.texture().format(), Vec::with_capacity(size.element_product() as usize));
    gpu.read_rows(view, origin.into(), size.into(), |_, row| {
        texels.extend(row.chunks_exact(row.len() / size.x as usize).map(|texel| decode_texel(format, texel)));
    })?;
    Ok(Patch { origin, size, texels })
}

/// The channels that each of the kept passes among `names` has at a pixel of the frame.
pub(super) fn values_at(
    gpu: &Gpu,
    painter: &Painter,
    names: &[&str],
    pixel: [u32; 2],
) -> Result<Vec<(String, Vec<f32>)>, Error> {
    const STRIDE: usize = 256;
    let passes: Vec<(&str, Shown)> =
        names.iter().filter_map(|name| Some((*name, Shown::pass(painter, name)?))).collect();
    let buffer =
        gpu.buffer((STRIDE * passes.len().max(1)) as u64, wgpu::BufferUsages::COPY_DST | wgpu::BufferUsages::MAP_READ);
    let mut encoder = gpu.encoder();
    for (index, (_, shown)) in passes.iter().enumerate() {
        let UVec2 { x, y } = (UVec2::from(pixel).as_vec2() / shown.shrink).as_uvec2().min(size_of(&shown.view) - 1);
        let layout = wgpu::TexelCopyBufferLayout { offset: (STRIDE * index) as u64, ..Default::default() };
        encoder.copy_texture_to_buffer(
            wgpu::TexelCopyTextureInfo {
                origin: wgpu::Origin3d { x, y, z: 0 },
                ..shown.view.texture().as_image_copy()
            },
            wgpu::TexelCopyBufferInfo { buffer: &buffer, layout },
            wgpu::Extent3d::default(),
        );
    }
    gpu.read_buffer(encoder, &buffer, |bytes| {
        let decoded = passes.iter().zip(bytes.chunks(STRIDE)).map(|((name, shown), bytes)| {
            let format = shown.view.texture().format();
            let texel = decode_texel(format, &bytes[..format.block_copy_size(None).unwrap_or(4) as usize]);
            ((*name).to_owned(), texel[..format.components().into()].to_vec())
        });
        decoded.collect()
    })
}

/// The painter has kept every pass. The kernel is that of the stage that `pass` belongs to, or else of the first with one.
pub(super) fn probe(
    gpu: &Gpu,
    painter: &Painter,
    (style, shot): (&Style, &Shot),
    pass: Option<&str>,
    pixel: [u32; 2],
) -> Result<Probe, Error> {
    let names: Vec<&str> = painter.graph().iter().flat_map(|graph| graph.passes()).map(|pass| pass.name()).collect();
    let mut probe = Probe { pixel, values: values_at(gpu, painter, &names, pixel)?, kernel: None };
    let mut stages = style.stages_at(shot.size[1], shot.time);
    stages.retain(|stage| stage.effect().name() == "kuwahara" && stage.number("radius") <= MAX_KERNEL_RADIUS);
    stages.sort_by_key(|stage| pass.and_then(|name| name.split('.').next()) != Some(stage.id()));
    if let Some(stage) = stages.first() {
        probe.kernel = kernel(gpu, painter, stage, &probe, shot.wrap)?.map(|kernel| (stage.id().into(), kernel));
    }
    Ok(probe)
}

fn kernel(gpu: &Gpu, painter: &Painter, stage: &Stage, probe: &Probe, wrap: bool) -> Result<Option<Kernel>, Error> {
    // The fixed taps read blurred moments. The kernel is the exact one, on the picture under those.
    let first_input = |name: &str| painter.graph()?.pass(name).ok()?.inputs().first().cloned();
    let is_moments = |name: &String| name.split_once('.').is_some_and(|(_, part)| part.contains("moments"));
    let source =
        std::iter::successors(first_input(stage.id()), |name| first_input(name)).find(|name| !is_moments(name));
    let Some(view) = source.and_then(|name| painter.pass_texture(&name)) else { return Ok(None) };

    let (size, pixel) = (size_of(view).as_ivec2(), UVec2::from(probe.pixel).as_ivec2());
    let reach = (2.0 * stage.number("radius").ceil() * (1.0 + stage.number("eccentricity"))) as i32 + 2;
    let (mut first, mut end) = ((pixel - reach).max(IVec2::ZERO), (pixel + reach + 1).min(size));
    if wrap && end - first != IVec2::splat(2 * reach + 1) {
        (first, end) = (IVec2::ZERO, size);
    }
    let patch = read_patch(gpu, view, first.as_uvec2(), (end - first).as_uvec2())?;
    let color_at = |offset: [i32; 2]| {
        let at = pixel + IVec2::from(offset);
        let within = (if wrap { at.rem_euclid(size) } else { at }).clamp(first, end - 1).as_uvec2() - patch.origin;
        patch.texels[(within.y * patch.size.x + within.x) as usize]
    };
    let values = |name: &str| probe.values.iter().find(|(pass, _)| pass == name).map(|(_, values)| values);
    let flow = values(&format!("{}.flow", stage.id())).map_or([0.0; 2], |flow| [flow[0], flow[1]]);
    Ok(Kernel::at(stage, flow, values("input.depth").map(|depth| depth[0]), color_at))
}

/// Over red, green and blue, cut to 0…1. `None` unless both are colour, and of one size.
pub(super) fn psnr(gpu: &Gpu, a: &Shown, b: &Shown) -> Result<Option<f64>, Error> {
    let size = size_of(&a.view);
    if size != size_of(&b.view) || [a, b].iter().any(|shown| shown.content != Content::Color) {
        return Ok(None);
    }
    let mut sum = 0.0;
    for top in (0..size.y).step_by(256) {
        let [a, b] =
            [a, b].map(|shown| read_patch(gpu, &shown.view, UVec2::new(0, top), size.with_y((size.y - top).min(256))));
        for (a, b) in a?.texels.iter().zip(&b?.texels) {
            sum += (0..3)
                .map(|channel| f64::from(a[channel].clamp(0.0, 1.0) - b[channel].clamp(0.0, 1.0)).powi(2))
                .sum::<f64>();
        }
    }
    Ok(Some(-10.0 * (sum / (3.0 * f64::from(size.x) * f64::from(size.y))).log10()))
}

#[cfg(test)]
mod tests {
    use painterly_scene::{Depth, Source};

    use super::*;
    use crate::{Easel, Look, ShotOptions};

    fn painted(gpu: &Gpu, json: &str) -> (Easel, Look, Shot) {
        let source = Source::open("builtin:still-life".as_ref(), &|_| ()).unwrap();
        let shot = ShotOptions { size: Some([96, 64]), ..Default::default() }.shot_of(&source);
        let (mut easel, look) = (Easel::new(gpu), Look::open(json.as_ref()).unwrap());
        easel.paint(&source, &shot, &look, None, Depth::Eight).unwrap();
        easel.painter().keep_passes(Easel::graph(&source, &shot, &look).unwrap().passes().map(|pass| pass.name()));
        easel.repaint(&source, &shot, &look).unwrap();
        (easel, look, shot)
    }

    #[test]
    fn the_kernel_gives_the_pixel_of_the_exact_pass() {
        let gpu = Gpu::headless().unwrap();
        for settings in [
            r#""radius":5"#,
            r#""mode":"generalized","radius":3.5,"weights":"cosine""#,
            r#""iterations":2,"depth_scale":1"#,
        ] {
            let json =
                format!(r#"{{"effects":[{{"type":"tonemap"}},{{"type":"kuwahara","quality":"exact",{settings}}}]}}"#);
            let (mut easel, look, shot) = painted(&gpu, &json);
            for pixel in (0..40).map(|n| [n * 37 % 96, n * 23 % 64]).chain([[95, 63]]) {
                let probe = probe(&gpu, easel.painter(), (&look.style, &shot), None, pixel).unwrap();
                let (_, kernel) = probe.kernel.unwrap();
                let (_, drawn) = probe.values.iter().find(|(name, _)| name == "kuwahara").unwrap();
                let gap = kernel.result.iter().zip(drawn).map(|(a, b)| (a - b).abs()).fold(0.0, f32::max);
                assert!(gap < 1.0 / 255.0, "{settings} at {pixel:?}: {:?} against {drawn:?}", kernel.result);
                assert!((kernel.sectors.iter().map(|sector| sector.share).sum::<f32>() - 1.0).abs() < 1e-4);
            }
        }
    }

    #[test]
    fn psnr_is_that_of_the_known_difference() {
        let gpu = Gpu::headless().unwrap();
        let flat = |value: u8| {
            let view = painterly_scene::upload_pixels(
                &gpu.device,
                &gpu.queue,
                [3, 300],
                wgpu::TextureFormat::Rgba8Unorm,
                &[value; 3600],
            );
            Shown { view, content: Content::Color, shrink: glam::Vec2::ONE, against: None }
        };
        assert!((psnr(&gpu, &flat(100), &flat(101)).unwrap().unwrap() - 48.131).abs() < 0.01);
        assert_eq!(psnr(&gpu, &flat(7), &flat(7)).unwrap(), Some(f64::INFINITY));
    }
}
