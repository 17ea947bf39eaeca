//! Runs a batch. Reading, painting and writing each have a thread, and hand over one frame at a
//! time, so memory stays flat however long the job is.

use std::sync::mpsc::sync_channel;

use painterly_frames::{Error, Format, Request};

use crate::layers::{self, Easel};
use crate::step::{Painted, Step};
use crate::{Batch, BlockingRenderer, CheckedBatch, Event, reader, writer};

/// How far the painting of one input has got.
#[derive(Default)]
struct Progress {
    has_warned_of_tiles: bool,
    /// The latest painting, which may be shown again.
    held: Option<(Request, Painted)>,
}

impl CheckedBatch {
    pub fn run(&self, renderer: &mut BlockingRenderer, report: &(dyn Fn(Event) + Sync)) {
        self.run_watched(renderer, report, &|_| ());
    }

    /// The same, and it tells `watch` what part of the frame in hand is painted.
    pub fn run_watched(&self, renderer: &mut BlockingRenderer, report: &(dyn Fn(Event) + Sync), watch: &dyn Fn(f32)) {
        let (to_painter, from_reader) = sync_channel(0);
        let (to_writer, from_painter) = sync_channel(0);
        std::thread::scope(|scope| {
            scope.spawn(move || reader::read_all(self, &to_painter, report));
            scope.spawn(move || writer::write_all(self, &from_painter, report));
            let mut progress = Progress::default();
            for (index, step) in from_reader {
                let path = self.batch.inputs[index].path();
                let warn = |warning: &str| report(Event::Warning(path.into(), warning.into()));
                let failed = |error: Error| {
                    self.abandon(index);
                    Step::Fail(error.about(path))
                };
                let step = match step {
                    Step::Frame(..) | Step::WarmUp(_) if self.is_abandoned(index) => continue,
                    Step::WarmUp(request) => match renderer.warm_up(&request, self.batch.pass.as_deref(), &warn) {
                        Ok(()) => {
                            report(Event::FrameDone);
                            continue;
                        }
                        Err(error) => failed(error),
                    },
                    Step::Frame(frame, request) => {
                        let painted = self.paint(renderer, request, &mut progress, &warn, watch);
                        painted.map_or_else(failed, |painted| Step::Frame(frame, painted))
                    }
                    Step::Start(destination) => Step::Start(destination),
                    Step::Finish => Step::Finish,
                    Step::Fail(error) => Step::Fail(error),
                };
                if !matches!(step, Step::Frame(..)) {
                    progress = Progress::default();
                }
                if to_writer.send((index, step)).is_err() {
                    break;
                }
            }
            drop(to_writer);
        });
    }

    fn paint(
        &self,
        renderer: &mut BlockingRenderer,
        request: Request,
        progress: &mut Progress,
        warn: &dyn Fn(&str),
        watch: &dyn Fn(f32),
    ) -> Result<Painted, Error> {
        let Batch { output, pass, is_raw, .. } = &self.batch;
        if let Some((_, painted)) = progress.held.as_ref().filter(|(held, _)| *held == request) {
            return Ok(painted.clone());
        }
        progress.held = None;
        self.format.check_size(output, request.shot.size)?;
        self.format.check_memory(request.shot.size, false)?;
        // Any frame can be the first in tiles: sizes vary in a sequence, and a lost device tightens the limits.
        let may_warn = request.shot.film.is_some() && !progress.has_warned_of_tiles;
        if may_warn && renderer.frames.needs_tiles(&request)? && request.graph()?.has_history() {
            progress.has_warned_of_tiles = true;
            warn(
                "its frames are painted in tiles, so marks stay with the screen; use a smaller --size, or no --tile-size",
            );
        }
        let watch = |part| {
            watch(part);
            self.check_wanted()
        };
        let (depth, resolution) = (self.format.depth_for(&request.source), self.batch.resolution_for(&request.source));
        let painted = match pass.as_deref() {
            Some(pass) if *is_raw => Painted::Raw(renderer.paint_raw(&request, pass, warn, &watch)?.into()),
            _ if self.format == Format::Psd => {
                Painted::Layered(layers::psd_of(&request, Easel { renderer, warn, watch: &watch }, resolution)?.into())
            }
            pass => Painted::Picture(renderer.paint_watched(&request, pass, depth, warn, &watch)?.into(), resolution),
        };
        progress.held = Some((request, painted.clone()));
        Ok(painted)
    }
}
