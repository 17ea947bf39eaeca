//! Runs a batch. Reading, painting and writing each have a thread, and hand over one frame at a
//! time, so memory stays flat however long the job is.

use std::path::Path;
use std::sync::mpsc::sync_channel;

use image::DynamicImage;
use painterly_frames::{Error, Request};

use crate::event::Report;
use crate::step::Step;
use crate::{Batch, BlockingRenderer, CheckedBatch, Event, reader, writer};

impl CheckedBatch {
    pub fn run(&self, renderer: &mut BlockingRenderer, report: &(dyn Fn(Event) + Sync)) {
        let (to_painter, from_reader) = sync_channel(0);
        let (to_writer, from_painter) = sync_channel(0);
        std::thread::scope(|scope| {
            scope.spawn(move || reader::read_all(self, &to_painter, report));
            scope.spawn(move || writer::write_all(self, &from_painter, report));
            for (index, step) in from_reader {
                let path = self.batch.inputs[index].path();
                let step = match step {
                    Step::Frame(..) if self.is_abandoned(index) => continue,
                    Step::Frame(number, request) => match self.paint(renderer, &request, path, report) {
                        Ok(image) => Step::Frame(number, image),
                        Err(error) => {
                            self.abandon(index);
                            Step::Fail(error.about(path))
                        }
                    },
                    Step::Start(destination) => Step::Start(destination),
                    Step::Finish => Step::Finish,
                    Step::Fail(error) => Step::Fail(error),
                };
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
        request: &Request,
        path: &Path,
        report: Report,
    ) -> Result<DynamicImage, Error> {
        let Batch { output, pass, .. } = &self.batch;
        self.format.check_size(output, request.shot.size)?;
        let warn = |warning: &str| report(Event::Warning(path.into(), warning.into()));
        renderer.paint_image(request, pass.as_deref(), self.format.depth_for(&request.source), &warn)
    }
}
