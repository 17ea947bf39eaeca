//! Tasks on threads of their own.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::{Duration, Instant};

use painterly_assets::{Access, Progress};
use painterly_export::Footage;
use painterly_frames::Error;

use super::export_job::{ExportJob, Work};
use super::message::{FileRequest, Loaded, Mailbox, Message};
use super::watch::Watch;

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

    pub fn load(&self, path: PathBuf, access: Access) {
        let (mailbox, latest, reading) = (self.mailbox.clone(), self.latest_load.clone(), self.reading.clone());
        let ticket = latest.fetch_add(1, Ordering::Relaxed) + 1;
        std::thread::spawn(move || {
            let _turn = reading.lock().unwrap_or_else(PoisonError::into_inner);
            if latest.load(Ordering::Relaxed) == ticket {
                let loaded = open(&path, &access, &|fraction| mailbox.send(Message::Loading { ticket, fraction }));
                mailbox.send(Message::Loaded { ticket, path, result: loaded });
            }
        });
    }

    pub fn run(&self, job: impl FnOnce() -> Message + Send + 'static) {
        let mailbox = self.mailbox.clone();
        std::thread::spawn(move || mailbox.send(job()));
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

fn open(path: &Path, access: &Access, progress: Progress) -> Result<Loaded, Error> {
    if !Footage::can_open(path) {
        return Loaded::still(path, access, progress);
    }
    let footage = Footage::open(path, None)?;
    Ok(Loaded { source: footage.first_frame()?, footage: Some(Box::new(footage)) })
}
