//! Tasks on threads of their own.

mod export_job;
mod footage;
mod watch;

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::{Duration, Instant};

use painterly_assets::{Access, Progress, Source};
use painterly_export::Footage;

use self::export_job::ExportJob;
pub(crate) use self::export_job::Work;
use self::watch::Watch;
use super::message::{FileRequest, Mailbox, Message};
use super::order::{Opened, Order};

pub(crate) struct Tasks {
    pub messages: mpsc::Receiver<Message>,
    mailbox: Mailbox,
    watch: Watch,
    latest_load: Arc<AtomicU64>,
    /// One file is read at a time, so that stepping through a folder does not pile them up in memory.
    reading: Arc<Mutex<()>>,
    export: Option<Arc<ExportJob>>,
}

impl Tasks {
    pub fn new(context: &egui::Context) -> Self {
        let (sender, messages) = mpsc::channel();
        let mailbox = Mailbox { sender, context: context.clone() };
        let on_change = mailbox.clone();
        let watch = Watch::new(move |path| on_change.send(Message::Changed(path)));
        Self { messages, mailbox, watch, latest_load: Arc::default(), reading: Arc::default(), export: None }
    }

    pub fn watch(&self, files: &[PathBuf]) {
        self.watch.follow(files.into());
    }

    pub fn is_latest(&self, ticket: u64) -> bool {
        self.latest_load.load(Ordering::Relaxed) == ticket
    }

    pub fn load(&self, order: Order, access: Access) {
        let (mailbox, latest, reading) = (self.mailbox.clone(), self.latest_load.clone(), self.reading.clone());
        let ticket = latest.fetch_add(1, Ordering::Relaxed) + 1;
        std::thread::spawn(move || {
            let _turn = reading.lock().unwrap_or_else(PoisonError::into_inner);
            if latest.load(Ordering::Relaxed) == ticket {
                let progress = |fraction| mailbox.send(Message::Loading { ticket, fraction });
                let result = order.carry_out(&access, &|path| open(path, &access, &progress)).map(Box::new);
                mailbox.send(Message::Loaded { ticket, order: order.into(), result });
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
            FileRequest::SaveStyle | FileRequest::SaveProject => {
                let (folder, name) = Path::new(&suggestion)
                    .parent()
                    .zip(Path::new(&suggestion).file_name())
                    .unwrap_or(("".as_ref(), "".as_ref()));
                let dialog = if folder.is_dir() { dialog.set_directory(folder) } else { dialog };
                Box::pin(dialog.set_file_name(name.to_string_lossy()).save_file())
            }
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

    pub fn cancel_export(&mut self) {
        if let Some(job) = self.export.take() {
            job.cancel();
        }
    }
}

fn open(path: &Path, access: &Access, progress: Progress) -> Opened {
    if !Footage::can_open(path) {
        return Ok((Source::open(path, access, progress)?, None));
    }
    let footage = Footage::open(path, None)?;
    Ok((footage.first_frame()?, Some(Box::new(footage))))
}
