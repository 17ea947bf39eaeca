//! An export at work. It has a device of its own, so nothing that befalls the window's, such as a resize, disturbs it.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};

use egui::{Rect, vec2};
use painterly_assets::Depth;
use painterly_export::{BlockingRenderer, CheckedBatch, Event, Existing, Sheet, open_gpu};
use painterly_frames::{Error, Fit};

use super::message::{Outcome, Still};
use crate::state::storage::remove_file;

/// The longer side of each picture on a sheet.
const SHEET_CELL_SIDE: u32 = 960;

pub(crate) struct SheetCell {
    pub still: Still,
    pub title: String,
    pub note: String,
}

pub(crate) enum Work {
    /// Those of `earlier_frames` that it does not replace are removed at its end, if it has written anything.
    Batch {
        batch: Box<CheckedBatch>,
        earlier_frames: Vec<PathBuf>,
    },
    /// `part` runs from 0 to 1 across each picture.
    Sheet {
        cells: Vec<SheetCell>,
        part: Rect,
        path: PathBuf,
        existing: Existing,
    },
    Copy(Box<Still>),
}

pub(crate) struct ExportJob {
    work: Work,
    is_cancelled: AtomicBool,
}

impl ExportJob {
    pub fn new(work: Work) -> Self {
        Self { work, is_cancelled: AtomicBool::new(false) }
    }

    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
        if let Work::Batch { batch, .. } = &self.work {
            batch.cancel();
        }
    }

    /// It tells `progress` what part is done.
    pub fn run(&self, progress: &(dyn Fn(f32) + Sync)) -> Result<Outcome, Error> {
        let renderer = &mut BlockingRenderer::new(&open_gpu()?);
        let outcome = match &self.work {
            Work::Batch { batch, earlier_frames } => run_batch(batch, earlier_frames, renderer, progress),
            Work::Sheet { cells, part, path, existing } => self
                .sheet(cells, *part, renderer, progress)
                .and_then(|sheet| sheet.save(path, *existing))
                .map(Outcome::saved),
            Work::Copy(still) => self.paint(still, renderer, progress).map(Outcome::copied),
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

    fn sheet(
        &self,
        cells: &[SheetCell],
        part: Rect,
        renderer: &mut BlockingRenderer,
        progress: &dyn Fn(f32),
    ) -> Result<Sheet, Error> {
        let [width, height] = cells.first().map_or([1; 2], |cell| cell.still.request.shot.size);
        let in_pixels = |part: egui::Vec2| <[f32; 2]>::from(part * vec2(width as f32, height as f32));
        let [left, top] = in_pixels(part.min.to_vec2()).map(|start| start as u32);
        let cut @ [cut_width, cut_height] = in_pixels(part.size()).map(|side| (side.round() as u32).max(1));
        let mut sheet = Sheet::with_sentences(cells.len(), Fit::inside([SHEET_CELL_SIDE; 2]).scaled(cut), u32::MAX)?;
        for (index, cell) in cells.iter().enumerate() {
            let image =
                self.paint(&cell.still, renderer, &|part| progress((index as f32 + part) / cells.len() as f32))?;
            sheet.put(index, &image.crop_imm(left, top, cut_width, cut_height), &cell.title, &cell.note)?;
        }
        Ok(sheet)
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
