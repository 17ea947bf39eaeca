//! Plays footage. A thread of its own reads the frames that the clock asks for.
//!
//! Marks travel from each frame to the next, so none is dropped: on a slow device the clock waits.

use std::sync::mpsc;

use painterly_assets::Picture;
use painterly_export::Footage;
use painterly_frames::{Error, FilmFrame};

/// A video's reader skips up to this many frames, and jumps if there are more.
const LONGEST_SKIP: u32 = 12;

pub(crate) struct Playback {
    pub footage: Footage,
    /// The place of the frame on show, and how many there are, as far as is known.
    pub shown: u32,
    pub count: u32,
    /// The place that is being read.
    asked: Option<u32>,
    /// One that could not be read. It is not asked for again until another has been.
    failed: Option<u32>,
    questions: mpsc::Sender<u32>,
    answers: mpsc::Receiver<Result<Option<Picture>, Error>>,
}

impl Playback {
    /// With the first frame on show.
    pub fn new(footage: Footage, context: &egui::Context) -> Self {
        let ((questions, asked), (answer, answers)) = (mpsc::channel::<u32>(), mpsc::channel());
        let (context, own) = (context.clone(), footage.clone());
        std::thread::spawn(move || {
            let mut reader = own.reader();
            for place in asked {
                if place.checked_sub(reader.next_place()).is_none_or(|skip| skip > LONGEST_SKIP) {
                    reader = own.reader_from(place);
                }
                answer.send(reader.read(place)).ok();
                context.request_repaint();
            }
        });
        Self {
            count: footage.expected_count().max(1),
            footage,
            shown: 0,
            asked: None,
            failed: None,
            questions,
            answers,
        }
    }

    pub fn film_frame(&self) -> FilmFrame {
        self.footage.film_frame(self.shown, 1)
    }

    /// The middle of a frame's time.
    pub fn time_of(&self, place: u32) -> f64 {
        (f64::from(place) + 0.5) / self.footage.fps()
    }

    pub fn place_at(&self, time: f64) -> u32 {
        ((time * self.footage.fps()) as u32).min(self.count - 1)
    }

    /// The clock, some seconds on. It reaches the next frame only once the painter has taken this one up.
    pub fn advanced(&mut self, time: f64, seconds: f64, is_taken_up: bool) -> f64 {
        // A video that does not say how long it is shows that by ending.
        if self.footage.expected_count() == 0 && self.failed.is_none() {
            self.count = self.count.max(self.shown + 2);
        }
        let latest = (f64::from(self.shown) + if is_taken_up { 1.999 } else { 0.999 }) / self.footage.fps();
        let time = (time + seconds).min(latest.max(time));
        if time * self.footage.fps() >= f64::from(self.count) && self.shown + 1 >= self.count { 0.0 } else { time }
    }

    /// Asks for the frame at `time`, and gives whichever has arrived.
    pub fn follow(&mut self, time: f64) -> Option<Result<Picture, Error>> {
        let arrived = self.answers.try_recv().ok().and_then(|answer| {
            let place = self.asked.take()?;
            self.failed = Some(place).filter(|_| !matches!(answer, Ok(Some(_))));
            match answer {
                Ok(Some(_)) => self.shown = place,
                Ok(None) => self.count = place.max(1),
                Err(_) => {}
            }
            answer.transpose()
        });
        let wanted = self.place_at(time);
        if self.asked.is_none() && wanted != self.shown && self.failed != Some(wanted) {
            self.asked = self.questions.send(wanted).ok().map(|()| wanted);
        }
        arrived
    }
}
