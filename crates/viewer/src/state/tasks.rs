//! Work that is done off the UI thread: reading, asking for file names, and exporting.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::{Duration, Instant};

use painterly_assets::{Progress, Source, has_video_extension};
use painterly_export::Footage;
use painterly_frames::{Error, ShotOptions};
use painterly_scene::Environment;

use super::brushwork::Map;
use super::export_job::{ExportJob, Outcome, Work};
use super::watch::Watch;

pub(crate) fn is_style(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"))
}

pub(crate) fn looks_paintable(path: &Path) -> bool {
    Source::has_known_extension(path) || has_video_extension(path)
}

/// What a file name is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FileRequest {
    Open,
    Environment,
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
            Self::Open => "Open a scene, a picture, a video or a style",
            Self::Environment => "Open a panorama to light the scene",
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
    pub footage: Option<Footage>,
}

impl Loaded {
    fn open(path: &Path, progress: Progress) -> Result<Self, Error> {
        if Footage::moves(path) {
            let footage = Footage::open(path, None)?;
            return Ok(Self { source: footage.first_frame()?, footage: Some(footage) });
        }
        let source = Source::open(path, progress)?;
        // The survey of a large scene takes a moment, which is better spent on this thread.
        ShotOptions::default().shot_of(&source);
        Ok(Self { source, footage: None })
    }
}

/// What another thread has to report.
pub(crate) enum Message {
    Loading(u64, f32),
    Loaded(u64, PathBuf, Result<Loaded, Error>),
    Environment(Result<Environment, Error>),
    Changed(PathBuf),
    Named(FileRequest, Option<PathBuf>),
    /// The system has no file dialog to show.
    NoDialog(FileRequest, String),
    Exporting(f32),
    Exported(Result<Outcome, Error>),
}

#[derive(Clone)]
struct Mailbox {
    sender: mpsc::Sender<Message>,
    context: egui::Context,
}

impl Mailbox {
    fn send(&self, message: Message) {
        // Once the window is closed, nobody waits for it.
        if self.sender.send(message).is_ok() {
            self.context.request_repaint();
        }
    }
}

pub(crate) struct Tasks {
    pub messages: mpsc::Receiver<Message>,
    mailbox: Mailbox,
    watch: Watch,
    watched: Arc<Mutex<Vec<PathBuf>>>,
    latest_load: Arc<AtomicU64>,
    /// One file is read at a time, so that stepping through a folder does not pile them up in memory.
    reading: Arc<Mutex<()>>,
    export: Option<Arc<ExportJob>>,
}

impl Tasks {
    pub fn new(context: &egui::Context) -> Self {
        let (sender, messages) = mpsc::channel();
        let mailbox = Mailbox { sender, context: context.clone() };
        let watched = Arc::<Mutex<Vec<PathBuf>>>::default();
        let (wanted, on_change) = (watched.clone(), mailbox.clone());
        let watch = Watch::new(move |path| {
            if wanted.lock().unwrap_or_else(PoisonError::into_inner).contains(&path) {
                on_change.send(Message::Changed(path));
            }
        });
        Self { messages, mailbox, watch, watched, latest_load: Arc::default(), reading: Arc::default(), export: None }
    }

    pub fn watch(&mut self, files: &[PathBuf]) {
        let files: Vec<PathBuf> = files.iter().filter_map(|file| file.canonicalize().ok()).collect();
        self.watch.follow(files.iter());
        *self.watched.lock().unwrap_or_else(PoisonError::into_inner) = files;
    }

    pub fn is_latest(&self, ticket: u64) -> bool {
        self.latest_load.load(Ordering::Relaxed) == ticket
    }

    pub fn load(&self, path: PathBuf) {
        let (mailbox, latest, reading) = (self.mailbox.clone(), self.latest_load.clone(), self.reading.clone());
        let ticket = latest.fetch_add(1, Ordering::Relaxed) + 1;
        std::thread::spawn(move || {
            let _turn = reading.lock().unwrap_or_else(PoisonError::into_inner);
            if latest.load(Ordering::Relaxed) == ticket {
                let loaded = Loaded::open(&path, &|fraction| mailbox.send(Message::Loading(ticket, fraction)));
                mailbox.send(Message::Loaded(ticket, path, loaded));
            }
        });
    }

    pub fn load_environment(&self, path: PathBuf) {
        let mailbox = self.mailbox.clone();
        std::thread::spawn(move || mailbox.send(Message::Environment(Environment::open(&path).map_err(Error::from))));
    }

    /// `suggestion` is a name to save under, or else the folder to start in.
    pub fn ask_for_name(&self, purpose: FileRequest, suggestion: String) {
        let (mailbox, dialog) = (self.mailbox.clone(), rfd::AsyncFileDialog::new().set_title(purpose.title()));
        // Some systems want the dialog made on the UI thread. Only the waiting is done elsewhere.
        let answer: std::pin::Pin<Box<dyn Future<Output = _> + Send>> = match purpose {
            FileRequest::SaveStyle => Box::pin(dialog.set_file_name(&suggestion).save_file()),
            FileRequest::ExportFolder => Box::pin(dialog.set_directory(&suggestion).pick_folder()),
            _ => Box::pin(dialog.set_directory(&suggestion).pick_file()),
        };
        std::thread::spawn(move || {
            let start = Instant::now();
            let path = pollster::block_on(answer).map(|file| purpose.complete(file.path().to_owned()));
            // A missing dialog gives the same answer as a cancelled one, only sooner than a person can.
            let is_missing = path.is_none() && start.elapsed() < Duration::from_millis(400);
            mailbox.send(if is_missing {
                Message::NoDialog(purpose, suggestion)
            } else {
                Message::Named(purpose, path)
            });
        });
    }

    pub fn export(&mut self, work: Work) {
        /// Each report costs a frame of the window.
        const STEPS: f32 = 200.0;
        let (job, mailbox) = (Arc::new(ExportJob::new(work)), self.mailbox.clone());
        self.export = Some(job.clone());
        std::thread::spawn(move || {
            let reached = AtomicU64::new(0);
            let outcome = job.run(&|part| {
                let step = (part.min(1.0) * STEPS) as u64;
                if reached.fetch_max(step, Ordering::Relaxed) < step {
                    mailbox.send(Message::Exporting(part.min(1.0)));
                }
            });
            mailbox.send(Message::Exported(outcome));
        });
    }

    /// The job holds its source, which may be large and no longer on show.
    pub fn forget_export(&mut self) {
        self.export = None;
    }

    /// Whatever is being read is no longer wanted.
    pub fn abandon_load(&self) {
        self.latest_load.fetch_add(1, Ordering::Relaxed);
    }

    pub fn cancel_export(&mut self) {
        if let Some(job) = self.export.take() {
            job.cancel();
        }
    }
}

/// The scenes, pictures and videos in the folder of `file`, in order.
pub(crate) fn neighbours_of(file: &Path) -> Vec<PathBuf> {
    if Source::builtin_name(file).is_some() {
        return Source::builtin_paths().collect();
    }
    let folder = file.parent().unwrap_or(Path::new(""));
    let entries = Path::new(".").join(folder).read_dir().into_iter().flatten().flatten();
    let mut files: Vec<PathBuf> = entries.map(|entry| folder.join(entry.file_name())).collect();
    files.retain(|path| path == file || (looks_paintable(path) && path.is_file()));
    files.sort();
    files
}
