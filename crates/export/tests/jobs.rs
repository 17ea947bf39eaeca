//! Jobs on a device: each sees only its own errors, and none asks too much at once.

use std::sync::atomic::{AtomicBool, Ordering};

use painterly_assets::{Depth, Source};
use painterly_export::{Batch, BlockingRenderer, Event, Input, open_gpu, wait};
use painterly_frames::{FrameRenderer, Look, PaintOptions, Request, ShotOptions};

fn request(style: &str, size: [u32; 2]) -> Request {
    let (source, mut options) =
        (Source::open("builtin:boat".as_ref(), &Default::default(), &|_| ()).unwrap(), ShotOptions::default());
    options.size = Some(size);
    Request::new(&source, &options.shot_of(&source), &Look::open(style.as_ref()).unwrap())
}

#[test]
fn the_errors_of_other_work_on_the_device_do_not_fail_a_frame() {
    let (gpu, request, is_over) = (open_gpu().unwrap(), request("none", [32, 24]), AtomicBool::new(false));
    let mut renderer = BlockingRenderer::new(&gpu);
    let blunder = || drop(gpu.target([0, 0], wgpu::TextureFormat::Rgba8Unorm));
    let painted = std::thread::scope(|scope| {
        blunder();
        scope.spawn(|| std::iter::from_fn(|| (!is_over.load(Ordering::Relaxed)).then(blunder)).take(100_000).count());
        let painted = renderer.paint_image(&request, None, Depth::Eight, &|_| ());
        is_over.store(true, Ordering::Relaxed);
        painted
    });
    assert!(painted.is_ok() && gpu.take_stray_error().is_some(), "{:?}", painted.err());
}

#[test]
fn a_frame_that_the_device_refuses_fails_even_if_others_ask_first_and_the_next_one_works() {
    let gpu = open_gpu().unwrap();
    let mut renderer = FrameRenderer::new(&gpu);
    let mut paint = |request: &Request| renderer.paint(request, &PaintOptions::default()).unwrap().1;
    let mut without_width = request("none", [32, 24]);
    without_width.shot.size[0] = 0;
    let refused = paint(&without_width);
    assert!(gpu.take_stray_error().is_none());
    assert!(wait(&gpu, refused).unwrap_err().to_string().contains("the GPU refused the work"));
    wait(&gpu, paint(&request("none", [32, 24]))).unwrap();
}

#[test]
fn a_heavy_frame_for_the_screen_takes_many_submits_and_comes_out_the_same() {
    let (gpu, request) =
        (open_gpu().unwrap(), request(r#"{"effects":[{"type":"kuwahara","quality":"exact"}]}"#, [96, 64]));
    let mut renderer = FrameRenderer::new(&gpu);
    let [whole, sliced] = [1e9, 5e4].map(|reads| {
        renderer.limits.submit_reads = reads;
        renderer.release(0);
        let (painting, done) = renderer.paint(&request, &PaintOptions::default()).unwrap();
        wait(&gpu, done).unwrap();
        (painting.submits(), wait(&gpu, gpu.read_texels(&painting.result().view, [0, 0], [96, 64])).unwrap().values)
    });
    assert!(whole.0 == 1 && sliced.0 > 14 && whole.1 == sliced.1, "{} submits", sliced.0);
}

#[test]
fn a_loaded_source_is_exported_without_its_file() {
    let (folder, Request { source, look, .. }) = (tempfile::tempdir().unwrap(), request("none", [8, 8]));
    let options = ShotOptions { size: Some([32, 24]), ..Default::default() };
    let batch =
        Batch::new(vec![Input::loaded("gone.obj".into(), source)], folder.path().join("{name}.png"), look, options);
    let report = |event| assert!(!matches!(event, Event::Failed(_)), "{event:?}");
    batch.check().unwrap().run(&mut BlockingRenderer::new(&open_gpu().unwrap()), &report);
    assert_eq!(image::image_dimensions(folder.path().join("gone.png")).unwrap(), (32, 24));
}

#[test]
fn after_its_preparation_on_another_thread_a_frame_compiles_nothing_and_comes_out_the_same() {
    let gpu = open_gpu().unwrap();
    let (mut prepared, mut plain, first) =
        (FrameRenderer::new(&gpu), FrameRenderer::new(&gpu), request("none", [64, 48]));
    // The boat is then drawn in many slices.
    prepared.limits.submit_triangles = 1000;
    for (style, kept) in [("none", vec![]), ("oil", vec![]), ("oil", vec!["paper".to_owned(), "input.depth".into()])] {
        let (mut request, mut options) = (first.clone(), PaintOptions::default());
        (request.look, options.kept) = (Look::open(style.as_ref()).unwrap(), Some(kept));
        request.shot.view.iter_mut().for_each(|view| view.spin(10.0 * style.len() as f32));
        let preparation = prepared.preparation(&request, &options).unwrap();
        let made = std::thread::scope(|scope| scope.spawn(|| wait(&gpu, preparation.run())).join().unwrap());
        prepared.adopt(made).unwrap();
        assert!(prepared.preparation(&request, &options).is_none());
        let compiled = prepared.pipeline_count();
        let [after, without] = [&mut prepared, &mut plain].map(|renderer| {
            let (painting, done) = renderer.paint(&request, &options).unwrap();
            wait(&gpu, done).unwrap();
            (painting.submits(), wait(&gpu, gpu.read_texels(&painting.result().view, [0, 0], [64, 48])).unwrap().values)
        });
        assert!(prepared.pipeline_count() == compiled && after.1 == without.1, "{style}");
        assert!(after.0 > 1 && without.0 == 1, "each new pipeline starts a submit");
    }
}

#[test]
fn a_scene_is_antialiased_unless_paint_hides_it() {
    let mut renderer = BlockingRenderer::new(&open_gpu().unwrap());
    for (style, height, strength, is_antialiased) in [
        ("painterly", 720, None, false),
        ("painterly", 700, None, true),
        ("painterly", 720, Some(0.5), true),
        ("gouache", 720, None, true),
    ] {
        let [painted, plain] = [style, "none"].map(|style| {
            let mut request = request(style, [96, height]);
            request.shot.strength = strength;
            renderer.paint_image(&request, Some("input"), Depth::Eight, &|_| ()).unwrap()
        });
        assert_eq!(painted == plain, is_antialiased, "{style}, {height}, {strength:?}");
    }
}
