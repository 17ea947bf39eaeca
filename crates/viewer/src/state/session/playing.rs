//! What moves by itself: a clip, footage, a camera with keys, a modulated style, or a scene that spins.

use painterly_assets::Source;

use super::Session;
use crate::state::document::Document;
use crate::state::notices::Topic;
use crate::state::playback::{Playback, Transport};

impl Session {
    pub fn has_clip(&self) -> bool {
        self.document.as_ref().and_then(Document::clip).is_some_and(|clip| clip.seconds > 0.0)
    }

    pub fn has_camera_move(&self) -> bool {
        self.document.as_ref().is_some_and(|document| document.keys().span().is_some())
    }

    /// Whether the picture changes by itself.
    pub fn is_moving(&self) -> bool {
        let follows_clock =
            self.has_clip() || self.has_camera_move() || self.playback().is_some() || self.editor.is_modulated();
        self.transport.is_spinning || (self.transport.is_playing && follows_clock)
    }

    /// Pauses a scene at a moment, which is then a part of its setup.
    pub fn go_to(&mut self, time: f64) {
        self.transport = Transport::at(Some(time));
        if let Some(document) = &mut self.document {
            document.setup.options.time = Some(time);
            document.follow_keys(time);
        }
    }

    /// The camera's keys take it back from wherever it was steered to.
    pub fn toggle_play(&mut self) {
        self.transport.is_playing ^= true;
        let Some(document) = self.document.as_mut().filter(|_| self.transport.is_playing) else { return };
        if let Some(span) = document.keys().span() {
            document.follow_keys(*span.start());
            self.transport.time = if self.transport.time < *span.end() { self.transport.time } else { 0.0 };
        } else if document.setup.options.once && document.clip().is_some_and(|clip| self.transport.time >= clip.seconds)
        {
            self.transport.time = 0.0;
        }
    }

    pub fn playback(&self) -> Option<&Playback> {
        self.document.as_ref()?.playback.as_ref()
    }

    pub fn toggle_spin(&mut self) {
        let Some(document) = self.document.as_mut().filter(|document| document.view.is_some()) else { return };
        document.stand_for_turning();
        self.transport.is_spinning = !self.transport.is_spinning;
    }

    /// Moves the clock on, and says whether anything follows it.
    pub fn advance(&mut self, seconds: f32) -> bool {
        const DEGREES_PER_SECOND: f32 = 30.0;
        if self.playback().is_some() {
            return self.advance_footage(seconds.into());
        }
        let is_moving = self.is_moving();
        let (Some(document), transport, true) = (&mut self.document, &mut self.transport, is_moving) else {
            return false;
        };
        if transport.is_spinning {
            document.spin(DEGREES_PER_SECOND * seconds);
        }
        if transport.is_playing {
            transport.time += f64::from(seconds);
            let once = document.clip().filter(|_| document.setup.options.once && !self.editor.is_modulated());
            match (document.keys().span(), once) {
                (Some(span), _) => transport.time %= span.end(),
                (None, Some(clip)) if transport.time >= clip.seconds => *transport = Transport::at(Some(clip.seconds)),
                _ => {}
            }
        }
        true
    }

    fn advance_footage(&mut self, seconds: f64) -> bool {
        let Some(Document { source, playback: Some(playback), .. }) = &mut self.document else { return false };
        if self.transport.is_playing {
            let is_taken_up = self.readings.film_frame == Some(playback.film_frame());
            self.transport.time = playback.advanced(self.transport.time, seconds, is_taken_up);
        }
        if let Some(frame) = playback.follow(self.transport.time) {
            match self.notices.report(Topic::Footage, frame) {
                Some(picture) => *source = Source::Picture(picture),
                None => self.transport.is_playing = false,
            }
        }
        self.transport.is_playing
    }
}
