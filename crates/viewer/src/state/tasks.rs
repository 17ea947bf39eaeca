//! Work that is done off the UI thread: reading, asking for file names, and exporting.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::{Duration, Instant};

use painterly_assets::{Progress, Source, has_video_extension};
use painterly_export::{Batch, BlockingRenderer, CheckedBatch, Event, Footage, open_gpu};
use painterly_frames::{Error, ShotOptions};
use painterly_scene::Environment;

use super::watch::Watch;

pub(crate) fn is_style(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"))
}

/// What a file name is asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FileRequest {
    Open,
    Environment,
    SaveStyle,
    Animation,
}

impl FileRequest {
    /// A style is known by its extension, and gets it if the name lacks it.
    pub fn complete(self, path: PathBuf) -> PathBuf {
        if self == Self::SaveStyle && !is_style(&path) { path.with_added_extension("json") } else { path }
    }

    pub fn is_for_reading(self) -> bool {
        matches!(self, Self::Open | Self::Environment)
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Open => "Open a scene, a picture, a video or a style",
            Self::Environment => "Open a panorama to light the scene",
            Self::SaveStyle => "Save the style",
            Self::Animation => "Export an animation (.gif, .mp4 or .webm)",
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
    Exported(Result<PathBuf, Error>),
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
    export: Option<Arc<CheckedBatch>>,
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

    pub fn ask_for_name(&self, purpose: FileRequest, suggestion: String) {
        let (mailbox, dialog) = (self.mailbox.clone(), rfd::AsyncFileDialog::new().set_title(purpose.title()));
        // Some systems want the dialog made on the UI thread. Only the waiting is done elsewhere.
        let answer: std::pin::Pin<Box<dyn Future<Output = _> + Send>> = match purpose.is_for_reading() {
            true => Box::pin(dialog.pick_file()),
            false => Box::pin(dialog.set_file_name(&suggestion).save_file()),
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

    /// Runs the batch as the command line would, on a device of its own. Nothing that befalls the
    /// window's device, such as a resize, can then disturb it.
    pub fn export(&mut self, batch: Batch) -> Result<(), Error> {
        let output = batch.output.clone();
        let (batch, mailbox) = (Arc::new(batch.check()?), self.mailbox.clone());
        self.export = Some(batch.clone());
        std::thread::spawn(move || {
            let (done, frames, failure) = (AtomicU64::new(0), AtomicU64::new(0), std::sync::OnceLock::new());
            let report = |event| match event {
                Event::MoreFrames(count) => _ = frames.fetch_add(count, Ordering::Relaxed),
                Event::FrameDone => {
                    let done = done.fetch_add(1, Ordering::Relaxed) + 1;
                    mailbox.send(Message::Exporting(done as f32 / frames.load(Ordering::Relaxed).max(done) as f32));
                }
                Event::Failed(error) => drop(failure.set(error)),
                _ => {}
            };
            match open_gpu() {
                Ok(gpu) => batch.run(&mut BlockingRenderer::new(&gpu), &report),
                Err(error) => report(Event::Failed(error)),
            }
            mailbox.send(Message::Exported(failure.into_inner().map_or(Ok(output), Err)));
        });
        Ok(())
    }

    pub fn cancel_export(&mut self) {
        if let Some(batch) = self.export.take() {
            batch.cancel();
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
    let is_known = |path: &Path| Source::has_known_extension(path) || has_video_extension(path);
    files.retain(|path| path == file || (is_known(path) && path.is_file()));
    files.sort();
    files
}
