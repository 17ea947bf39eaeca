//! When the record of work is written, and which earlier one is offered.

use std::path::PathBuf;

use super::record::{Record, Recorder};
use super::storage::ConfigFolder;

#[derive(Default)]
pub(crate) struct Keeper {
    /// `None` where there is no folder to keep anything in.
    pub recorder: Option<Recorder>,
    /// Those of earlier windows, the latest first.
    pub earlier: Vec<Record>,
    /// The editor's edition and the document's key, as the recorder has them.
    pub kept: (u64, PathBuf),
    pub is_behind: bool,
    pub written_at: Option<f64>,
}

impl Keeper {
    pub fn new(config: Option<&ConfigFolder>) -> Self {
        Self {
            recorder: config.map(Recorder::new),
            earlier: config.map(Record::all).unwrap_or_default(),
            ..Self::default()
        }
    }

    /// The one to offer at the start.
    pub fn offer(&self) -> Option<&Record> {
        self.earlier.first().filter(|record| !record.is_declined && self.written_at.is_none())
    }
}
