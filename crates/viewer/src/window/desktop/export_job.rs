//! An export at work. It has a device of its own, so nothing that befalls the window's, such as a resize, disturbs it.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};

use painterly_assets::{Depth, Picture};
use painterly_export::{BlockingRenderer, CheckedBatch, Event, Existing, open_gpu, save_marked_picture};
use painterly_frames::Error;

use super::disk::remove_file;
use crate::state::tasks::{Outcome, SheetOrder, Still};

pub(super) enum Work {
    /// Those of `earlier_frames` that it does not replace are removed at its end, if it has written anything.
    Batch {
        batch: Box<CheckedBatch>,
        earlier_frames: Vec<PathBuf>,
    },
    Sheet {
        order: SheetOrder,
        path: PathBuf,
        existing: Existing,
    },
    /// For the clipboard. Its output is a file in this folder.
    Copy(Box<CheckedBatch>, tempfile::TempDir),
}

pub(super) struct ExportJob {
    work: Work,
    is_cancelled: AtomicBool,
}

impl ExportJob {
    pub fn new(work: Work) -> Self {
        Self { work, is_cancelled: AtomicBool::new(false) }
    }

    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
        if let Work::Batch { batch, .. } | Work::Copy(batch, _) = &self.work {
            batch.cancel();
        }
    }

    /// It tells `progress` what part is done.
    pub fn run(&self, progress: &(dyn Fn(f32) + Sync)) -> Result<Outcome, Error> {
        let renderer = &mut BlockingRenderer::new(&open_gpu()?);
        let outcome = match &self.work {
            Work::Batch { batch, earlier_frames } => run_batch(batch, earlier_frames, renderer, progress),
            Work::Sheet { order, path, existing } => {
                let share = (order.cells.len() as f32).recip();
                let paint =
                    async |still: &Still, done: f32| self.paint(still, renderer, &|part| progress(done + share * part));
                let sheet = pollster::block_on(order.paint(paint));
                sheet.and_then(|sheet| save_marked_picture(&sheet, path, *existing)).map(Outcome::saved)
            }
            Work::Copy(batch, _folder) => run_batch(batch, &[], renderer, progress).and_then(|outcome| match outcome {
                Outcome::Saved { first_file, count: 1.., .. } => {
                    let pixels = Picture::open(&first_file)?.image().to_rgba8();
                    let size = [pixels.width(), pixels.height()].map(|side| side as usize);
                    Ok(Outcome::Copied(egui::ColorImage::from_rgba_unmultiplied(size, &pixels)))
                }
                _ => Ok(Outcome::Stopped),
            }),
        };
        outcome
            .or_else(|error| if self.is_cancelled.load(Ordering::Relaxed) { Ok(Outcome::Stopped) } else { Err(error) })
    }

    fn paint(
        &self,
        still: &Still,
        renderer: &mut BlockingRenderer,
        progress: &dyn Fn(f32),
    ) -> Result<image::DynamicImage, Error> {
        let watch = |part| {
            progress(part);
            if self.is_cancelled.load(Ordering::Relaxed) { Err(Error::Failed("it was stopped".into())) } else { Ok(()) }
        };
        renderer.paint_watched(&still.request, still.pass.as_deref(), Depth::Eight, &|_| (), &watch)
    }
}

fn run_batch(
    batch: &CheckedBatch,
    earlier_frames: &[PathBuf],
    renderer: &mut BlockingRenderer,
    progress: &(dyn Fn(f32) + Sync),
) -> Result<Outcome, Error> {
    let [done, frames] = [0; 2].map(AtomicU64::new);
    let (failure, first_warning, written) = (OnceLock::new(), OnceLock::new(), Mutex::new(Vec::new()));
    let tell = |part_of_frame: f32| {
        progress((done.load(Ordering::Relaxed) as f32 + part_of_frame) / frames.load(Ordering::Relaxed).max(1) as f32);
    };
    let report = |event| match event {
        Event::MoreFrames(count) => _ = frames.fetch_add(count, Ordering::Relaxed),
        Event::FrameDone => {
            done.fetch_add(1, Ordering::Relaxed);
            tell(0.0);
        }
        Event::Wrote(path) => written.lock().unwrap_or_else(PoisonError::into_inner).push(path),
        Event::Failed(error) => _ = failure.get_or_init(|| error),
        Event::Warning(_, warning) => _ = first_warning.get_or_init(|| warning),
        Event::Loading(_) => {}
    };
    batch.run_watched(renderer, &report, &tell);
    let written = written.into_inner().unwrap_or_else(PoisonError::into_inner);
    let fresh: HashSet<_> = written.iter().filter_map(|path| path.canonicalize().ok()).collect();
    let is_left_over = |path: &&PathBuf| path.canonicalize().is_ok_and(|path| !fresh.contains(&path));
    // Also after a stop, or new frames would run on into old ones.
    let mut left_over = earlier_frames.iter().filter(|path| !written.is_empty() && is_left_over(path));
    failure.into_inner().map_or(Ok(()), Err).and(left_over.try_for_each(|path| remove_file(path)))?;
    let first_file = written.first().cloned().unwrap_or_default();
    Ok(Outcome::Saved { first_file, count: written.len() as u64, warning: first_warning.into_inner() })
}
