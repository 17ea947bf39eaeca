//! `painterly bench`: times whole frames, waiting for each, and then each pass.

use std::collections::HashMap;
use std::time::Instant;

use painterly_assets::Source;
use painterly_core::{Graph, Pass};
use painterly_export::{Animation, Footage, open_gpu, wait};
use painterly_frames::{Error, FilmFrame, FrameRenderer, Gpu, PaintOptions, PassTimes, Request, Setup};
use serde_json::{Value, json};

use crate::args::BenchArgs;
use crate::{info, opening, terminal};

/// In milliseconds.
struct Timings {
    first_frame: f64,
    median_frame: f64,
    fastest_frame: f64,
    /// Empty on a device without timestamps.
    passes: HashMap<String, f64>,
}

struct Report<'a> {
    gpu: &'a Gpu,
    size: [u32; 2],
    frame_count: u32,
    graph: Graph,
    timings: Timings,
}

pub fn run(args: &BenchArgs) -> anyhow::Result<()> {
    let access = args.allow.access();
    let (look, options) = (args.look.open(None, &access)?, args.shot.options()?.for_animation());
    let path = opening::path_or_builtin(args.file.as_ref());
    let (source, _) = opening::staged(&mut Setup::new(path.clone(), options.clone()), &args.shot.changes(), &access)?;
    let footage = Footage::is_video_or_sequence(&path).then(|| Footage::open(&path, None)).transpose()?;
    let (gpu, mut request) = (&open_gpu()?, Request::new(&source, &options.shot_of(&source), &look));
    let size = request.shot.size;
    let mut film = footage.iter().flat_map(|footage| std::iter::repeat_with(|| frames_of(footage)).flatten());
    let mut renderer = FrameRenderer::new(gpu);
    let clip_step = options.seconds(&source).map_or(0.0, |_| Animation::DEFAULT_FPS.recip());
    let timings = measure(args.frames, |is_timed| {
        if let Some(frame) = film.next() {
            (request.source, request.shot.film) = frame.map(|(source, place)| (source, Some(place)))?;
        }
        let (start, mut options) = (Instant::now(), PaintOptions::default());
        (options.is_afresh, options.is_timed) = (true, is_timed);
        // A clip plays, so that its pose and its shadows are part of the time.
        request.shot.time += clip_step;
        let pass_times = wait(gpu, renderer.paint(&request, &options)?.1)?;
        Ok((1e3 * start.elapsed().as_secs_f64(), pass_times))
    })?;
    let report = Report { gpu, size, frame_count: args.frames, graph: request.graph()?, timings };
    terminal::print(&if args.json { format!("{:#}", report.as_json()) } else { report.as_text() })
}

/// `paint` gives the time of one frame, and those of its passes if it is asked to.
fn measure(count: u32, mut paint: impl FnMut(bool) -> Result<(f64, PassTimes), Error>) -> Result<Timings, Error> {
    let (first_frame, _) = paint(false)?;
    let mut frames = (0..count).map(|_| Ok(paint(false)?.0)).collect::<Result<Vec<_>, Error>>()?;
    // Timestamps cost time themselves, so passes are timed in frames of their own.
    let mut passes: HashMap<String, Vec<f64>> = HashMap::new();
    for _ in 0..count.div_ceil(4) {
        for (name, ms) in paint(true)?.1 {
            passes.entry(name).or_default().push(ms);
        }
    }
    let passes = passes.into_iter().map(|(name, mut times)| (name, median(&mut times))).collect();
    let median_frame = median(&mut frames);
    Ok(Timings { first_frame, median_frame, fastest_frame: frames[0], passes })
}

impl Report<'_> {
    /// Those that are drawn in every frame.
    fn passes(&self) -> impl Iterator<Item = Pass<'_>> {
        self.graph.passes().filter(|pass| pass.runs() && !pass.is_cached())
    }

    /// For each pixel of the frame.
    fn reads(&self, pass: Pass) -> f64 {
        f64::from(pass.reads_per_pixel()) * area(pass.size()) / area(self.size)
    }

    fn total_reads(&self) -> f64 {
        self.passes().map(|pass| self.reads(pass)).sum()
    }

    fn as_json(&self) -> Value {
        let passes = self.passes().map(|pass| {
            json!({
                "name": pass.name(),
                "size": pass.size(),
                "format": format!("{:?}", pass.format()),
                "reads_per_pixel": self.reads(pass),
                "ms": self.timings.passes.get(pass.name()),
            })
        });
        json!({
            "gpu": info::of_gpu(self.gpu),
            "size": self.size,
            "frames": self.frame_count,
            "frame_ms": self.timings.median_frame,
            "fastest_frame_ms": self.timings.fastest_frame,
            "first_frame_ms": self.timings.first_frame,
            "texture_bytes": self.graph.texture_bytes(),
            "reads_per_pixel": self.total_reads(),
            "passes": passes.collect::<Vec<_>>(),
        })
    }

    fn as_text(&self) -> String {
        let Timings { first_frame, median_frame, fastest_frame, passes: pass_times } = &self.timings;
        let ([width, height], count, bytes) = (self.size, self.frame_count, self.graph.texture_bytes() as f64);
        let mut lines = vec![
            format!("{width}×{height} on {}", self.gpu.adapter.get_info().name),
            format!(
                "{median_frame:.1} ms a frame (median of {count}; fastest {fastest_frame:.1}, first {first_frame:.0})"
            ),
            format!("{:.1} MB of textures, {:.1} bytes a pixel", bytes / 1e6, bytes / area(self.size)),
            format!("{} passes, {:.0} texture reads a pixel\n", self.passes().count(), self.total_reads()),
            format!("{:32}{:>11}  {:14}{:>7}{:>9}", "pass", "size", "format", "reads", "ms"),
        ];
        lines.extend(self.passes().map(|pass| {
            let (size, format) = (format!("{}×{}", pass.size()[0], pass.size()[1]), format!("{:?}", pass.format()));
            let ms = pass_times.get(pass.name()).map_or("-".into(), |ms| format!("{ms:.2}"));
            format!("{:32}{size:>11}  {format:14}{:7.1}{ms:>9}", pass.name(), self.reads(pass))
        }));
        lines.join("\n")
    }
}

fn area([width, height]: [u32; 2]) -> f64 {
    f64::from(width) * f64::from(height)
}

fn frames_of(footage: &Footage) -> impl Iterator<Item = Result<(Source, FilmFrame), Error>> {
    let mut reader = footage.reader();
    (0..).map_while(move |place| {
        let picture = reader.read(place).transpose()?;
        Some(picture.map(|picture| (Source::Picture(picture), footage.film_frame(place, 1))))
    })
}

/// Sorts `values`, which are at least one.
fn median(values: &mut [f64]) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
