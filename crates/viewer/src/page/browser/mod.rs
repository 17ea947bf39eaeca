//! The viewer's platform in a browser: futures on its only thread, its file dialog, and its storage.

mod downloads;
mod handing;
mod storage;

use std::cell::{Cell, RefCell};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::{Arc, mpsc};
use std::time::Duration;

use painterly_assets::{Access, Source, is_video, page_disk};
use painterly_frames::{Error, Gpu, Pending, ProjectFile};
use wasm_bindgen_futures::spawn_local;

use self::handing::{Handed, put_on_disk};
use self::storage::Storage;
use super::dom;
use crate::state::export_form::ExportForm;
use crate::state::session::{Export, Platform, Session};
use crate::state::startup::Startup;
use crate::state::tasks::{FileRequest, Mailbox, Message, Opened, Order, Outcome, Ticket};

/// Reading a file holds the page up, so a frame that says so is drawn first.
const TIME_FOR_A_FRAME: Duration = Duration::from_millis(50);
const POLL_EVERY: Duration = Duration::from_millis(10);

pub(super) struct Browser {
    messages: mpsc::Receiver<Message>,
    /// Its context is replaced along with the device.
    mailbox: Rc<RefCell<Mailbox>>,
    gpu: RefCell<Option<Gpu>>,
    /// What has come, and what has been passed on but has not opened yet.
    arrived: Rc<RefCell<Vec<Handed>>>,
    handed: RefCell<Vec<PathBuf>>,
    is_export_cancelled: Rc<Cell<bool>>,
}

impl Browser {
    pub fn with_session(startup: Startup) -> (Rc<Self>, Session) {
        let (sender, messages) = mpsc::channel();
        let mailbox = Rc::new(Mailbox { sender, context: egui::Context::default() }.into());
        let (gpu, arrived, handed, is_export_cancelled) = Default::default();
        let browser = Rc::new(Self { messages, mailbox, gpu, arrived, handed, is_export_cancelled });
        storage::read_kept();
        (browser.clone(), Session::new(startup, browser, Arc::new(Storage)))
    }

    /// Exports share the page's device.
    pub fn move_to(&self, gpu: &Gpu, context: &egui::Context) {
        (*self.gpu.borrow_mut(), self.mailbox.borrow_mut().context) = (Some(gpu.clone()), context.clone());
    }

    pub fn request_repaint(&self) {
        self.mailbox.borrow().context.request_repaint();
    }

    fn start(&self, task: impl Future<Output = Option<Message>> + 'static) {
        let mailbox = self.mailbox.clone();
        spawn_local(async move { task.await.into_iter().for_each(|message| mailbox.borrow().send(message)) });
    }

    /// Each file comes with its path among the others. Without a `purpose`, they were dropped.
    pub fn take_files(
        &self,
        purpose: Option<FileRequest>,
        files: impl Future<Output = Vec<(PathBuf, web_sys::File)>> + 'static,
    ) {
        let (arrived, mailbox) = (self.arrived.clone(), self.mailbox.clone());
        spawn_local(async move {
            let files = put_on_disk(files.await).await;
            arrived.borrow_mut().push(Handed { purpose, files });
            mailbox.borrow().context.request_repaint();
        });
    }
}

impl Platform for Browser {
    fn take_message(&self, session: &mut Session) -> Option<Message> {
        let handed = &mut *self.handed.borrow_mut();
        self.arrived.take().into_iter().for_each(|arrived| session.open_handed(arrived, handed));
        session.forget_files_but(handed);
        self.messages.try_recv().ok()
    }

    fn load(&self, order: Order, access: Access, ticket: Ticket) {
        self.start(async move {
            dom::sleep(TIME_FOR_A_FRAME).await;
            if !ticket.is_latest() {
                return None;
            }
            let carry_out = |()| order.carry_out(&Storage, &access, &|path| open(path, &access));
            let result = fetch_builtins(&order).await.and_then(carry_out).map(Box::new);
            Some(Message::Loaded { ticket, order: order.into(), result })
        });
    }

    fn run(&self, job: Box<dyn FnOnce() -> Message + Send>) {
        self.start(async move { Some(job()) });
    }

    /// A page is not told when a file changes.
    fn watch(&self, _: &[PathBuf]) {}

    /// A browser has no dialog for saving, so there the answer is `suggestion`.
    fn ask_for_name(&self, purpose: FileRequest, suggestion: String) {
        if !purpose.is_for_reading() {
            return self.mailbox.borrow().send(Message::Named(purpose, Some(purpose.complete(suggestion.into()))));
        }
        let picked = dom::pick_files(matches!(purpose, FileRequest::Open | FileRequest::Add | FileRequest::Missing));
        self.take_files(Some(purpose), async {
            picked.await.into_iter().map(|file| (file.name().into(), file)).collect()
        });
    }

    fn painted_files(&self, _: &Session, form: &ExportForm) -> Vec<PathBuf> {
        vec![form.path()]
    }

    fn export(&self, session: &Session, export: Export) -> Result<(), Error> {
        let work = downloads::work_for(session, export).zip(self.gpu.borrow().clone());
        let (work, gpu) = work.ok_or_else(|| Error::usage("there is nothing to export yet"))?;
        let (is_cancelled, mailbox) = (self.is_export_cancelled.clone(), self.mailbox.clone());
        is_cancelled.set(false);
        self.start(async move {
            let progress = Rc::new(Cell::new(0.0));
            let mut running = Some(Pending::new(downloads::run(work, gpu.clone(), progress.clone())));
            let mut told = 0.0;
            while !is_cancelled.get() {
                dom::sleep(POLL_EVERY).await;
                gpu.poll(wgpu::PollType::Poll).ok();
                if let Some(outcome) = Pending::try_take(&mut running) {
                    return Some(Message::Exported(outcome));
                }
                if std::mem::replace(&mut told, progress.get()) != progress.get() {
                    mailbox.borrow().send(Message::Exporting(told));
                }
            }
            Some(Message::Exported(Ok(Outcome::Stopped)))
        });
        Ok(())
    }

    fn cancel_export(&self) {
        self.is_export_cancelled.set(true);
    }

    fn copy_view(&self, session: &Session, context: &egui::Context) -> String {
        context.copy_text(dom::address_with(&session.link(true)));
        match session.left_out_of_link().join(", ") {
            nothing if nothing.is_empty() => "Copied the link. It has the style and the view.".into(),
            left_out => format!("Copied the link. It has the style, and leaves out {left_out}."),
        }
    }
}

async fn fetch_builtins(order: &Order) -> Result<(), Error> {
    let setups = || order.setup.iter().chain(order.project.iter().map(ProjectFile::setup));
    let is_named = |path: &PathBuf| setups().flat_map(|setup| &setup.models).any(|model| model.file == *path);
    for path in Source::builtin_paths().filter(|path| !page_disk::is_file(path) && is_named(path)) {
        let address = format!("scenes/{}.zip", Source::builtin_name(&path).unwrap_or_default());
        let unreachable = |cause| Error::file(&path, format!("it cannot be fetched ({cause}); check your connection"));
        page_disk::write(&path, dom::fetch(&address).await.map_err(unreachable)?);
    }
    Ok(())
}

fn open(path: &Path, access: &Access) -> Opened {
    if is_video(path) {
        return Err(Error::file(path, "the page does not play video; use the painterly program, or the npm package"));
    }
    Ok((Source::open(path, access, &|_| ())?, None))
}
