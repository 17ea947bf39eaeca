//! Every effect, in every mode, on OpenGL drivers that are held to WebGL2's rules, paints what Vulkan does.
//!
//! Mesa reads its settings from the environment, so each test starts itself again with them.

use painterly_core::{Alpha, Effect, Encoding, Input, Style};
use wgpu::TextureFormat;

use crate::support::{Gpu, Picture, Shot, variants};

static OWN: Effect = Effect::new("own", "", &[], |graph, _, picture| {
    let wgsl =
        "struct Params { gain: f32 } fn shade(pixel: vec2i) -> vec4f { return load_source(pixel) * params.gain; }";
    graph.pass("scaled").wgsl(wgsl).read("source", picture).param("gain", 0.5).add()
});

fn paint_everything(test: &str, settings: &[(&str, &str)], is_in_force: impl Fn(&wgpu::Adapter) -> bool) {
    if settings.iter().any(|(name, value)| std::env::var(name).as_deref() != Ok(value)) {
        let mut again = std::process::Command::new(std::env::current_exe().unwrap());
        let ran = again.args(["--exact", test]).envs(settings.iter().copied()).output().unwrap();
        let said = String::from_utf8_lossy(&ran.stdout);
        return assert!(ran.status.success() && said.contains("1 passed"), "{said}");
    }
    // wgpu's own handler panics at any error of the device.
    let mut gpu = Gpu::new(wgpu::Backends::GL);
    assert!(is_in_force(&gpu.adapter), "{:?}", gpu.adapter.get_info());
    let pairs = paintings(&mut gpu).into_iter().zip(paintings(&mut Gpu::new(wgpu::Backends::VULKAN)));
    let likenesses = pairs.map(|((style, own), (_, other))| (own.psnr(&other), style.to_json()));
    let unlike: Vec<_> = likenesses.filter(|(psnr, _)| *psnr < 35.0).collect();
    assert!(unlike.is_empty(), "{unlike:.1?}");
}

fn paintings(gpu: &mut Gpu) -> Vec<(Style, Picture)> {
    let mut all = Vec::new();
    let (photo, shot) = (Picture::busy(24, 16, 1), Shot::usual([24, 16]));
    let [color, depth, other] =
        [&shot.color, &shot.depth, &photo].map(|picture| gpu.upload(picture, TextureFormat::Rgba32Float));
    gpu.painter.set_picture("own", &other).unwrap();
    let scene = Input::new(&color).encoding(Encoding::Srgb).depth(&depth, shot.camera);
    let with_all = scene.clone().normals(&other).albedo(&other).mask(&other).alpha(Alpha::Straight).wrap(true);
    let own = Style::from_json_with(r#"{"effects": [{"type": "own"}]}"#, &[&OWN]).unwrap();
    let builtin = Style::builtin_names().map(|name| Style::builtin(name).unwrap());
    for style in variants().into_iter().chain(builtin).chain([own]) {
        let mut painted = vec![gpu.paint(&photo, &style), gpu.paint_input(&with_all, &style)];
        if style.stages().len() > 1 {
            gpu.painter.keep_passes(["input.depth", "input.normals"]);
            painted.push(gpu.paint_input(&scene.clone().rest_positions(&other), &style));
        }
        if ["oil", "pencil"].iter().any(|name| Style::builtin(name).unwrap() == style) {
            let films = [Input::new(&color), scene.clone(), scene.clone().motion(&other, [1.0; 2])];
            painted.extend(
                films
                    .iter()
                    .flat_map(|film| [0, 1].map(|number| gpu.paint_input(&film.clone().film_frame(number), &style))),
            );
        }
        assert!(painted.iter().all(|picture| picture.variance() > 0.0), "{}", style.to_json());
        all.extend(painted.into_iter().map(|picture| (style.clone(), picture)));
    }
    all
}

#[test]
fn with_glsl_es_3() {
    let settings = [("MESA_GL_VERSION_OVERRIDE", "2.1"), ("MESA_GLES_VERSION_OVERRIDE", "3.0")];
    paint_everything("webgl2::with_glsl_es_3", &settings, |adapter| adapter.get_info().driver_info.contains("ES 3.0"));
}

#[test]
fn with_uniforms_in_multiples_of_16_bytes() {
    paint_everything("webgl2::with_uniforms_in_multiples_of_16_bytes", &[("force_gl_renderer", "ANGLE")], |adapter| {
        !adapter.get_downlevel_capabilities().flags.contains(wgpu::DownlevelFlags::BUFFER_BINDINGS_NOT_16_BYTE_ALIGNED)
    });
}
