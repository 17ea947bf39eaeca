//! What the viewer needs of the place where it runs: a desktop, or a browser.

use std::path::PathBuf;

use painterly_assets::Access;
use painterly_frames::Error;

use super::Session;
use crate::state::export_form::ExportForm;
use crate::state::tasks::{FileRequest, Message, Order, Ticket};

pub(crate) enum Export<'a> {
    Form(&'a ExportForm),
    /// The picture as it is, into this file.
    Snapshot(PathBuf),
    Clipboard,
}

/// Nothing here waits. What it starts ends in a [`Message`].
pub(crate) trait Platform {
    /// It may act on the session first, for news that only it understands.
    fn take_message(&self, session: &mut Session) -> Option<Message>;
    fn load(&self, order: Order, access: Access, ticket: Ticket);
    fn run(&self, job: Box<dyn FnOnce() -> Message + Send>);
    /// In place of those that it watched before.
    fn watch(&self, files: &[PathBuf]);
    /// `suggestion` is a name to save under, or else the folder to start in.
    fn ask_for_name(&self, purpose: FileRequest, suggestion: String);
    /// The files that a form would write. Of numbered frames, it gives all that exist, or else the first.
    fn painted_files(&self, session: &Session, form: &ExportForm) -> Vec<PathBuf>;
    fn export(&self, session: &Session, export: Export) -> Result<(), Error>;
    fn cancel_export(&self);
    /// Copies the command or the link that gives this view, and says what to tell the user.
    fn copy_view(&self, session: &Session, context: &egui::Context) -> String;
}
