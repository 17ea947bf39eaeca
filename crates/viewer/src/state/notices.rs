//! What the viewer has to tell: one remark that fades, and errors that stay while they are true.

use std::collections::BTreeMap;

use painterly_frames::Error;

/// What an error is about. It ends when the next try at the same thing succeeds, or when it is dismissed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Topic {
    Source,
    StyleFile,
    StylePictures,
    Mask,
    Detail,
    Environment,
    Edit,
    Save,
    Export,
    #[cfg(any(target_family = "wasm", test))]
    Link,
    #[cfg(target_family = "wasm")]
    Page,
    Gpu,
}

pub(crate) struct Remark {
    pub text: String,
    pub shown_since: Option<f64>,
    /// Whether it stays until the next click or key, since it comes when the user may have looked away.
    pub stays: bool,
}

#[derive(Default)]
pub(crate) struct Notices {
    pub remark: Option<Remark>,
    pub errors: BTreeMap<Topic, String>,
}

impl Notices {
    pub fn tell(&mut self, text: impl Into<String>) {
        self.remark = Some(Remark { text: text.into(), shown_since: None, stays: false });
    }

    pub fn announce(&mut self, text: String) {
        self.remark = Some(Remark { text, shown_since: None, stays: true });
    }

    /// Shows the error, or takes back the topic's earlier one.
    pub fn report<T>(&mut self, topic: Topic, result: Result<T, impl Into<Error>>) -> Option<T> {
        self.errors.remove(&topic);
        result.map_err(|error| self.errors.insert(topic, error.into().to_string())).ok()
    }
}
