//! What the reading of every kind of input shares: which frames are wanted, and how they are handed on.

use std::path::Path;
use std::sync::mpsc::SyncSender;

use painterly_assets::Source;
use painterly_frames::{Error, Request};

use crate::event::Report;
use crate::names::{self, OutputName};
use crate::step::Step;
use crate::{CheckedBatch, Event};

pub(super) struct Reader<'a> {
    pub checked: &'a CheckedBatch,
    pub sender: &'a SyncSender<(usize, Step<Request>)>,
    pub report: Report<'a>,
    pub index: usize,
    pub input: &'a Path,
    pub name: OutputName,
    /// Of the first frame in this run, after which a movie is named.
    pub first_number: u32,
}

impl Reader<'_> {
    pub fn send(&self, step: Step<Request>) {
        // The painter is gone only if it panicked, which the scope passes on.
        self.sender.send((self.index, step)).ok();
    }

    pub fn warn(&self, warning: impl Into<String>) {
        (self.report)(Event::Warning(self.input.into(), warning.into()));
    }

    pub fn is_abandoned(&self) -> bool {
        self.checked.is_abandoned(self.index)
    }

    pub fn is_done(&self, number: u32) -> bool {
        let path = self.name.of_frame(if self.checked.format.is_movie() { self.first_number } else { number });
        self.checked.batch.skip_existing && path.is_file()
    }

    /// Reports a frame as done if it is, and says whether it was.
    pub fn skip_if_done(&self, number: u32) -> bool {
        let is_done = self.is_done(number);
        if is_done {
            (self.report)(Event::FrameDone);
        }
        is_done
    }

    pub fn send_frame(&self, number: u32, request: Request) -> Result<(), Error> {
        let output = self.name.of_frame(number);
        let resolved = names::resolved(&output);
        let is_among = |source: &Source| source.companions().iter().any(|path| names::resolved(path) == resolved);
        if (output.exists() && is_among(&request.source)) || self.checked.protected.contains(&resolved) {
            return Err(names::replaces_input(&output));
        }
        self.send(Step::Frame(number, request));
        Ok(())
    }
}
