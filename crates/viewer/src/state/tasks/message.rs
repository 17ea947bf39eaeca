//! What tasks are asked, and what they answer.

use std::path::{Path, PathBuf};
use std::sync::mpsc;

use egui::ColorImage;
use image::DynamicImage;
use painterly_assets::{Access, Progress, Source};
use painterly_frames::{Error, Request, ShotOptions};
use painterly_scene::{BackdropPicture, Environment};

use crate::state::brushwork::Map;
use crate::state::playback::Reel;
use crate::state::storage::{IS_IN_BROWSER, is_style};

/// What a file name is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FileRequest {
    Open,
    Environment,
    Backdrop,
    Map(Map),
    SaveStyle,
    ExportFolder,
}

impl FileRequest {
    /// A style is known by its extension, and gets it if the name lacks it.
    pub fn complete(self, path: PathBuf) -> PathBuf {
        if self == Self::SaveStyle && !is_style(&path) { path.with_added_extension("json") } else { path }
    }

    pub fn is_for_reading(self) -> bool {
        self != Self::SaveStyle
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Open if IS_IN_BROWSER => "Open a scene with its files, a picture or a style",
            Self::Open => "Open a scene, a picture, a video or a style",
            Self::Environment => "Open a panorama to light the scene",
            Self::Backdrop => "Open a picture to stand the model before",
            Self::SaveStyle => "Save the style to a file",
            Self::Map(Map::Detail) => "Open a picture that is bright where the painting should be fine",
            Self::Map(Map::Mask) => "Open a picture that is black where nothing should be painted",
            Self::ExportFolder => "Choose a folder to export to",
        }
    }
}

pub(crate) struct Loaded {
    /// Of footage, its first frame.
    pub source: Source,
    pub footage: Option<Box<dyn Reel>>,
}

impl Loaded {
    pub(super) fn still(path: &Path, access: &Access, progress: Progress) -> Result<Self, Error> {
        let source = Source::open(path, access, progress)?;
        // The survey of a large scene takes a moment, which is better spent here than in a frame.
        ShotOptions::default().shot_of(&source);
        Ok(Self { source, footage: None })
    }
}

/// One picture, painted without a batch.
pub(crate) struct Still {
    pub request: Request,
    pub pass: Option<String>,
}

/// How an export ended.
pub(crate) enum Outcome {
    /// With the first warning, if there was any.
    Saved {
        first_file: PathBuf,
        count: u64,
        warning: Option<String>,
    },
    Copied(ColorImage),
    Stopped,
}

impl Outcome {
    pub(super) fn saved(file: PathBuf) -> Self {
        Self::Saved { first_file: file, count: 1, warning: None }
    }

    pub(super) fn copied(image: DynamicImage) -> Self {
        let size = [image.width(), image.height()].map(|side| side as usize);
        Self::Copied(ColorImage::from_rgba_unmultiplied(size, &image.into_rgba8()))
    }
}

/// What a task has to report.
pub(crate) enum Message {
    Loading {
        ticket: u64,
        fraction: f32,
    },
    Loaded {
        ticket: u64,
        path: PathBuf,
        result: Result<Loaded, Error>,
    },
    Environment(Result<Environment, Error>),
    Backdrop(Result<BackdropPicture, Error>),
    Changed(PathBuf),
    Named(FileRequest, Option<PathBuf>),
    /// The system has no file dialog to show.
    NoDialog(FileRequest, String),
    /// The user has handed these files to the page, and they are on its disk now.
    #[cfg(target_family = "wasm")]
    Handed(Result<Vec<PathBuf>, Error>),
    Exporting(f32),
    Exported(Result<Outcome, Error>),
}

#[derive(Clone)]
pub(super) struct Mailbox {
    pub sender: mpsc::Sender<Message>,
    pub context: egui::Context,
}

impl Mailbox {
    pub fn send(&self, message: Message) {
        // Once the window is closed, nobody waits for it.
        if self.sender.send(message).is_ok() {
            self.context.request_repaint();
        }
    }
}
