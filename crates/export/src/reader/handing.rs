//! What the reading of every kind of input shares: which frames are wanted, and how they are handed on.

use std::sync::mpsc::SyncSender;

use painterly_frames::{Error, Request};

use crate::animation::FrameNumber;
use crate::event::Report;
use crate::movie::MovieSettings;
use crate::names::OutputName;
use crate::step::{Destination, Step};
use crate::{CheckedBatch, Event, Input};

pub(super) struct Reader<'a> {
    pub checked: &'a CheckedBatch,
    pub sender: &'a SyncSender<(usize, Step<Request>)>,
    pub report: Report<'a>,
    pub index: usize,
    pub input: &'a Input,
    pub name: OutputName,
}

impl Reader<'_> {
    pub fn send(&self, step: Step<Request>) {
        // The painter is gone only if it panicked, which the scope passes on.
        self.sender.send((self.index, step)).ok();
    }

    pub fn warn(&self, warning: impl Into<String>) {
        (self.report)(Event::Warning(self.input.path().into(), warning.into()));
    }

    pub fn is_abandoned(&self) -> bool {
        self.checked.is_abandoned(self.index)
    }

    pub fn gives_movie(&self) -> bool {
        self.input.gives_movie(self.checked.format)
    }

    /// Whether the file that is named after this frame is to be left as it is. A movie is named after its first.
    pub fn is_done(&self, number: FrameNumber) -> bool {
        self.checked.batch.existing.skips(&self.name.of_frame(number))
    }

    /// Reports a numbered picture as done if it is, and says whether it was.
    pub fn skip_if_done(&self, number: FrameNumber) -> bool {
        let is_done = !self.gives_movie() && self.is_done(number);
        if is_done {
            (self.report)(Event::FrameDone);
        }
        is_done
    }

    pub fn start(&self, movie: impl FnOnce() -> MovieSettings) {
        let movie = self.gives_movie().then(movie);
        self.send(Step::Start(Destination { name: self.name.clone(), movie }.into()));
    }

    /// What has been painted of a file that is cut short is kept, and the job still fails.
    pub fn finish(&self, is_cut_short: bool) -> Result<(), Error> {
        self.send(Step::Finish);
        if is_cut_short && !self.is_abandoned() { Err(Error::cut_short(self.input.path())) } else { Ok(()) }
    }
}
