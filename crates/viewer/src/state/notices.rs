//! What the viewer has to tell: one remark that fades, and errors that stay while they are true.

use std::collections::BTreeMap;

use painterly_frames::Error;

/// What an error is about. It ends when the next try at the same thing succeeds, or when it is dismissed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Topic {
    Source,
    /// What the viewer was started with, or what befell it before.
    Startup,
    /// A frame that cannot be read.
    Footage,
    StyleFile,
    /// The pictures and shaders that a style names.
    StylePictures,
    ShaderFolder,
    Mask,
    Detail,
    Record,
    Environment,
    Edit,
    Save,
    Export,
    #[cfg(any(target_family = "wasm", test))]
    Link,
    Gpu,
}

const WARNING: &str = "Warning: ";
const REMARK_SECONDS: f64 = 5.0;

pub(crate) struct Remark {
    pub text: String,
    /// Whether it stays until the next click or key, since it comes when the user may have looked away.
    pub stays: bool,
    seconds_left: f64,
    last_shown_at: Option<f64>,
}

impl Remark {
    /// A longer wait between two frames counts as this, since a viewer that stands still may not have shown it yet.
    pub const LONGEST_FRAME_SECONDS: f64 = 0.5;

    fn new(text: String, stays: bool) -> Self {
        Self { text, stays, seconds_left: REMARK_SECONDS, last_shown_at: None }
    }

    /// Counts a frame, and says whether the remark's time is up.
    pub fn has_faded_at(&mut self, now: f64) -> bool {
        let before = self.last_shown_at.replace(now).unwrap_or(now);
        self.seconds_left -= if self.stays { 0.0 } else { (now - before).min(Self::LONGEST_FRAME_SECONDS) };
        self.seconds_left <= 0.0
    }
}

#[derive(Default)]
pub(crate) struct Notices {
    pub remark: Option<Remark>,
    pub errors: BTreeMap<Topic, String>,
}

impl Notices {
    pub fn tell(&mut self, text: impl Into<String>) {
        self.remark = Some(Remark::new(text.into(), false));
    }

    /// For a remark that [stays](Remark::stays).
    pub fn announce(&mut self, text: String) {
        self.remark = Some(Remark::new(text, true));
    }

    pub fn warn(&mut self, warning: &str) {
        self.announce(format!("{WARNING}{warning}"));
    }

    /// For when the file that it was about is read again, or left.
    pub fn end_warning(&mut self) {
        self.remark.take_if(|remark| remark.text.starts_with(WARNING));
    }

    /// Shows the error, or takes back the topic's earlier one.
    pub fn report<T>(&mut self, topic: Topic, result: Result<T, impl Into<Error>>) -> Option<T> {
        self.errors.remove(&topic);
        result.map_err(|error| self.errors.insert(topic, error.into().to_string())).ok()
    }
}
