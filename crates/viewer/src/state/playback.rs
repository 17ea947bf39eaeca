//! Plays footage. A thread of its own reads the frames that the clock asks for.
//!
//! Marks travel from each frame to the next, so none is dropped: on a slow device the clock waits.

use std::sync::{Arc, mpsc};

use painterly_assets::Picture;
use painterly_frames::{Error, FilmFrame};

/// `None` past the end.
pub(crate) type ReadFrame = Result<Option<Arc<Picture>>, Error>;

/// Footage, as the viewer sees it. A frame's place counts from 0, and its number is the one that users know it by.
pub(crate) trait Reel: Send {
    fn fps(&self) -> f64;
    fn count(&self) -> u32;
    /// In seconds. A place past the last gives the end.
    fn start_of(&self, place: u32) -> f64;
    fn place_at(&self, seconds: f64) -> u32;
    /// The moment at which modulation is read.
    fn clock_at(&self, place: u32) -> f64;
    fn is_video(&self) -> bool;
    fn is_sequence(&self) -> bool;
    fn number_at(&self, place: u32) -> u128;
    fn film_frame(&self, place: u32) -> FilmFrame;
    fn file_at(&self, place: u32) -> &std::path::Path;
    fn warning(&self) -> Option<String>;
    /// Reads the frame at each place that is asked for, until nobody can ask any more. It returns at once.
    fn serve(&self, asked: mpsc::Receiver<u32>, answer: Box<dyn Fn(ReadFrame) + Send>);
}

pub(crate) struct Playback {
    pub footage: Box<dyn Reel>,
    /// The place of the frame on show, and how many there are, as far as is known.
    pub shown: u32,
    pub count: u32,
    /// The place that is being read.
    asked: Option<u32>,
    /// One that could not be read. It is not asked for again until another has been.
    failed: Option<u32>,
    questions: mpsc::Sender<u32>,
    answers: mpsc::Receiver<ReadFrame>,
}

impl Playback {
    /// With the first frame on show.
    pub fn new(footage: Box<dyn Reel>, context: &egui::Context) -> Self {
        let ((questions, asked), (answer, answers)) = (mpsc::channel::<u32>(), mpsc::channel());
        let context = context.clone();
        footage.serve(asked, Box::new(move |frame| answer.send(frame).iter().for_each(|()| context.request_repaint())));
        Self { count: footage.count(), footage, shown: 0, asked: None, failed: None, questions, answers }
    }

    pub fn film_frame(&self) -> FilmFrame {
        self.footage.film_frame(self.shown)
    }

    /// The middle of a frame's time.
    pub fn time_of(&self, place: u32) -> f64 {
        0.5 * (self.footage.start_of(place) + self.footage.start_of(place + 1))
    }

    pub fn seconds(&self) -> f64 {
        self.footage.start_of(self.count)
    }

    pub fn place_at(&self, time: f64) -> u32 {
        self.footage.place_at(time).min(self.count - 1)
    }

    /// The clock, some seconds on. It reaches the next frame only once the painter has taken this one up.
    pub fn advanced(&mut self, time: f64, seconds: f64, is_taken_up: bool) -> f64 {
        const JUST_BEFORE: f64 = 1e-5;
        // A frame that cannot be read stops the clock once, and is then passed over.
        let reached = self.failed.filter(|place| (self.shown..self.count).contains(place)).unwrap_or(self.shown);
        if time + seconds >= self.seconds() && reached + 1 >= self.count && is_taken_up {
            return 0.0;
        }
        let latest = self.footage.start_of(reached + 1 + u32::from(is_taken_up)) - JUST_BEFORE;
        (time + seconds).min(latest.max(time))
    }

    /// Asks for the frame at `time`, and gives whichever has arrived.
    pub fn follow(&mut self, time: f64) -> Option<Result<Arc<Picture>, Error>> {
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

/// The clock that clips, footage, camera moves and modulation follow.
pub(crate) struct Transport {
    /// In seconds.
    pub time: f64,
    pub is_playing: bool,
    pub is_spinning: bool,
}

impl Transport {
    /// It plays from the start, unless a moment is given.
    pub fn at(time: Option<f64>) -> Self {
        Self { time: time.unwrap_or(0.0), is_playing: time.is_none(), is_spinning: false }
    }
}
