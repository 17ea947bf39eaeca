//! The viewer's platform on a desktop: threads, the system's dialogs, and the disk.

mod command_line;
mod disk;
mod export_job;
mod footage;
mod outputs;
mod watch;

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError, Weak, mpsc};
use std::time::{Duration, Instant};

use painterly_assets::{Access, Progress, Source};
use painterly_export::{ConfigFolder, Footage};
use painterly_frames::Error;

use self::disk::Disk;
use self::export_job::ExportJob;
use self::watch::Watch;
use crate::state::export_form::ExportForm;
use crate::state::session::{Export, Platform, Session};
use crate::state::startup::Startup;
use crate::state::tasks::{FileRequest, Mailbox, Message, Opened, Order, Ticket};

struct Desktop {
    disk: Arc<Disk>,
    messages: mpsc::Receiver<Message>,
    mailbox: Mailbox,
    watch: Watch,
    /// One file is read at a time, so that stepping through a folder does not pile them up in memory.
    reading: Arc<Mutex<()>>,
    export: RefCell<Weak<ExportJob>>,
}

pub(crate) fn start_session(startup: Startup, config: Option<ConfigFolder>, context: &egui::Context) -> Session {
    let ((sender, messages), disk) = (mpsc::channel(), Arc::new(Disk(config)));
    let mailbox = Mailbox { sender, context: context.clone() };
    let on_change = mailbox.clone();
    let watch = Watch::new(move |path| on_change.send(Message::Changed(path)));
    let desktop =
        Desktop { disk: disk.clone(), messages, mailbox, watch, reading: Arc::default(), export: RefCell::default() };
    Session::new(startup, Rc::new(desktop), disk)
}

impl Platform for Desktop {
    fn take_message(&self, _: &mut Session) -> Option<Message> {
        self.messages.try_recv().ok()
    }

    fn load(&self, order: Order, access: Access, ticket: Ticket) {
        let (mailbox, disk, reading) = (self.mailbox.clone(), self.disk.clone(), self.reading.clone());
        std::thread::spawn(move || {
            let _turn = reading.lock().unwrap_or_else(PoisonError::into_inner);
            if ticket.is_latest() {
                let progress = |fraction| mailbox.send(Message::Loading { ticket: ticket.clone(), fraction });
                let result = order.carry_out(&*disk, &access, &|path| open(path, &access, &progress)).map(Box::new);
                mailbox.send(Message::Loaded { ticket, order: order.into(), result });
            }
        });
    }

    fn run(&self, job: Box<dyn FnOnce() -> Message + Send>) {
        let mailbox = self.mailbox.clone();
        std::thread::spawn(move || mailbox.send(job()));
    }

    fn watch(&self, files: &[PathBuf]) {
        self.watch.follow(files.into());
    }

    fn ask_for_name(&self, purpose: FileRequest, suggestion: String) {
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
            let typed = pollster::block_on(answer).map(|file| file.path().to_owned());
            let path = typed.clone().map(|typed| purpose.complete(typed));
            // The dialog has asked about replacing the name as typed, and not about this one.
            if let Some(taken) = path.as_ref().filter(|path| Some(*path) != typed.as_ref() && path.exists()) {
                return mailbox.send(Message::NoDialog(purpose, taken.to_string_lossy().into()));
            }
            // A missing dialog gives the same answer as a cancelled one, only sooner than a person can.
            let is_missing = path.is_none() && start.elapsed() < Duration::from_millis(400);
            mailbox.send(if is_missing {
                Message::NoDialog(purpose, suggestion)
            } else {
                Message::Named(purpose, path)
            });
        });
    }

    fn painted_files(&self, session: &Session, form: &ExportForm) -> Vec<PathBuf> {
        session.painted_files(form)
    }

    fn export(&self, session: &Session, export: Export) -> Result<(), Error> {
        /// Each report costs a frame of the window.
        const STEPS: f32 = 200.0;
        let (job, mailbox) = (Arc::new(ExportJob::new(session.work_for(export)?)), self.mailbox.clone());
        self.export.replace(Arc::downgrade(&job));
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
        Ok(())
    }

    fn cancel_export(&self) {
        self.export.borrow().upgrade().into_iter().for_each(|job| job.cancel());
    }

    fn copy_view(&self, session: &Session, context: &egui::Context) -> String {
        session
            .command_line()
            .map(|command| context.copy_text(command))
            .err()
            .unwrap_or("Copied the command line.")
            .into()
    }
}

fn open(path: &Path, access: &Access, progress: Progress) -> Opened {
    if !Footage::can_open(path) {
        return Ok((Source::open(path, access, progress)?, None));
    }
    let footage = Footage::open(path, None)?;
    Ok((footage.first_frame()?, Some(Box::new(footage))))
}
