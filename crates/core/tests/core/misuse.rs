//! Misuse gives a typed error that names the remedy. wgpu's own handler, which panics, never hears of it.

use painterly_core::{Camera, Error, Input, Output, Style};
use wgpu::{TextureFormat as Format, TextureUsages as Usage};

use crate::support::{Gpu, effect, gpu};

#[test]
fn each_wrong_texture_is_named_with_its_remedy() {
    let mut gpu = gpu();
    let plain = Gpu::descriptor(8, 8, Format::Rgba8Unorm);
    let [good, target, small] = [8, 8, 4].map(|side| gpu.texture(side, side, Format::Rgba8Unorm));
    let with_usage = |usage| gpu.create(&wgpu::TextureDescriptor { usage, ..plain });
    let (unreadable, undrawable) = (with_usage(Usage::RENDER_ATTACHMENT), with_usage(Usage::TEXTURE_BINDING));
    let usage = Usage::RENDER_ATTACHMENT | Usage::TEXTURE_BINDING;
    let multisampled = gpu.create(&wgpu::TextureDescriptor { sample_count: 4, usage, ..plain });
    let integers = gpu.texture(8, 8, Format::Rgba8Uint);
    let camera = crate::support::Shot::usual([1, 1]).camera;
    for (input, output, remedy) in [
        (Input::new(&multisampled), Output::new(&target), "resolve it"),
        (Input::new(&good).depth(&multisampled, camera), Output::new(&target), "resolve it"),
        (Input::new(&good), Output::new(&multisampled), "resolve it"),
        (Input::new(&unreadable), Output::new(&target), "add `TextureUsages::TEXTURE_BINDING`"),
        (Input::new(&good), Output::new(&undrawable), "add `TextureUsages::RENDER_ATTACHMENT`"),
        (Input::new(&good), Output::new(&good), "a different texture"),
        (Input::new(&good).mask(&small), Output::new(&target), "make it 8×8"),
        (Input::new(&integers), Output::new(&target), "float or normalised"),
        (Input::new(&good), Output::new(&integers), "float or normalised"),
        (Input::new(&good), Output::new(&target).viewport([4, 4], [8, u32::MAX]), "keep the viewport inside"),
        (Input::new(&good), Output::new(&target).format(Format::Rgba16Float), "real format"),
    ] {
        let error = gpu.run(&input, &output, &Style::new()).unwrap_err();
        assert!(matches!(error, Error::Texture { .. }) && error.to_string().contains(remedy), "{error}");
    }
}

#[test]
fn a_painters_own_pass_and_a_depth_buffer_are_no_colour_input() {
    let mut gpu = gpu();
    let [color, target] = [(); 2].map(|()| gpu.texture(8, 8, Format::Rgba8Unorm));
    let mut painter = gpu.painter.fork();
    painter.keep_passes(["blur.x"]);
    let mut paint = |view: &wgpu::TextureView| {
        let mut encoder = gpu.encoder();
        let painted = painter.paint(&mut encoder, &Input::new(view), &Output::new(&target), &effect("blur"));
        gpu.finish(encoder);
        painted.map(|()| painter.pass_texture("blur.x").unwrap().clone())
    };
    let own = paint(&color).unwrap();
    assert!(paint(&own).unwrap_err().to_string().contains("`Painter::fork`"));
    let into_own = painter.paint(&mut gpu.encoder(), &Input::new(&color), &Output::new(&own), &effect("blur"));
    assert!(into_own.unwrap_err().to_string().contains("the output texture is one of this painter's own"));
    let depth = gpu.create(&wgpu::TextureDescriptor {
        usage: Usage::TEXTURE_BINDING,
        ..Gpu::descriptor(8, 8, Format::Depth32Float)
    });
    let error = gpu.run(&Input::new(&depth), &Output::new(&target), &Style::new()).unwrap_err();
    assert!(error.to_string().contains("`Input::depth`"));
}

#[test]
fn a_bad_camera_a_missing_picture_and_a_radius_out_of_reach_are_refused() {
    let mut gpu = gpu();
    let [color, target] = [(); 2].map(|()| gpu.texture(64, 64, Format::Rgba8Unorm));
    let (input, output) = (Input::new(&color), Output::new(&target));
    let projection = glam::camera::rh::proj::directx::perspective(1.0, 1.0, 0.1, 9.0);
    let swapped = Camera::new(projection.to_cols_array_2d(), glam::Mat4::IDENTITY.to_cols_array_2d());
    for camera in
        [0.0, f32::NAN].map(|number| Camera::new([[number; 4]; 4], [[number; 4]; 4])).into_iter().chain([swapped])
    {
        assert_eq!(gpu.run(&input.clone().depth(&color, camera), &output, &Style::new()), Err(Error::Camera));
    }
    assert_eq!(gpu.run(&input, &output, &effect("paper picture=linen")), Err(Error::MissingPicture("linen".into())));
    for words in ["kuwahara quality=exact radius=64", "snn radius=64", "snn statistic=median"] {
        let mut style = effect(words);
        style.set_reference_height(Some(16.0)).unwrap();
        assert!(matches!(gpu.run(&input, &output, &style), Err(Error::Limit(_))), "{words}");
    }
}
