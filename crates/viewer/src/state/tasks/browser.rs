//! Tasks as futures on a browser's only thread.

use std::cell::{Cell, RefCell};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::mpsc;
use std::time::Duration;

use painterly_assets::{Access, Source, is_video, page_disk};
use painterly_frames::{Error, Format, FrameRenderer, Gpu, Pending, Resolution};
use wasm_bindgen_futures::spawn_local;

use super::message::{FileRequest, Loaded, Mailbox, Message, Outcome, Still};
use crate::state::{dom, storage};

/// WebAssembly has 4 GB in all, for the files and for what is made of them.
const MOST_HANDED_BYTES: f64 = (1u64 << 30) as f64;
const MOST_HANDED_FILES: usize = 10_000;
/// Reading a file holds the page up, so a frame that says so is drawn first.
const TIME_FOR_A_FRAME: Duration = Duration::from_millis(50);
const POLL_EVERY: Duration = Duration::from_millis(10);

/// A picture to download.
pub(crate) struct Work {
    pub still: Still,
    pub is_raw: bool,
    pub path: PathBuf,
    pub resolution: Resolution,
}

pub(crate) struct Tasks {
    pub messages: mpsc::Receiver<Message>,
    /// Its context is replaced along with the device.
    mailbox: Rc<RefCell<Mailbox>>,
    gpu: Option<Gpu>,
    latest_load: Rc<Cell<u64>>,
    is_export_cancelled: Rc<Cell<bool>>,
}

impl Tasks {
    pub fn new(context: &egui::Context) -> Self {
        let (sender, messages) = mpsc::channel();
        let mailbox = Rc::new(Mailbox { sender, context: context.clone() }.into());
        Self { messages, mailbox, gpu: None, latest_load: Rc::default(), is_export_cancelled: Rc::default() }
    }

    /// Exports share the page's device.
    pub fn move_to(&mut self, gpu: &Gpu, context: &egui::Context) {
        (self.gpu, self.mailbox.borrow_mut().context) = (Some(gpu.clone()), context.clone());
    }

    fn start(&self, task: impl Future<Output = Option<Message>> + 'static) {
        let mailbox = self.mailbox.clone();
        spawn_local(async move { task.await.into_iter().for_each(|message| mailbox.borrow().send(message)) });
    }

    /// A page is not told when a file changes.
    pub fn watch(&mut self, _: &[PathBuf]) {}

    pub fn is_latest(&self, ticket: u64) -> bool {
        self.latest_load.get() == ticket
    }

    pub fn abandon_load(&self) {
        self.latest_load.update(|ticket| ticket + 1);
    }

    pub fn load(&self, path: PathBuf, access: Access) {
        self.abandon_load();
        let (ticket, latest) = (self.latest_load.get(), self.latest_load.clone());
        self.start(async move {
            dom::sleep(TIME_FOR_A_FRAME).await;
            if latest.get() != ticket {
                return None;
            }
            let loaded = open(&path, &access).await;
            Some(Message::Loaded { ticket, path, result: loaded })
        });
    }

    pub fn run(&self, job: impl FnOnce() -> Message + 'static) {
        self.start(async move { Some(job()) });
    }

    /// Each file comes with its path among the others.
    pub fn take_files(&self, files: Vec<(PathBuf, web_sys::File)>) {
        self.start(async move { Some(Message::Handed(put_on_disk(files).await)) });
    }

    /// A browser has no dialog for saving, so there the answer is `suggestion`.
    pub fn ask_for_name(&self, purpose: FileRequest, suggestion: String) {
        if !purpose.is_for_reading() {
            return self.mailbox.borrow().send(Message::Named(purpose, Some(purpose.complete(suggestion.into()))));
        }
        let picked = dom::pick_files(purpose == FileRequest::Open);
        self.start(async move {
            let files = picked.await.into_iter().map(|file| (file.name().into(), file)).collect();
            Some(match put_on_disk(files).await {
                Ok(mut paths) if purpose != FileRequest::Open => Message::Named(purpose, paths.pop()),
                handed => Message::Handed(handed),
            })
        });
    }

    pub fn export(&mut self, work: Work) {
        self.is_export_cancelled = Rc::default();
        let (gpu, is_cancelled, mailbox) = (self.gpu.clone(), self.is_export_cancelled.clone(), self.mailbox.clone());
        self.start(async move {
            let gpu = gpu?;
            let progress = Rc::new(Cell::new(0.0));
            let mut running = Some(Pending::new(run(work, gpu.clone(), progress.clone())));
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
    }

    /// Its future has let go of everything already.
    pub fn forget_export(&mut self) {}

    pub fn cancel_export(&mut self) {
        self.is_export_cancelled.set(true);
    }
}

async fn open(path: &Path, access: &Access) -> Result<Loaded, Error> {
    if let Some(name) = Source::builtin_name(path).filter(|_| !page_disk::is_file(path)) {
        let unreachable = |cause| Error::file(path, format!("it cannot be fetched ({cause}); check your connection"));
        page_disk::write(path, dom::fetch(&format!("scenes/{name}.zip")).await.map_err(unreachable)?);
    }
    if is_video(path) {
        return Err(Error::file(path, "the page does not play video; use the painterly program, or the npm package"));
    }
    Loaded::still(path, access, &|_| ())
}

async fn put_on_disk(files: Vec<(PathBuf, web_sys::File)>) -> Result<Vec<PathBuf>, Error> {
    if files.len() > MOST_HANDED_FILES || files.iter().map(|(_, file)| file.size()).sum::<f64>() > MOST_HANDED_BYTES {
        let limits = format!("{MOST_HANDED_FILES} files and {} GB", MOST_HANDED_BYTES / f64::from(1 << 30));
        return Err(Error::usage(format!("the page takes {limits} at a time; use the painterly program for more")));
    }
    let mut paths = Vec::new();
    for (path, file) in files {
        let bytes =
            dom::read(&file).await.map_err(|cause| Error::file(&path, format!("it cannot be read ({cause})")))?;
        // A file must not pass for a built-in scene or a saved style.
        let is_reserved = Source::builtin_name(&path).is_some() || storage::is_kept(&path);
        let path = if is_reserved { Path::new("files").join(path) } else { path };
        page_disk::write(&path, bytes);
        paths.push(path);
    }
    Ok(paths)
}

async fn run(work: Work, gpu: Gpu, progress: Rc<Cell<f32>>) -> Result<Outcome, Error> {
    let watch = |part| {
        progress.set(part);
        Ok(())
    };
    let Work { still: Still { request, pass }, path, resolution, is_raw } = work;
    if let Some(pass) = pass.as_ref().filter(|_| is_raw) {
        let mut bytes = std::io::Cursor::new(Vec::new());
        FrameRenderer::new(&gpu).paint_raw(&request, pass, &watch).await?.encode(&path, &mut bytes)?;
        return storage::download(bytes.get_ref(), &path).map(|()| Outcome::saved(path));
    }
    let depth = Format::of(&path)?.depth_for(&request.source);
    let image = FrameRenderer::new(&gpu).paint_watched(&request, pass.as_deref(), depth, &watch).await?;
    storage::save_for_print(&image, &path, resolution).map(|()| Outcome::saved(path))
}
