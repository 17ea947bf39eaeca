//! Paints the open file in each style that the gallery has in view, one at a time, while the picture can spare the device.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Duration;

use glam::{UVec2, Vec2};
use painterly_frames::{
    FrameRenderer, Look, PaintOptions, PassTexture, PassTimes, Pending, Request, ScreenPlacement, shrunk_to,
};
use web_time::Instant;

use super::preparer::Preparer;
use crate::state::comparison::Side;
use crate::state::plan::GalleryCell;
use crate::state::session::Session;
use crate::state::working_style::StyleKey;

/// The slot after those of the sides.
const SLOT: usize = Side::ALL.len();
/// A thumbnail is painted large enough to cover this, and shown smaller.
const COVERED: Vec2 = Vec2::new(280.0, 210.0);
const LONGEST_SIDE: u32 = 900;
/// Of what an upright picture loses to its cell, only this part is at the top, where faces tend to be.
const CUT_FROM_TOP: f32 = 0.2;
/// Marks of their true size would be finer than a thumbnail's pixels, and all styles would look alike.
const MARK_ENLARGEMENT: f32 = 2.6;
/// Thumbnails wait until the user has been still for this long.
pub(super) const REST_AFTER: Duration = Duration::from_millis(400);

/// All that a thumbnail depends on.
#[derive(Clone, PartialEq)]
struct Order {
    key: StyleKey,
    look: Look,
    /// Of the subject.
    edition: u64,
}

struct Thumbnail {
    order: Order,
    /// `None` if it failed. Choosing the style then says why.
    texture: Option<PassTexture>,
}

pub(super) struct Thumbnails {
    /// The document's key, and a request for its unpainted thumbnail.
    subject: Option<(PathBuf, Request)>,
    edition: u64,
    finished: BTreeMap<StyleKey, Thumbnail>,
    preparer: Preparer<Order>,
    holds_scene: bool,
    prepared: Option<Order>,
    running: Option<(Thumbnail, Option<Pending<PassTimes>>)>,
    pub disturbed_at: Instant,
}

impl Thumbnails {
    pub fn new() -> Self {
        Self {
            subject: None,
            edition: 0,
            finished: BTreeMap::new(),
            preparer: Preparer::new(),
            holds_scene: false,
            prepared: None,
            running: None,
            disturbed_at: Instant::now(),
        }
    }

    pub fn is_busy(&self) -> bool {
        self.preparer.is_busy() || self.running.is_some()
    }

    /// While it does, nothing else can be painted.
    pub fn holds_scene(&self) -> bool {
        self.holds_scene
    }

    /// Says whether there was anything to take in.
    pub fn collect(&mut self, renderer: &mut FrameRenderer) -> bool {
        if let Some((prepared, order)) = self.preparer.collect() {
            match renderer.adopt(prepared) {
                // The next frame of a moving picture would draw over the scene.
                Ok(()) if self.holds_scene => self.paint(renderer, order),
                Ok(()) => self.prepared = Some(order),
                Err(_) => self.finish(Thumbnail { order, texture: None }),
            }
            self.holds_scene = false;
            return true;
        }
        let Some(result) = self.running.as_mut().and_then(|(_, pending)| Pending::try_take(pending)) else {
            return false;
        };
        if let Some((Thumbnail { order, texture }, _)) = self.running.take() {
            self.finish(Thumbnail { order, texture: texture.filter(|_| result.is_ok()) });
        }
        true
    }

    fn finish(&mut self, thumbnail: Thumbnail) {
        if thumbnail.order.edition == self.edition {
            self.finished.insert(thumbnail.order.key.clone(), thumbnail);
        }
    }

    /// Takes over what the window shows. Of a picture that keeps moving, it keeps the first that it saw.
    pub fn follow(&mut self, session: &Session) {
        let size = UVec2::from(session.plan.size).max(UVec2::ONE).as_vec2();
        let size = shrunk_to((size * (COVERED / size).max_element()).ceil().as_uvec2().into(), LONGEST_SIDE);
        let Some((document, mut now)) = session.document.as_ref().zip(session.request(Side::Unpainted, size)) else {
            return;
        };
        (now.shot.mask, now.shot.detail, now.shot.film, now.shot.strength) = (None, None, None, None);
        // Each style gets the setting that suits it.
        now.shot
            .view
            .iter_mut()
            .for_each(|view| view.backdrop = document.setup.options.backdrop.clone().unwrap_or_default());
        match &self.subject {
            Some((path, _)) if *path != document.key => self.finished.clear(),
            Some(_) if session.exports.form.is_some() => return,
            Some((_, before)) => {
                if session.transport.is_spinning || (session.transport.is_playing && session.has_camera_move()) {
                    now.shot.view.clone_from(&before.shot.view);
                }
                if session.transport.is_playing {
                    now.shot.time = before.shot.time;
                }
                if session.transport.is_playing && document.playback.is_some() {
                    now.source = before.source.clone();
                }
                if now == *before {
                    return;
                }
            }
            None => {}
        }
        (self.subject, self.disturbed_at) = (Some((document.key.clone(), now)), Instant::now());
        self.edition += 1;
    }

    /// The first thumbnail in view that is missing or out of date.
    fn next_order(&self, gallery_cells: &[GalleryCell]) -> Option<Order> {
        let is_stale = |cell: &&GalleryCell| {
            let finished = self.finished.get(&cell.key).map(|thumbnail| &thumbnail.order);
            finished.is_none_or(|order| order.edition != self.edition || order.look != cell.look)
        };
        let cell = gallery_cells.iter().find(is_stale).filter(|_| self.subject.is_some())?;
        Some(Order { key: cell.key.clone(), look: cell.look.clone(), edition: self.edition })
    }

    pub fn has_work(&self, gallery_cells: &[GalleryCell]) -> bool {
        !self.is_busy() && self.next_order(gallery_cells).is_some()
    }

    pub fn start(&mut self, renderer: &mut FrameRenderer, gallery_cells: &[GalleryCell]) {
        let Some(order) = self.next_order(gallery_cells).filter(|_| !self.is_busy()) else { return };
        let was_prepared = self.prepared.take().is_some_and(|prepared| prepared == order);
        let preparation = self.request(&order).and_then(|request| renderer.preparation(&request, &options()));
        match preparation.filter(|preparation| preparation.holds_scene() || !was_prepared) {
            Some(preparation) => {
                self.holds_scene = preparation.holds_scene();
                self.preparer.start(renderer.gpu(), preparation, order);
            }
            None => self.paint(renderer, order),
        }
    }

    fn request(&self, order: &Order) -> Option<Request> {
        const USUAL_HEIGHT: f32 = 1080.0;
        let (_, subject) = self.subject.as_ref().filter(|_| order.edition == self.edition)?;
        let mut look = order.look.clone();
        let reference = look.style.reference_height().unwrap_or(USUAL_HEIGHT);
        // Out of range, marks keep their size.
        look.style.set_reference_height(Some(reference / MARK_ENLARGEMENT)).ok();
        Some(Request::new(&subject.source, &subject.shot, &look))
    }

    fn paint(&mut self, renderer: &mut FrameRenderer, order: Order) {
        match self.request(&order).and_then(|request| renderer.paint(&request, &options()).ok()) {
            Some((painting, pending)) => {
                self.running = Some((Thumbnail { order, texture: Some(painting.result().clone()) }, Some(pending)));
            }
            None => self.finish(Thumbnail { order, texture: None }),
        }
        // The next one needs a target of its own.
        renderer.release(SLOT);
    }

    /// A cell's picture, placed so that it fills the cell.
    pub fn picture(&self, cell: &GalleryCell) -> Option<(&PassTexture, ScreenPlacement)> {
        let texture = self.finished.get(&cell.key)?.texture.as_ref()?;
        let size = UVec2::from(texture.size()).as_vec2();
        let room = Vec2::new(cell.rect.width(), cell.rect.height());
        let scale = (size / room).min_element();
        let is_picture = self.subject.as_ref().is_some_and(|(_, subject)| subject.shot.view.is_none());
        let cut_before = Vec2::new(0.5, if is_picture { CUT_FROM_TOP } else { 0.5 });
        let corner = Vec2::new(cell.rect.left(), cell.rect.top()) - cut_before * (size / scale - room);
        Some((texture, ScreenPlacement::new(corner, Vec2::splat(scale))))
    }
}

fn options() -> PaintOptions {
    let mut options = PaintOptions::default();
    (options.slot, options.kept) = (SLOT, Some(Vec::new()));
    options
}
