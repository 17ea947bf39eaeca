//! The host's say in where and how much is painted.

use painterly_core::{Encoding, Input, Modulation, Style, Wave};
use wgpu::TextureFormat;

use crate::support::{Picture, Shot, effect, gpu, grey, random};

#[test]
fn a_mask_of_zero_leaves_a_pixel_unpainted_but_tone_mapped() {
    let mut gpu = gpu();
    let color = gpu.upload(&Picture::busy(96, 240, 1), TextureFormat::Rgba16Float);
    let mask = gpu.upload(&Picture::new(96, 240, |x, _| grey(f64::from(x >= 48))), TextureFormat::R8Unorm);
    let input = Input::new(&color).scene_referred(true);
    for name in Style::builtin_names().filter(|name| *name != "none") {
        let style = Style::builtin(name).unwrap();
        let mut only_tonemap = style.clone();
        for stage in style.stages().iter().filter(|stage| stage.id() != "tonemap") {
            only_tonemap.remove(stage.id()).unwrap();
        }
        let (masked, plain) =
            (gpu.paint_input(&input.clone().mask(&mask), &style), gpu.paint_input(&input, &only_tonemap));
        let difference = |left| masked.crop(left, 0, 48, 240).largest_difference(&plain.crop(left, 0, 48, 240));
        assert!(difference(0) < 3e-3 && difference(48) > 0.05, "{name}");
    }
}

#[test]
fn depth_scale_widens_the_radius_in_the_distance() {
    let mut shot = Shot::usual([96, 96]);
    shot.color = Picture::new(96, 96, |x, y| grey(0.4 + 0.2 * random(x, y, 1)));
    for quality in ["exact", "fast"] {
        let far_noise = |scale: f32| {
            let style = effect(&format!("kuwahara radius=2 hardness=0 quality={quality} depth_scale={scale}"));
            shot.paint(&mut gpu(), &style, false).crop(0, 2, 96, 10).variance()
        };
        assert!(far_noise(1.0) < 0.7 * far_noise(0.0) && far_noise(-1.0) > 1.5 * far_noise(0.0), "{quality}");
    }
}

#[test]
fn modulation_follows_the_inputs_time() {
    let mut gpu = gpu();
    let color = gpu.upload(&Picture::busy(24, 16, 2), TextureFormat::Rgba8Unorm);
    let (mut style, mut wave) = (effect("blur radius=2"), Modulation::new("blur.radius"));
    (wave.wave, wave.hz, wave.depth) = (Wave::Sine, 0.25, 3.0);
    style.modulate(wave).unwrap();
    // At three seconds the sum is −1, which the range cuts off.
    for (seconds, radius) in [(0.0, 2), (1.0, 5), (3.0, 0)] {
        let input = Input::new(&color).encoding(Encoding::Srgb).time(seconds);
        assert_eq!(gpu.paint_input(&input, &style), gpu.paint_input(&input, &effect(&format!("blur radius={radius}"))));
    }
}

#[test]
fn where_the_hosts_detail_is_a_half_the_style_decides() {
    let mut gpu = gpu();
    let color = gpu.upload(&Picture::busy(160, 120, 1), TextureFormat::Rgba16Float);
    let half = gpu.upload(&Picture::flat(160, 120, grey(0.5)), TextureFormat::Rgba16Float);
    for name in ["kuwahara", "brush", "watercolor", "hatching", "accents", "outline"] {
        let (input, style) = (Input::new(&color), effect(name));
        let psnr = gpu.paint_input(&input.clone().detail(&half), &style).psnr(&gpu.paint_input(&input, &style));
        assert!(psnr > 45.0, "{name}: {psnr} dB");
    }
}
