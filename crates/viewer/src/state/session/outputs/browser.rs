//! Downloads.

use std::path::PathBuf;

use painterly_frames::{Error, Resolution};

use crate::state::export_form::{ExportForm, Kind, SizeChoice};
use crate::state::session::Session;
use crate::state::tasks::Work;

impl Session {
    pub(in crate::state::session) fn snapshot_work(&self, path: PathBuf) -> Option<Result<Work, Error>> {
        self.download(path, self.shown_size(), None, false).map(Ok)
    }

    pub(in crate::state::session) fn work_for(&self, form: &ExportForm) -> Option<Result<Work, Error>> {
        if form.kind == Kind::Sheet {
            return Some(Ok(Work::Sheet(self.sheet_order(), form.path())));
        }
        let resolution = (form.output().size == SizeChoice::Print).then_some([form.choices.dpi; 2]);
        self.download(form.path(), form.size(), resolution, self.exports_raw(form)).map(Ok)
    }

    pub(in crate::state::session) fn painted_files(&self, form: &ExportForm) -> Vec<PathBuf> {
        vec![form.path()]
    }

    fn download(&self, path: PathBuf, size: [u32; 2], resolution: Resolution, is_raw: bool) -> Option<Work> {
        Some(Work::Picture { still: self.still(&self.exported_choice(), size)?.into(), path, resolution, is_raw })
    }
}
