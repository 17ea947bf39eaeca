//! Reads footage for the window, on a thread.

use std::sync::mpsc;

use painterly_export::Footage;
use painterly_frames::FilmFrame;

use crate::state::playback::{ReadFrame, Reel};

/// A video's reader skips up to this many frames, and jumps if there are more.
const LONGEST_SKIP: u32 = 12;

impl Reel for Footage {
    fn fps(&self) -> f64 {
        self.fps()
    }

    fn expected_count(&self) -> u32 {
        self.expected_count()
    }

    fn is_video(&self) -> bool {
        self.is_video()
    }

    fn is_sequence(&self) -> bool {
        self.is_sequence()
    }

    fn number_at(&self, place: u32) -> u32 {
        self.number_at(place)
    }

    fn film_frame(&self, place: u32) -> FilmFrame {
        self.film_frame(place, 1)
    }

    fn warning(&self) -> Option<String> {
        self.warning()
    }

    fn serve(&self, asked: mpsc::Receiver<u32>, answer: Box<dyn Fn(ReadFrame) + Send>) {
        let footage = self.clone();
        std::thread::spawn(move || {
            let mut reader = footage.reader();
            for place in asked {
                if place.checked_sub(reader.next_place()).is_none_or(|skip| skip > LONGEST_SKIP) {
                    reader = footage.reader_from(place);
                }
                answer(reader.read(place));
            }
        });
    }
}
