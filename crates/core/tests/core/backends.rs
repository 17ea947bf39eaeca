//! The shaders work everywhere: naga translates each, and Vulkan and OpenGL agree.

use std::collections::BTreeSet;

use naga::back::{glsl, hlsl, msl, spv};
use painterly_core::{Alpha, Effect, Frame, Graph, Style};
use wgpu::TextureFormat;

use crate::support::{Gpu, Picture, Shot, effect, variants};

fn translate(wgsl: &str) -> Result<(), Box<dyn std::error::Error>> {
    use naga::valid::{Capabilities, ValidationFlags, Validator};
    let module = naga::front::wgsl::parse_str(wgsl).map_err(|error| error.emit_to_string(wgsl))?;
    let info = Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module)?;
    spv::write_vec(&module, &info, &Default::default(), None)?;
    msl::write_string(
        &module,
        &info,
        &msl::Options { lang_version: (2, 0), ..Default::default() },
        &Default::default(),
    )?;
    hlsl::Writer::new(&mut String::new(), &Default::default(), &Default::default()).write(&module, &info, None)?;
    for entry in &module.entry_points {
        let options =
            glsl::Options { version: glsl::Version::Embedded { version: 300, is_webgl: true }, ..Default::default() };
        let pipeline =
            glsl::PipelineOptions { shader_stage: entry.stage, entry_point: entry.name.clone(), multiview: None };
        glsl::Writer::new(&mut String::new(), &module, &info, &options, &pipeline, Default::default())?.write()?;
    }
    Ok(())
}

#[test]
fn every_shader_variant_translates_to_spirv_msl_hlsl_and_glsl_es_3() {
    let plain = Frame::new([1920, 1080], TextureFormat::Rgba8Unorm);
    let mut with_depth = Frame::new([1920, 1080], TextureFormat::Rgba16Float);
    with_depth.has_depth = true;
    let mut with_all = with_depth.clone();
    (with_all.has_normals, with_all.has_rest_positions, with_all.has_mask) = (true, true, true);
    (with_all.alpha, with_all.wrap, with_all.scene_referred) = (Alpha::Straight, true, true);
    (with_all.finish, with_all.has_albedo) = (Some(1.0), true);

    let mut seen = BTreeSet::new();
    for (style, frame) in
        variants().iter().flat_map(|style| [(style, &plain), (style, &with_depth), (style, &with_all)])
    {
        for pass in Graph::new(style, frame).unwrap().passes() {
            if let Some(wgsl) = pass.wgsl().filter(|wgsl| seen.insert(wgsl.clone())) {
                translate(&wgsl).unwrap_or_else(|error| panic!("{}: {error}", pass.name()));
            }
        }
    }
    assert!(seen.len() > 200, "only {} variants", seen.len());
}

#[test]
#[cfg(target_os = "linux")]
fn vulkan_and_opengl_agree() {
    let [mut vulkan, mut opengl] = [wgpu::Backends::VULKAN, wgpu::Backends::GL].map(Gpu::new);
    let (photo, mut shot) = (Picture::busy(200, 280, 1), Shot::usual([200, 280]));
    shot.color = shot.color.remake(|x, y| shot.color.at(x, y).lerp(photo.at(x, y), 0.4));
    let more = [
        "kuwahara quality=exact",
        "kuwahara quality=fast radius=20 levels=2",
        "kuwahara mode=classic",
        "snn statistic=median",
        "outline hatching=0.6",
    ];
    let effects = Effect::builtin().iter().map(|effect| effect.name()).chain(more).map(|words| (words, effect(words)));
    for (name, style) in effects.chain(Style::builtin_names().map(|name| (name, Style::builtin(name).unwrap()))) {
        let on_photo = vulkan.paint(&photo, &style).psnr(&opengl.paint(&photo, &style));
        let on_scene = shot.paint(&mut vulkan, &style, false).psnr(&shot.paint(&mut opengl, &style, false));
        assert!(on_photo.min(on_scene) >= 42.0, "{name}: {on_photo:.1} dB on a photo, {on_scene:.1} on a scene");
    }
    let [on_vulkan, on_opengl] = [&mut vulkan, &mut opengl].map(|gpu| {
        let color = gpu.upload(&Picture::busy(300, 540, 1), TextureFormat::Rgba8Unorm);
        gpu.paint_input(&painterly_core::Input::new(&color).finish(1.0), &Style::builtin("oil").unwrap())
    });
    assert!(on_vulkan.psnr(&on_opengl) >= 42.0, "{:.1} dB when finished", on_vulkan.psnr(&on_opengl));
}
