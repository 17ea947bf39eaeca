//! The last thread of a batch: stores each input's frames as numbered pictures, a GIF or a video.

use std::path::PathBuf;
use std::sync::mpsc::Receiver;

use painterly_frames::Error;

use crate::event::Report;
use crate::gif::GifWriter;
use crate::picture::save_for_print;
use crate::step::{Destination, Painted, Step};
use crate::video::VideoWriter;
use crate::{CheckedBatch, Event, Format};

pub(crate) fn write_all(batch: &CheckedBatch, steps: &Receiver<(usize, Step<Painted>)>, report: Report) {
    let mut writer = None;
    for (index, step) in steps {
        let result = match step {
            Step::Start(destination) => {
                writer = Some(Writer::new(destination, batch.format));
                Ok(())
            }
            Step::Frame(number, frame) => writer.as_mut().map_or(Ok(()), |writer| writer.add(number, frame, report)),
            Step::WarmUp(_) => Ok(()),
            Step::Finish => {
                batch.check_wanted().and_then(|()| writer.take().map_or(Ok(()), |writer| writer.finish(report)))
            }
            Step::Fail(error) => Err(error),
        };
        if let Err(error) = result {
            batch.abandon(index);
            writer = None;
            report(Event::Failed(error));
        }
    }
}

enum Movie {
    Gif(GifWriter),
    Video(VideoWriter),
}

struct Writer {
    destination: Destination,
    format: Format,
    /// Opened by the first frame, which gives its size.
    movie: Option<(PathBuf, Movie)>,
    size: Option<[u32; 2]>,
}

impl Writer {
    fn new(destination: Destination, format: Format) -> Self {
        Self { destination, format, movie: None, size: None }
    }

    fn add(&mut self, number: u32, Painted { image, resolution }: Painted, report: Report) -> Result<(), Error> {
        let Destination { name, rate, sound } = &self.destination;
        let path = name.of_frame(number);
        let size = [image.width(), image.height()];
        if self.format.is_movie() && *self.size.get_or_insert(size) != size {
            return Err(Error::file(
                &path,
                format!("frame {number} has another size than those before; give a --size"),
            ));
        }
        if self.format.is_movie() && self.movie.is_none() {
            let movie = match self.format {
                Format::Gif => Movie::Gif(GifWriter::create(&path, size, rate.fps())?),
                _ => Movie::Video(VideoWriter::create(&path, &image, *rate, sound.as_ref())?),
            };
            self.movie = Some((path.clone(), movie));
        }
        match &mut self.movie {
            Some((_, Movie::Gif(gif))) => gif.add(image)?,
            Some((_, Movie::Video(video))) => video.add(&image)?,
            None => {
                save_for_print(&image, &path, resolution)?;
                report(Event::Wrote(path));
            }
        }
        report(Event::FrameDone);
        Ok(())
    }

    fn finish(self, report: Report) -> Result<(), Error> {
        let Some((path, movie)) = self.movie else { return Ok(()) };
        match movie {
            Movie::Gif(gif) => gif.finish()?,
            Movie::Video(video) => video.finish()?,
        }
        report(Event::Wrote(path));
        Ok(())
    }
}
