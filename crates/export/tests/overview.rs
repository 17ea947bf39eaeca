//! An effect that looks at the whole picture: it paints in three colours that it takes from there.

use std::sync::Arc;

use image::{Rgb, RgbImage};
use painterly_assets::{Depth, Picture, Source};
use painterly_core::{Effect, Error, Frame, Graph, GraphBuilder, Handle, Stage, Style};
use painterly_export::{open_gpu, wait};
use painterly_frames::{FilmFrame, FrameRenderer, Request, ShotOptions};

static THREE_COLORS: Effect = Effect::new("three", "", &[], build);

/// The mean colours of the darks, the middle tones and the lights. A grey stands in for one that is missing.
const PALETTE: &str = "
    fn shade(pixel: vec2i) -> vec4f {
        let tone = 0.2 + 0.3 * f32(pixel.x);
        var sum = vec4f(vec3f(tone), 1.0) * 20.0;
        for (var index = 0; index < 64 * 64; index++) {
            let color = load_overview(vec2i(index % 64, index / 64));
            sum += color * exp(-30.0 * pow(abs(luma(color.rgb) - tone), 2.0));
        }
        return sum / sum.a;
    }";
const PAINT: &str = "
    fn shade(pixel: vec2i) -> vec4f {
        return sample_palette(vec2f(3.0 * luma(load_source(pixel).rgb), 0.5));
    }";

fn build(graph: &mut GraphBuilder, _: &Stage, picture: Handle) -> Result<Handle, Error> {
    let overview = graph.overview()?;
    let palette = graph.pass("palette").wgsl(PALETTE).read_optional("overview", overview).table([3, 1]);
    let palette = palette.reads_per_pixel(4096.0).add()?;
    graph.pass("color").wgsl(PAINT).read("source", picture).read("palette", palette).add()
}

fn style() -> Style {
    let mut style = Style::new();
    style.push(&THREE_COLORS).unwrap();
    style
}

/// Red on the left and blue on the right, where it has moved on by `shift` pixels.
fn photo(shift: u32) -> Source {
    let color = |x: u32, y: u32| {
        let tone = (y * 200 / 400) as u8;
        Rgb(if x + shift < 350 { [tone + 55, tone, tone / 2] } else { [tone / 2, tone, tone + 55] })
    };
    Source::Picture(Arc::new(Picture::new(RgbImage::from_fn(700, 400, color).into())))
}

fn boat() -> Source {
    Source::open("builtin:boat".as_ref(), &Default::default(), &|_| ()).unwrap()
}

fn request(source: &Source, size: [u32; 2], azimuth: f32) -> Request {
    let mut options = ShotOptions::default();
    (options.size, options.azimuth) = (Some(size), Some(azimuth));
    Request::new(source, &options.shot_of(source), &style().into())
}

fn paint(renderer: &mut FrameRenderer, request: &Request) -> RgbImage {
    let gpu = renderer.gpu().clone();
    wait(&gpu, renderer.paint_image(request, None, Depth::Eight)).unwrap().to_rgb8()
}

fn mean_difference(a: &RgbImage, b: &RgbImage) -> f64 {
    a.iter().zip(b.iter()).map(|(a, b)| f64::from(a.abs_diff(*b))).sum::<f64>() / a.len() as f64
}

#[test]
fn a_print_in_tiles_has_the_colours_of_the_whole() {
    let gpu = open_gpu().unwrap();
    let (mut whole, mut tiled) = (FrameRenderer::new(&gpu), FrameRenderer::new(&gpu));
    tiled.limits.tile_side = 256;
    for request in [photo(0), boat()].map(|source| request(&source, [700, 400], 30.0)) {
        assert!(tiled.needs_tiles(&request).unwrap() && !whole.needs_tiles(&request).unwrap());
        let difference = mean_difference(&paint(&mut whole, &request), &paint(&mut tiled, &request));
        assert!(difference < 0.5, "{difference}");
    }
}

#[test]
fn a_tile_without_an_overview_reads_nothing_of_its_own_in_place_of_one() {
    let mut frame = Frame::new([64, 64], wgpu::TextureFormat::Rgba8Unorm);
    assert!(Graph::new(&style(), &frame).unwrap().reads_overview());
    frame.picture_size = [640, 64];
    assert!(Graph::new(&style(), &frame).unwrap().pass("three.palette").unwrap().inputs().is_empty());
}

#[test]
fn on_a_turntable_and_in_a_film_the_colours_change_smoothly_and_need_no_earlier_frame() {
    let (gpu, boat) = (open_gpu().unwrap(), boat());
    let turntable: Vec<_> = (0..16u8).map(|frame| request(&boat, [160, 96], 3.0 * f32::from(frame))).collect();
    let film = (0..16).map(|frame| {
        let mut request = request(&photo(7 * frame), [350, 200], 0.0);
        request.shot.film = Some(FilmFrame::new(frame, true));
        request
    });
    for requests in [turntable, film.collect()] {
        let palette = |renderer: &mut FrameRenderer, request: &Request| {
            let mut options = painterly_frames::PaintOptions::default();
            options.kept = Some(vec!["three.palette".into()]);
            let (painting, done) = renderer.paint(request, &options).unwrap();
            wait(&gpu, done).unwrap();
            let view = &painting.texture(Some("three.palette")).unwrap().view;
            wait(&gpu, gpu.read_texels(view, [0, 0], [3, 1])).unwrap().values.concat()
        };
        let mut renderer = FrameRenderer::new(&gpu);
        let palettes: Vec<_> = requests.iter().map(|request| palette(&mut renderer, request)).collect();
        let distance = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(a, b)| (a - b).abs()).sum::<f32>();
        let longest = palettes.windows(2).map(|pair| distance(&pair[0], &pair[1])).fold(0.0, f32::max);
        let way = distance(&palettes[0], &palettes[15]);
        assert!(way > 0.02 && longest < 0.25 * way, "a step of {longest} on a way of {way}");
        assert_eq!(palette(&mut FrameRenderer::new(&gpu), &requests[9]), palettes[9]);
    }
}
