//! What leaves the window at a keystroke, as a file or on the clipboard, and how any export starts and ends.

use painterly_assets::Source;
use painterly_frames::{Error, Look, Request};

use super::{Export, Session};
use crate::state::captions::Caption;
use crate::state::comparison::{Choice, Side};
use crate::state::notices::Topic;
use crate::state::paths::{free_numbered_file, stem_of, usual_folder};
use crate::state::tasks::{Outcome, SheetCell, SheetOrder, Still};

impl Session {
    /// A name made of the file's and the style's.
    pub fn suggested_stem(&self) -> String {
        let stem = self.document.as_ref().map(|document| stem_of(&document.path)).unwrap_or_default();
        let style = &self.working_style(self.exported_choice().side).name;
        if *style == stem { stem } else { format!("{stem}-{style}") }.replace(['{', '}'], "")
    }

    /// A picture's own size, even while less of it is painted on screen; or the scene's, which may be that on screen.
    pub fn shown_size(&self) -> [u32; 2] {
        self.document
            .as_ref()
            .and_then(|document| document.picture_size().or(document.setup.options.size))
            .unwrap_or(self.plan.size)
    }

    /// A look whose lengths are pixels is scaled, so that a file of another size shows what the window does.
    pub fn look_at_size(&self, side: Side, size: [u32; 2]) -> Look {
        let shown = match self.document.as_ref().map(|document| &document.source) {
            Some(Source::Picture(picture)) => picture.size(),
            _ => self.shown_size(),
        };
        if size[1] == shown[1] { self.look(side).clone() } else { self.look(side).scaled_from(shown) }
    }

    /// At the size that the picture has, whatever part of that is painted on screen.
    pub fn request_as_exported(&self, side: Side) -> Option<Request> {
        Some(self.still(&Choice::result_of(side), self.shown_size().map(|length| length.max(1)))?.request)
    }

    pub fn still(&self, choice: &Choice, size: [u32; 2]) -> Option<Still> {
        let (source, shot) = (&self.document.as_ref()?.source, self.shot(choice.side, size)?);
        let request = Request::new(source, &shot, &self.look_at_size(choice.side, size));
        Some(Still { request, pass: choice.pass.clone() })
    }

    /// The panes on show, with their labels.
    pub fn sheet_order(&self) -> SheetOrder {
        let choices = self.shown_choices();
        let words: Vec<(String, String)> = if self.comparison.layout.is_grid() {
            let of_caption = |caption: Caption| (caption.title, caption.idleness.map_or(caption.sentence, Into::into));
            self.grid_captions(&choices).into_iter().map(of_caption).collect()
        } else {
            let sentence = |choice| self.caption(choice).map(|caption| caption.sentence).unwrap_or_default();
            self.pair_labels().into_iter().zip(choices.iter().map(sentence)).collect()
        };
        // At the size on screen, which is the one that these passes were picked at.
        let cell =
            |(choice, (title, note))| Some(SheetCell { still: self.still(choice, self.plan.size)?, title, note });
        SheetOrder { cells: choices.iter().zip(words).filter_map(cell).collect(), part: self.plan.visible_part() }
    }

    /// Into the usual folder, under a name that is not taken.
    pub fn save_screenshot(&mut self) {
        let path = free_numbered_file(&usual_folder(), &self.suggested_stem(), "png");
        self.start_export(Export::Snapshot(path));
    }

    pub fn start_export(&mut self, export: Export) {
        if self.exports.progress.is_some() {
            return self.notices.tell("One export is still running.");
        }
        if self.document.as_ref().is_some_and(|document| document.needs_staging()) {
            return self.notices.tell("The scene is still being arranged. Try again in a moment.");
        }
        let started = self.document.as_ref().map(|_| self.platform.export(self, export));
        if started.and_then(|started| self.notices.report(Topic::Export, started)).is_some() {
            (self.exports.progress, self.notices.remark) = (Some(0.0), None);
        }
    }

    pub(super) fn end_export(&mut self, result: Result<Outcome, Error>, context: &egui::Context) {
        self.exports.progress = None;
        let [quits_now, was_unattended] =
            [&mut self.exports.quits_after, &mut self.exports.is_unattended].map(std::mem::take);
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
