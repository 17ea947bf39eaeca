//! `painterly render`

use std::process::ExitCode;
use std::sync::OnceLock;

use painterly_viewer::{Animation, Batch, Easel, Event, Gpu};

use crate::args::{RenderArgs, or_builtin};
use crate::progress;

pub fn run(args: RenderArgs) -> anyhow::Result<ExitCode> {
    let batch = Batch {
        inputs: if args.files.is_empty() { vec![or_builtin(None)] } else { args.files },
        output: args.output,
        look: args.look.open()?,
        options: args.shot.options()?,
        pass: args.pass,
        animation: Animation { turntable: args.turntable, frames: args.frames, fps: args.fps, range: args.frame_range },
        skip_existing: args.skip_existing,
    }
    .check()?;
    let mut easel = Easel::new(&Gpu::headless()?);
    easel.max_tile_side = easel.max_tile_side.min(args.tile_size.unwrap_or(u32::MAX));

    let bar = progress::bar("{wide_bar} {pos}/{len}, {eta} left {msg}");
    let first_failure = OnceLock::new();
    batch.run(&mut easel, &|event| match event {
        Event::Loading(fraction) => bar.set_message(progress::loading_message(fraction)),
        Event::MoreFrames(count) => bar.inc_length(count),
        Event::FrameDone => {
            bar.set_message("");
            bar.inc(1);
        }
        Event::Warning(path, warning) => bar.suspend(|| progress::warn(&path, &warning)),
        // The file is the result; that its name could not be printed is no reason to stop.
        Event::Wrote(path) => bar.suspend(|| drop(crate::print(&progress::printable(&path.to_string_lossy())))),
        Event::Failed(error) => {
            bar.suspend(|| progress::say(&format!("painterly: {error}")));
            first_failure.get_or_init(|| error);
        }
    });
    Ok(first_failure.get().map_or(ExitCode::SUCCESS, |error| crate::exit_code(Some(error))))
}
