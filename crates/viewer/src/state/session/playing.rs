//! What moves by itself: a clip, footage, a modulated style, or a scene that spins.

use painterly_assets::Source;

use super::Session;
use crate::state::document::Document;
use crate::state::notices::Topic;
use crate::state::playback::Playback;

impl Session {
    pub fn has_clip(&self) -> bool {
        self.document.as_ref().and_then(Document::clip).is_some_and(|clip| clip.seconds > 0.0)
    }

    /// Whether the picture changes by itself.
    pub fn is_moving(&self) -> bool {
        let follows_clock = self.has_clip() || self.playback().is_some() || self.editor.is_modulated();
        self.is_spinning || (self.editor.is_playing && follows_clock)
    }

    pub fn playback(&self) -> Option<&Playback> {
        self.document.as_ref()?.playback.as_ref()
    }

    pub fn toggle_spin(&mut self) {
        let Some(document) = self.document.as_mut().filter(|document| document.view.is_some()) else { return };
        document.stand_for_turning();
        self.is_spinning = !self.is_spinning;
    }

    /// Moves the clock on, and says whether anything follows it.
    pub fn advance(&mut self, seconds: f32) -> bool {
        const DEGREES_PER_SECOND: f32 = 30.0;
        if self.playback().is_some() {
            return self.advance_footage(seconds.into());
        }
        let view = self.document.as_mut().and_then(|document| document.view.as_mut()).filter(|_| self.is_spinning);
        let is_spinning = view.map(|view| view.spin(DEGREES_PER_SECOND * seconds)).is_some();
        let is_playing = self.editor.is_playing && (self.editor.is_modulated() || self.has_clip());
        if is_playing {
            self.editor.time += f64::from(seconds);
        }
        is_spinning || is_playing
    }

    fn advance_footage(&mut self, seconds: f64) -> bool {
        let Some(Document { source, playback: Some(playback), .. }) = &mut self.document else { return false };
        if self.editor.is_playing {
            let is_taken_up = self.readings.film_frame == Some(playback.film_frame());
            self.editor.time = playback.advanced(self.editor.time, seconds, is_taken_up);
        }
        if let Some(frame) = playback.follow(self.editor.time) {
            match self.notices.report(Topic::Footage, frame) {
                Some(picture) => *source = Source::Picture(picture),
                None => self.editor.is_playing = false,
            }
        }
        self.editor.is_playing
    }
}
