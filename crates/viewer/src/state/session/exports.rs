//! What leaves the window at a keystroke, as a file or on the clipboard, and how any export starts and ends.

use painterly_assets::Source;
use painterly_frames::{Error, Look, Request};

use super::Session;
use crate::state::comparison::{Choice, Side};
use crate::state::notices::Topic;
use crate::state::paths::{free_numbered_file, stem_of, usual_folder};
use crate::state::tasks::{Outcome, Still, Work};

impl Session {
    /// A name made of the file's and the style's.
    pub(super) fn suggested_stem(&self) -> String {
        let stem = self.document.as_ref().map(|document| stem_of(&document.path)).unwrap_or_default();
        format!("{stem}-{}", self.working_style(self.main_choice().side).name).replace(['{', '}'], "")
    }

    /// A picture's own size, even while less of it is painted on screen; or the scene's size on screen.
    pub(super) fn shown_size(&self) -> [u32; 2] {
        self.document.as_ref().and_then(|document| document.picture_size()).unwrap_or(self.plan.size)
    }

    /// A look whose lengths are pixels is scaled, so that a file of another size shows what the window does.
    pub(super) fn look_at_size(&self, side: Side, size: [u32; 2]) -> Look {
        let shown_height = match self.document.as_ref().map(|document| &document.source) {
            Some(Source::Picture(picture)) => picture.size()[1],
            _ => self.plan.size[1],
        };
        if size[1] == shown_height { self.look(side).clone() } else { self.look(side).scaled_from(shown_height) }
    }

    /// At the size that the picture has, whatever part of that is painted on screen.
    pub fn request_as_exported(&self, side: Side) -> Option<Request> {
        Some(self.still(&Choice::result_of(side), self.shown_size().map(|length| length.max(1)))?.request)
    }

    pub(super) fn still(&self, choice: &Choice, size: [u32; 2]) -> Option<Still> {
        let (source, shot) = (&self.document.as_ref()?.source, self.shot(choice.side, size)?);
        let request = Request::new(source, &shot, &self.look_at_size(choice.side, size));
        Some(Still { request, pass: choice.pass.clone() })
    }

    /// Into the usual folder, under a name that is not taken.
    pub fn save_screenshot(&mut self) {
        let path = free_numbered_file(&usual_folder(), &self.suggested_stem(), "png");
        if let Some(work) = self.snapshot_work(path) {
            self.start_export(work);
        }
    }

    pub(super) fn start_export(&mut self, work: Result<Work, Error>) {
        if self.exporting.is_some() {
            return self.notices.tell("One export is still running.");
        }
        if let Some(work) = self.notices.report(Topic::Export, work) {
            self.tasks.export(work);
            (self.exporting, self.notices.remark) = (Some(0.0), None);
        }
    }

    pub(super) fn end_export(&mut self, result: Result<Outcome, Error>, context: &egui::Context) {
        self.exporting = None;
        self.tasks.forget_export();
        let [quits_now, was_unattended] =
            [&mut self.quits_after_export, &mut self.is_export_unattended].map(std::mem::take);
        // After a failure the window stays, to say so.
        match self.notices.report(Topic::Export, result) {
            None => return,
            Some(Outcome::Stopped) => self.notices.tell("The export was cancelled."),
            Some(Outcome::Copied(image)) => {
                self.notices.tell(format!("Copied the picture, {}×{}.", image.width(), image.height()));
                context.copy_image(image);
            }
            Some(Outcome::Saved { first_file: path, count, warning }) => {
                let more = if count > 1 { format!(" and {} more frames", count - 1) } else { String::new() };
                let saved = format!("Saved {}{more}", std::path::absolute(&path).unwrap_or(path).display());
                match warning {
                    Some(warning) => self.notices.announce(format!("{saved}. Warning: {warning}")),
                    None if was_unattended => self.notices.announce(saved),
                    None => self.notices.tell(saved),
                }
            }
        }
        if quits_now {
            self.quit();
        }
    }
}
