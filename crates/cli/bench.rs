//! `painterly bench`: times whole frames, waiting for each, and then each pass.

use std::collections::HashMap;
use std::time::Instant;

use painterly_assets::Source;
use painterly_core::Pass;
use painterly_export::{Animation, Footage, open_gpu, wait};
use painterly_frames::{Error, FilmFrame, FrameRenderer, PaintOptions, Request};
use serde_json::json;

use crate::args::{BenchArgs, or_builtin};
use crate::{info, terminal};

pub fn run(args: &BenchArgs) -> anyhow::Result<()> {
    let (look, options) = (args.look.open()?, args.shot.options()?);
    let path = or_builtin(args.file.as_ref());
    let source = terminal::open(&path)?;
    let footage = Footage::is_named_by(&path).then(|| Footage::open(&path, None)).transpose()?;
    let mut film = footage.iter().flat_map(|footage| std::iter::repeat_with(|| frames_of(footage)).flatten());
    options.check(&source)?;
    let shot = options.shot_of(&source);
    let (gpu, mut request) = (open_gpu()?, Request::new(&source, &shot, &look));
    let mut renderer = FrameRenderer::new(&gpu);
    let clip_step = options.clip_seconds(&source).map_or(0.0, |_| Animation::DEFAULT_FPS.recip());
    let mut paint = |is_timed| {
        if let Some(frame) = film.next() {
            (request.source, request.shot.film) = frame.map(|(source, place)| (source, Some(place)))?;
        }
        let (start, mut options) = (Instant::now(), PaintOptions::default());
        (options.is_afresh, options.is_timed) = (true, is_timed);
        // A clip plays, so that its pose and its shadows are part of the time.
        request.shot.time += clip_step;
        let pass_times = wait(&gpu, renderer.paint(&request, &options)?.1)?;
        anyhow::Ok((1e3 * start.elapsed().as_secs_f64(), pass_times))
    };
    let (first_frame_ms, _) = paint(false)?;
    let mut frames = (0..args.frames).map(|_| Ok(paint(false)?.0)).collect::<anyhow::Result<Vec<_>>>()?;

    // Timestamps cost time themselves, so passes are timed in frames of their own.
    let mut pass_times: HashMap<String, Vec<f64>> = HashMap::new();
    for _ in 0..args.frames.div_ceil(4) {
        for (name, ms) in paint(true)?.1 {
            pass_times.entry(name).or_default().push(ms);
        }
    }

    let graph = request.graph()?;
    let area = |[width, height]: [u32; 2]| f64::from(width) * f64::from(height);
    let reads = |pass: &Pass| f64::from(pass.reads_per_pixel()) * area(pass.size()) / area(shot.size);
    let steady: Vec<&Pass> = graph.passes().filter(|pass| pass.runs() && !pass.is_cached()).collect();
    let times: Vec<_> = steady.iter().map(|pass| pass_times.get_mut(pass.name()).map(|times| median(times))).collect();
    let (median_ms, total_reads) = (median(&mut frames), steady.iter().map(|pass| reads(pass)).sum::<f64>());
    let ([width, height], bytes) = (shot.size, graph.texture_bytes());

    if args.json {
        let passes = steady.iter().zip(&times).map(|(pass, ms)| {
            let format = format!("{:?}", pass.format());
            json!({ "name": pass.name(), "size": pass.size(), "format": format, "reads_per_pixel": reads(pass), "ms": ms })
        });
        return terminal::print(&serde_json::to_string_pretty(&json!({
            "gpu": info::of_gpu(&gpu),
            "size": shot.size,
            "frames": args.frames,
            "frame_ms": median_ms,
            "fastest_frame_ms": frames[0],
            "first_frame_ms": first_frame_ms,
            "texture_bytes": bytes,
            "reads_per_pixel": total_reads,
            "passes": passes.collect::<Vec<_>>(),
        }))?);
    }
    let mut lines = vec![
        format!("{width}×{height} on {}", gpu.adapter.get_info().name),
        format!(
            "{median_ms:.1} ms a frame (median of {}; fastest {:.1}, first {first_frame_ms:.0})",
            args.frames, frames[0]
        ),
        format!("{:.1} MB of textures, {:.1} bytes a pixel", bytes as f64 / 1e6, bytes as f64 / area(shot.size)),
        format!("{} passes, {total_reads:.0} texture reads a pixel\n", steady.len()),
        format!("{:32}{:>11}  {:14}{:>7}{:>9}", "pass", "size", "format", "reads", "ms"),
    ];
    lines.extend(steady.iter().zip(times).map(|(pass, ms)| {
        let (size, format) = (format!("{}×{}", pass.size()[0], pass.size()[1]), format!("{:?}", pass.format()));
        let ms = ms.map_or("-".into(), |ms| format!("{ms:.2}"));
        format!("{:32}{size:>11}  {format:14}{:7.1}{ms:>9}", pass.name(), reads(pass))
    }));
    terminal::print(&lines.join("\n"))
}

fn frames_of(footage: &Footage) -> impl Iterator<Item = Result<(Source, FilmFrame), Error>> {
    let mut reader = footage.reader();
    (0..).map_while(move |place| {
        let picture = reader.read(place).transpose()?;
        Some(picture.map(|picture| (Source::Picture(picture.into()), footage.film_frame(place, 1))))
    })
}

/// Sorts `values`, which are at least one.
fn median(values: &mut [f64]) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
