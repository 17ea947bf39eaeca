//! When the record of work is written, and which earlier one is offered.

use std::path::PathBuf;
use std::sync::Arc;

use super::record::{Record, Recorder};
use super::storage::Files;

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
    pub fn new(files: &Arc<dyn Files>) -> Self {
        Self { recorder: Recorder::new(files.clone()), earlier: Record::all(&**files), ..Self::default() }
    }

    /// The one to offer at the start.
    pub fn offer(&self) -> Option<&Record> {
        self.earlier.first().filter(|record| !record.is_declined && self.written_at.is_none())
    }
}
