//! `painterly render`: runs a batch, and shows its progress.

use std::process::ExitCode;
use std::sync::OnceLock;

use painterly_export::{Animation, Batch, BlockingRenderer, Event, Existing, Input, open_gpu};

use crate::args::RenderArgs;
use crate::{opening, terminal};

pub fn run(args: RenderArgs) -> anyhow::Result<ExitCode> {
    let files = if args.files.is_empty() { vec![opening::path_or_builtin(None)] } else { args.files };
    let inputs = files.into_iter().map(Input::unread).collect();
    let access = args.allow.access();
    let mut batch = Batch::new(inputs, args.output, args.look.open(&access)?, args.shot.options()?);
    batch.animation =
        Animation { turntable: args.turntable, frames: args.frames, fps: args.fps, range: args.frame_range };
    (batch.pass, batch.is_raw, batch.access) = (args.pass, args.raw, access);
    batch.existing = if args.skip_existing { Existing::Skip } else { args.overwrite.existing() };
    (batch.hold, batch.fixes_marks, batch.dpi) = (args.hold, args.fixed_marks, args.dpi);
    let batch = batch.check()?;
    let mut renderer = BlockingRenderer::new(&open_gpu()?);
    renderer.frames.limits.tile_side = args.tile_size.unwrap_or(u32::MAX);

    let bar = terminal::bar("{wide_bar} {pos}/{len}, {eta} left {msg}");
    let first_failure = OnceLock::new();
    batch.run(&mut renderer, &|event| match event {
        Event::Loading(fraction) => bar.set_message(terminal::loading_message(fraction)),
        Event::MoreFrames(count) => bar.inc_length(count),
        Event::FrameDone => {
            bar.set_message("");
            bar.inc(1);
        }
        Event::Warning(path, warning) => bar.suspend(|| terminal::warn(&path, &warning)),
        // The file is the result; that its name could not be printed is no reason to stop.
        Event::Wrote(path) => bar.suspend(|| drop(terminal::print(&terminal::printable(&path.to_string_lossy())))),
        Event::Failed(error) => {
            bar.suspend(|| terminal::say(&format!("painterly: {error}")));
            first_failure.get_or_init(|| error);
        }
    });
    Ok(first_failure.get().map_or(ExitCode::SUCCESS, |error| terminal::exit_code(Some(error))))
}
