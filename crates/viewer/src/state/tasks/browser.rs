//! Tasks as futures on a browser's only thread.

use std::cell::{Cell, RefCell};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::mpsc;
use std::time::Duration;

use painterly_assets::{Access, Depth, Source, is_video, page_disk};
use painterly_frames::{Error, Format, FrameRenderer, Gpu, Pending, ProjectFile, Resolution};
use wasm_bindgen_futures::spawn_local;

use super::message::{FileRequest, Mailbox, Message, Outcome};
use super::order::{Opened, Order};
use super::stills::{SheetOrder, Still};
use crate::state::{dom, storage};

/// WebAssembly has 4 GB in all, for the files and for what is made of them.
const MOST_HANDED_BYTES: f64 = (1u64 << 30) as f64;
const MOST_HANDED_FILES: usize = 10_000;
/// Reading a file holds the page up, so a frame that says so is drawn first.
const TIME_FOR_A_FRAME: Duration = Duration::from_millis(50);
const POLL_EVERY: Duration = Duration::from_millis(10);

/// A file to download.
pub(crate) enum Work {
    Picture { still: Box<Still>, is_raw: bool, path: PathBuf, resolution: Resolution },
    Sheet(SheetOrder, PathBuf),
}

pub(crate) struct Tasks {
    pub messages: mpsc::Receiver<Message>,
    /// Its context is replaced along with the device.
    mailbox: Rc<RefCell<Mailbox>>,
    /// The files that the page was last handed, until one of them has opened.
    pub handed: Vec<PathBuf>,
    gpu: Option<Gpu>,
    latest_load: Rc<Cell<u64>>,
    is_export_cancelled: Rc<Cell<bool>>,
}

impl Tasks {
    pub fn new(context: &egui::Context) -> Self {
        let (sender, messages) = mpsc::channel();
        let mailbox = Rc::new(Mailbox { sender, context: context.clone() }.into());
        Self {
            messages,
            mailbox,
            handed: Vec::new(),
            gpu: None,
            latest_load: Rc::default(),
            is_export_cancelled: Rc::default(),
        }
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
    pub fn watch(&self, _: &[PathBuf]) {}

    pub fn is_latest(&self, ticket: u64) -> bool {
        self.latest_load.get() == ticket
    }

    pub fn load(&self, order: Order, access: Access) {
        self.latest_load.update(|ticket| ticket + 1);
        let (ticket, latest) = (self.latest_load.get(), self.latest_load.clone());
        self.start(async move {
            dom::sleep(TIME_FOR_A_FRAME).await;
            if latest.get() != ticket {
                return None;
            }
            let result =
                fetch_builtins(&order).await.and_then(|()| order.carry_out(&access, &|path| open(path, &access)));
            Some(Message::Loaded { ticket, order: order.into(), result: result.map(Box::new) })
        });
    }

    pub fn run(&self, job: impl FnOnce() -> Message + 'static) {
        self.start(async move { Some(job()) });
    }

    /// Each file comes with its path among the others.
    pub fn take_files(&self, files: Vec<(PathBuf, web_sys::File)>) {
        self.start(async move { Some(Message::Handed(None, put_on_disk(files).await)) });
    }

    /// A browser has no dialog for saving, so there the answer is `suggestion`.
    pub fn ask_for_name(&self, purpose: FileRequest, suggestion: String) {
        if !purpose.is_for_reading() {
            return self.mailbox.borrow().send(Message::Named(purpose, Some(purpose.complete(suggestion.into()))));
        }
        let takes_many = matches!(purpose, FileRequest::Open | FileRequest::Add | FileRequest::Missing);
        let picked = dom::pick_files(takes_many);
        self.start(async move {
            let files = picked.await.into_iter().map(|file| (file.name().into(), file)).collect();
            Some(match put_on_disk(files).await {
                Ok(mut paths) if !takes_many => Message::Named(purpose, paths.pop()),
                handed => Message::Handed(Some(purpose), handed),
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

async fn put_on_disk(files: Vec<(PathBuf, web_sys::File)>) -> Result<Vec<PathBuf>, Error> {
    if files.len() > MOST_HANDED_FILES || files.iter().map(|(_, file)| file.size()).sum::<f64>() > MOST_HANDED_BYTES {
        let limits = format!("{MOST_HANDED_FILES} files and {} GB", MOST_HANDED_BYTES / f64::from(1 << 30));
        return Err(Error::usage(format!("the page takes {limits} at a time; use the painterly program for more")));
    }
    let mut read = Vec::new();
    for (path, file) in files {
        let bytes =
            dom::read(&file).await.map_err(|cause| Error::file(&path, format!("it cannot be read ({cause})")))?;
        read.push((path, bytes));
    }
    // They must not replace the files of another model, or pass for a built-in scene or a saved style.
    let is_free = |folder: &PathBuf| {
        read.iter().map(|(path, bytes)| (folder.join(path), bytes)).all(|(path, bytes)| {
            let is_reserved = Source::builtin_name(&path).is_some() || storage::is_kept(&path);
            !is_reserved && page_disk::read(&path).is_none_or(|old| old.as_ref() == *bytes)
        })
    };
    let folders = (2..).map(|number| format!("files-{number}").into());
    let folder = std::iter::once(PathBuf::new()).chain(folders).find(is_free).unwrap_or_default();
    let put = |(path, bytes): (PathBuf, Vec<u8>)| {
        page_disk::write(&folder.join(&path), bytes);
        folder.join(path)
    };
    Ok(read.into_iter().map(put).collect())
}

async fn run(work: Work, gpu: Gpu, progress: Rc<Cell<f32>>) -> Result<Outcome, Error> {
    let watch = |part| {
        progress.set(part);
        Ok(())
    };
    let mut renderer = FrameRenderer::new(&gpu);
    let (still, is_raw, path, resolution) = match work {
        Work::Picture { still, is_raw, path, resolution } => (still, is_raw, path, resolution),
        Work::Sheet(order, path) => {
            let paint = async |Still { request, pass }: &Still, done: f32| {
                renderer.paint_watched(request, pass.as_deref(), Depth::Eight, &|_| watch(done)).await
            };
            return storage::save_picture(&order.paint(paint).await?, &path).map(|()| Outcome::saved(path));
        }
    };
    let Still { request, pass } = *still;
    if let Some(pass) = pass.as_ref().filter(|_| is_raw) {
        let mut bytes = std::io::Cursor::new(Vec::new());
        renderer.paint_raw(&request, pass, &watch).await?.encode(&path, &mut bytes)?;
        return storage::download(bytes.get_ref(), &path).map(|()| Outcome::saved(path));
    }
    let depth = Format::of(&path)?.depth_for(&request.source);
    let image = renderer.paint_watched(&request, pass.as_deref(), depth, &watch).await?;
    storage::save_for_print(&image, &path, resolution).map(|()| Outcome::saved(path))
}
