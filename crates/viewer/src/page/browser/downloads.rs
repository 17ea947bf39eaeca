//! Paints what an export asks for, and downloads it.

use std::cell::Cell;
use std::path::PathBuf;
use std::rc::Rc;

use painterly_assets::Depth;
use painterly_frames::{Error, Format, FrameRenderer, Gpu, Resolution};

use super::storage;
use crate::state::export_form::{Kind, SizeChoice};
use crate::state::session::{Export, Session};
use crate::state::tasks::{Outcome, SheetOrder, Still};

pub(super) enum Work {
    Picture { still: Box<Still>, is_raw: bool, path: PathBuf, resolution: Resolution },
    Sheet(SheetOrder, PathBuf),
}

pub(super) fn work_for(session: &Session, export: Export) -> Option<Work> {
    let (path, size, resolution, is_raw) = match export {
        Export::Form(form) if form.kind == Kind::Sheet => return Some(Work::Sheet(session.sheet_order(), form.path())),
        Export::Form(form) => {
            let resolution = (form.output().size == SizeChoice::Print).then_some([form.choices.dpi; 2]);
            (form.path(), form.size(), resolution, session.exports_raw(form))
        }
        Export::Snapshot(path) => (path, session.shown_size(), None, false),
        Export::Clipboard => return None,
    };
    Some(Work::Picture { still: session.still(&session.exported_choice(), size)?.into(), path, resolution, is_raw })
}

pub(super) async fn run(work: Work, gpu: Gpu, progress: Rc<Cell<f32>>) -> Result<Outcome, Error> {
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
            return storage::save_for_print(&order.paint(paint).await?, &path, None).map(|()| Outcome::saved(path));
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
