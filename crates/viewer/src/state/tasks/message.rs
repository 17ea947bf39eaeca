//! What tasks are asked, and what they answer.

use std::path::PathBuf;
use std::sync::mpsc;

use egui::ColorImage;
use painterly_frames::{Error, Map, Project, ShotOptions, is_project};

use super::order::{Loaded, Order, Ticket};
use crate::state::storage::{IS_IN_BROWSER, is_style};

/// What a file name is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FileRequest {
    Open,
    /// A model to put beside the others.
    Add,
    /// One that has moved.
    Missing,
    Environment,
    Backdrop,
    Palette,
    Map(Map),
    SaveStyle,
    SaveProject,
    ExportFolder,
}

impl FileRequest {
    /// A style or a project is known by its extension, and gets it if the name lacks it.
    pub fn complete(self, path: PathBuf) -> PathBuf {
        match self {
            Self::SaveStyle if !is_style(&path) => path.with_added_extension("json"),
            Self::SaveProject if !is_project(&path) => path.with_added_extension(Project::EXTENSION),
            _ => path,
        }
    }

    pub fn is_for_reading(self) -> bool {
        !matches!(self, Self::SaveStyle | Self::SaveProject)
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Open if IS_IN_BROWSER => "Open a scene with its files, a picture, a project or a style",
            Self::Open => "Open a scene, a picture, a video, a project or a style",
            Self::Add => "Add a model to the scene",
            Self::Missing => "Find the missing file",
            Self::SaveProject => "Save the project",
            Self::Environment => "Open a panorama to light the scene",
            Self::Backdrop => "Open a picture to stand the model before",
            Self::Palette => "Open a picture to take the colours from",
            Self::SaveStyle => "Save the style to a file",
            Self::Map(Map::Detail) => "Open a picture that is bright where the painting should be fine",
            Self::Map(Map::Mask) => "Open a picture that is black where nothing should be painted",
            Self::ExportFolder => "Choose a folder to export to",
        }
    }
}

/// How an export ended.
#[cfg_attr(target_family = "wasm", expect(dead_code, reason = "a page copies no picture"))]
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
    pub(crate) fn saved(file: PathBuf) -> Self {
        Self::Saved { first_file: file, count: 1, warning: None }
    }
}

/// What a task has to report.
#[cfg_attr(target_family = "wasm", expect(dead_code, reason = "a page neither watches files nor reports on reading"))]
pub(crate) enum Message {
    Loading {
        ticket: Ticket,
        fraction: f32,
    },
    Loaded {
        ticket: Ticket,
        order: Box<Order>,
        result: Result<Box<Loaded>, Error>,
    },
    /// Options in which nothing but a panorama or a backdrop is set.
    Picture(Result<Box<ShotOptions>, Error>),
    Palette(Result<Vec<[u8; 3]>, Error>),
    Recorded(Result<(), Error>),
    Changed(PathBuf),
    Named(FileRequest, Option<PathBuf>),
    /// The system has no file dialog to show.
    NoDialog(FileRequest, String),
    Exporting(f32),
    Exported(Result<Outcome, Error>),
}

#[derive(Clone)]
pub(crate) struct Mailbox {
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
