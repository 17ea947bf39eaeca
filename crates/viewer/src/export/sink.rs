//! Where one input's frames go: numbered pictures, a GIF or a video.

use std::path::PathBuf;

use image::DynamicImage;

use super::batch::Report;
use super::gif::GifWriter;
use super::names::OutputName;
use super::video::{Rate, Sound, VideoWriter};
use super::{Event, Format, save_picture};
use crate::Error;

pub(super) struct Destination {
    pub name: OutputName,
    pub rate: Rate,
    pub sound: Option<Sound>,
}

enum Movie {
    Gif(GifWriter),
    Video(VideoWriter),
}

pub(super) struct Sink {
    destination: Destination,
    format: Format,
    /// Opened by the first frame, which gives its size.
    movie: Option<(PathBuf, Movie)>,
}

impl Sink {
    pub fn new(destination: Destination, format: Format) -> Self {
        Self { destination, format, movie: None }
    }

    pub fn add(&mut self, number: u32, image: DynamicImage, report: Report) -> Result<(), Error> {
        let Destination { name, rate, sound } = &self.destination;
        let path = name.of_frame(number);
        if self.format.is_movie() && self.movie.is_none() {
            let movie = match self.format {
                Format::Gif => Movie::Gif(GifWriter::create(&path, [image.width(), image.height()], rate.fps())?),
                _ => Movie::Video(VideoWriter::create(&path, &image, *rate, sound.as_ref())?),
            };
            self.movie = Some((path.clone(), movie));
        }
        match &mut self.movie {
            Some((_, Movie::Gif(gif))) => gif.add(image)?,
            Some((_, Movie::Video(video))) => video.add(&image)?,
            None => {
                save_picture(&image, &path)?;
                report(Event::Wrote(path));
            }
        }
        report(Event::FrameDone);
        Ok(())
    }

    pub fn finish(self, report: Report) -> Result<(), Error> {
        let Some((path, movie)) = self.movie else { return Ok(()) };
        match movie {
            Movie::Gif(gif) => gif.finish()?,
            Movie::Video(video) => video.finish()?,
        }
        report(Event::Wrote(path));
        Ok(())
    }
}
