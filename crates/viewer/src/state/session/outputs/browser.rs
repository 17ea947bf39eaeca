//! Downloads.

use std::path::PathBuf;

use painterly_frames::{Error, Resolution};

use crate::state::export_form::{ExportForm, SizeChoice};
use crate::state::session::Session;
use crate::state::tasks::Work;

impl Session {
    pub(in crate::state::session) fn snapshot_work(&self, path: PathBuf) -> Option<Result<Work, Error>> {
        self.download(path, self.shown_size(), None).map(Ok)
    }

    pub(in crate::state::session) fn work_for(&self, form: &ExportForm) -> Option<Result<Work, Error>> {
        let resolution = (form.output().size == SizeChoice::Print).then_some([form.choices.dpi; 2]);
        self.download(form.path(), form.size(), resolution)
            .map(|work| Ok(Work { is_raw: self.exports_raw(form), ..work }))
    }

    pub(in crate::state::session) fn painted_files(&self, form: &ExportForm) -> Vec<PathBuf> {
        vec![form.path()]
    }

    fn download(&self, path: PathBuf, size: [u32; 2], resolution: Resolution) -> Option<Work> {
        Some(Work { still: self.still(&self.main_choice(), size)?, path, resolution, is_raw: false })
    }
}
