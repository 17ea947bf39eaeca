//! Reads footage for the window, on a thread.

use std::sync::mpsc;

use painterly_export::Footage;
use painterly_frames::FilmFrame;

use crate::state::playback::{ReadFrame, Reel};

impl Reel for Footage {
    fn fps(&self) -> f64 {
        self.fps()
    }

    fn count(&self) -> u32 {
        self.count()
    }

    fn start_of(&self, place: u32) -> f64 {
        self.start_of(place)
    }

    fn place_at(&self, seconds: f64) -> u32 {
        self.place_at(seconds)
    }

    fn clock_at(&self, place: u32) -> f64 {
        self.clock_at(place)
    }

    fn is_video(&self) -> bool {
        self.is_video()
    }

    fn is_sequence(&self) -> bool {
        self.is_sequence()
    }

    fn number_at(&self, place: u32) -> u128 {
        self.number_at(place)
    }

    fn film_frame(&self, place: u32) -> FilmFrame {
        self.film_frame(place, 1)
    }

    fn file_at(&self, place: u32) -> &std::path::Path {
        self.file_at(place)
    }

    fn warning(&self) -> Option<String> {
        self.warning()
    }

    fn serve(&self, asked: mpsc::Receiver<u32>, answer: Box<dyn Fn(ReadFrame) + Send>) {
        let footage = self.clone();
        std::thread::spawn(move || {
            let mut reader = footage.reader();
            asked.into_iter().for_each(|place| answer(reader.read(place)));
        });
    }
}
