//! The last thread of a batch: stores each input's frames as numbered pictures, or as one movie.

use std::sync::mpsc::Receiver;

use painterly_frames::{Error, Format};

use crate::animation::TimedFrame;
use crate::event::Report;
use crate::movie::{Movie, MovieSettings};
use crate::output::Output;
use crate::step::{Destination, Painted, Step};
use crate::{CheckedBatch, Event};

pub(crate) fn write_all(checked: &CheckedBatch, steps: &Receiver<(usize, Step<Painted>)>, report: Report) {
    let mut writer = None;
    for (index, step) in steps {
        let result = match step {
            Step::Start(destination) => {
                let Destination { name, movie: settings } = *destination;
                let output = Output { name, format: checked.format, existing: checked.batch.existing };
                writer = Some(Writer { output, settings, open: None });
                Ok(())
            }
            Step::Frame(frame, painted) => writer.as_mut().map_or(Ok(()), |writer| writer.add(frame, painted, report)),
            Step::WarmUp(_) => Ok(()),
            Step::Finish => {
                checked.check_wanted().and_then(|()| writer.take().map_or(Ok(()), |writer| writer.finish(report)))
            }
            Step::Fail(error) => Err(error),
        };
        if let Err(error) = result {
            checked.abandon(index);
            writer = None;
            report(Event::Failed(error));
        }
    }
}

struct Writer {
    output: Output,
    settings: Option<MovieSettings>,
    open: Option<OpenMovie>,
}

/// It is opened by its first frame, which gives its name and its size.
struct OpenMovie {
    movie: Movie,
    first: TimedFrame,
    size: [u32; 2],
}

impl Writer {
    fn add(&mut self, frame: TimedFrame, painted: Painted, report: Report) -> Result<(), Error> {
        let (image, resolution) = match painted {
            Painted::Picture(image, resolution) => (image, resolution),
            Painted::Raw(raw) => {
                report(Event::Wrote(self.output.save_raw(&raw, frame.number)?));
                report(Event::FrameDone);
                return Ok(());
            }
            Painted::Layered(bytes) => {
                report(Event::Wrote(self.output.save_bytes(&bytes, frame.number)?));
                report(Event::FrameDone);
                return Ok(());
            }
        };
        let (path, size) = (self.output.name.of_frame(frame.number), [image.width(), image.height()]);
        self.output.format.check_memory(size, true).map_err(|error| error.about(&path))?;
        let Some(settings) = &self.settings else {
            report(Event::Wrote(self.output.save_picture(&image, frame.number, resolution)?));
            report(Event::FrameDone);
            return Ok(());
        };
        let open = match &mut self.open {
            Some(open) => open,
            none => none.insert(OpenMovie {
                movie: Movie::create(&path, &image, resolution, settings)?,
                first: frame.clone(),
                size,
            }),
        };
        if open.size != size && self.output.format != Format::Tiff {
            let problem = format!("frame {} has another size than those before; give a --size", frame.number);
            return Err(Error::file(&path, problem));
        }
        let start = open.first.time.start;
        open.movie.add(image, frame.time.start - start..frame.time.end - start)?;
        report(Event::FrameDone);
        Ok(())
    }

    fn finish(mut self, report: Report) -> Result<(), Error> {
        if let Some(OpenMovie { movie, first, .. }) = self.open {
            report(Event::Wrote(self.output.put(movie.finish()?, first.number)?));
        }
        Ok(())
    }
}
