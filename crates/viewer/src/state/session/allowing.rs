//! Asks before a model, a project or a style reads files outside its own folder, and remembers a yes.

use painterly_assets::Grant;
use painterly_frames::{Error, Look};

use super::{Dialog, Session};
use crate::state::notices::Topic;
use crate::state::tasks::Order;
use crate::state::working_style::WorkingStyle;

/// What is opened again after a yes.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Asker {
    Order(Box<Order>),
    /// Its pictures are not read yet.
    Style(Box<Look>),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Question {
    pub asker: Asker,
    pub grant: Grant,
}

impl Session {
    /// Shows an error, unless the user can lift it by allowing something. Then it asks.
    pub(super) fn report_or_ask<T>(
        &mut self,
        topic: Topic,
        result: Result<T, Error>,
        asker: impl FnOnce() -> Option<Asker>,
    ) -> Option<T> {
        let grant = result.as_ref().err().and_then(Error::lacked_grant).cloned();
        match grant.and_then(|grant| Some(Question { asker: asker()?, grant })) {
            Some(question) if self.questions.contains(&question) => None,
            Some(question) => {
                self.questions.push(question);
                None
            }
            None => self.notices.report(topic, result),
        }
    }

    /// One at a time, and not over another dialog.
    pub fn ask_next_question(&mut self) {
        if self.dialog.is_none() && !self.questions.is_empty() {
            self.dialog = Some(Dialog::Allow(self.questions.remove(0)));
        }
    }

    pub fn allow(&mut self, Question { asker, grant }: Question) {
        let remembered = self.files.remember(&grant);
        self.notices.report(Topic::Save, remembered);
        self.access.grants.push(grant);
        self.refresh_library();
        match asker {
            Asker::Order(order) => self.start(*order),
            Asker::Style(look) => self.open_unread_look(*look),
        }
    }

    pub(super) fn open_unread_look(&mut self, mut look: Look) {
        let read = look.read_for_editing(&self.access);
        if self.report_or_ask(Topic::StyleFile, read, || Some(Asker::Style(look.clone().into()))).is_some() {
            self.adopt(WorkingStyle::new(look));
            self.refresh_library();
        }
    }

    pub fn refuse(&mut self, question: &Question) {
        self.notices.tell(format!("{} was not opened.", question.asker.name()));
    }
}

impl Asker {
    pub fn name(&self) -> String {
        let path = match self {
            Self::Order(order) => Some(order.changes.added.first().unwrap_or(&order.path).as_path()),
            Self::Style(look) => look.path(),
        };
        path.and_then(|path| path.file_name()).unwrap_or_default().to_string_lossy().into()
    }
}
