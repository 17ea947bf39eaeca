//! Keeps a painting for each side that is on show, and starts a new one when its order changes.

use std::collections::VecDeque;
use std::time::Duration;

use glam::{UVec2, Vec2};
use painterly_assets::Source;
use painterly_frames::{
    Error, FrameRenderer, Gpu, Limits, PaintOptions, Painting, PassDisplay, PassDrawing, PassTimes, Pending, Request,
    ScreenPlacement,
};
use web_time::Instant;

use super::clock::{Clock, Round};
use super::measurements::{Finished, Measurements};
use super::pace::{REST_AFTER, moving_size};
use super::preparer::Preparer;
use super::thumbnails::{self, Thumbnails};
use crate::state::comparison::{Choice, Side};
use crate::state::plan::Pane;
use crate::state::session::Session;
use crate::ui::{PaneDrawings, is_key_pressed};

/// Each is about a tenth of a second's work for a software driver, during which the window cannot be drawn.
const SOFTWARE_SUBMIT_TRIANGLES: usize = 200_000;
const SOFTWARE_SUBMIT_READS: f64 = 4e7;

/// How long the finishing layers take to fade in, and about how long each painting on the way shows.
const FADE_TIME: Duration = Duration::from_millis(200);
const FADE_STEP: Duration = Duration::from_millis(25);

/// In pixels of the frame for each of the window's. Nearer to 1, squares come out uneven, and a spline only softens.
const LARGEST_CRISP_SCALE: f32 = 0.5;
const LARGEST_SMOOTH_SCALE: f32 = 0.45;

/// All that one side's textures depend on, at their size at rest.
#[derive(Clone, PartialEq)]
struct Order {
    request: Request,
    kept: Vec<String>,
    is_timed: bool,
    /// Of the built-in shaders.
    edition: u64,
}

#[derive(Default)]
struct Slot {
    /// The latest that was started.
    order: Option<Order>,
    shown: Option<Painting>,
    problem: Option<String>,
    /// How fully the finishing layers cover in the latest that was started.
    finish: Option<f32>,
}

impl Slot {
    fn is_coarser_than(&self, size: [u32; 2]) -> bool {
        self.order.is_some() && self.problem.is_none() && self.shown.as_ref().map(Painting::size) != Some(size)
    }

    fn is_unfinished(&self, size: [u32; 2]) -> bool {
        let lacks_finish = self.order.as_ref().is_some_and(|order| order.request.shot.finish != self.finish);
        self.is_coarser_than(size) || (lacks_finish && self.problem.is_none())
    }
}

/// A painting that the GPU has not been reported to have finished.
struct Running {
    slot: usize,
    painting: Painting,
    end: Option<Pending<PassTimes>>,
}

impl Running {
    /// If it is, the window's own drawing is submitted later, and so finds it whole.
    fn is_submitted(&self) -> bool {
        self.painting.submits() == 1
    }
}

pub(crate) struct PanePainter {
    renderer: FrameRenderer,
    display: PassDisplay,
    format: wgpu::TextureFormat,
    slots: [Slot; Side::ALL.len()],
    clock: Clock,
    /// The oldest first.
    rounds: VecDeque<(Round, Vec<Running>)>,
    changed_at: Instant,
    /// With the frame that waits for it.
    preparer: Preparer<(Request, PaintOptions)>,
    measurements: Measurements,
    thumbnails: Thumbnails,
    /// Whether every pane was up to date and at its full size, as of the latest frame.
    pub is_settled: bool,
}

impl PanePainter {
    pub fn new(gpu: &Gpu, format: wgpu::TextureFormat, limits: Limits, clock: Clock) -> Self {
        let mut renderer = FrameRenderer::new(gpu);
        renderer.limits = limits;
        if gpu.is_software() {
            renderer.limits.submit_triangles = SOFTWARE_SUBMIT_TRIANGLES;
            renderer.limits.submit_reads = limits.submit_reads.min(SOFTWARE_SUBMIT_READS);
        }
        Self {
            renderer,
            display: PassDisplay::new(gpu),
            format,
            slots: Default::default(),
            clock,
            rounds: VecDeque::new(),
            changed_at: Instant::now(),
            preparer: Preparer::new(),
            measurements: Measurements::default(),
            thumbnails: Thumbnails::new(),
            is_settled: false,
        }
    }

    /// Whether [`collect`](Self::collect) still has something to wait for.
    pub fn is_busy(&self) -> bool {
        self.is_painting() || self.measurements.is_busy() || self.thumbnails.is_busy()
    }

    fn is_painting(&self) -> bool {
        self.preparer.is_busy() || !self.rounds.is_empty()
    }

    /// Whether more can be painted now. While all is submitted, the GPU takes it in order.
    fn has_room(&self) -> bool {
        let is_submitted = self.rounds.iter().flat_map(|(_, paintings)| paintings).all(Running::is_submitted);
        let has_room_after = |((oldest, _), (newest, _)): (&(Round, _), &(Round, _))| {
            is_submitted && self.clock.has_room_after(oldest, newest, Instant::now())
        };
        !self.preparer.is_busy() && self.rounds.front().zip(self.rounds.back()).is_none_or(has_room_after)
    }

    /// The window has just waited for the screen, which is no time that painting took.
    #[cfg_attr(target_family = "wasm", expect(dead_code, reason = "a page never waits"))]
    pub fn note_wait(&mut self) {
        self.clock.note_wait(Instant::now());
    }

    /// Takes in what the GPU has finished, without waiting, and says whether there was anything.
    pub fn collect(&mut self, session: &mut Session) -> bool {
        // A lost device ends all that is pending, and the window then replaces it.
        self.renderer.gpu().poll(wgpu::PollType::Poll).ok();
        let mut has_news = self.measurements.collect(session) | self.thumbnails.collect(&mut self.renderer);
        if let Some((prepared, (request, options))) = self.preparer.collect() {
            match self.renderer.adopt(prepared) {
                Ok(()) => {
                    let round = Round { started_at: Instant::now(), full_pixels: None, is_telling: false, pauses: 0 };
                    let running = self.paint(&request, &options);
                    self.rounds.extend(running.map(|running| (round, vec![running])));
                }
                Err(error) => self.slots[options.slot].problem = Some(error.to_string()),
            }
            has_news = true;
        }
        let is_slow = self.preparer.is_slow();
        has_news |= std::mem::replace(&mut session.readings.is_preparing, is_slow) != is_slow;
        has_news | self.collect_paintings(session)
    }

    fn collect_paintings(&mut self, session: &mut Session) -> bool {
        let mut has_news = false;
        for running in self.rounds.iter_mut().flat_map(|(_, paintings)| paintings) {
            let Some(result) = Pending::try_take(&mut running.end) else { continue };
            // Its side may have gone off show meanwhile.
            let Some(slot) = self.slots.get_mut(running.slot).filter(|slot| slot.order.is_some()) else { continue };
            match result {
                Err(error) => (slot.shown, slot.problem) = (None, Some(error.to_string())),
                Ok(times) => {
                    slot.shown =
                        if running.is_submitted() { slot.shown.take() } else { Some(running.painting.clone()) };
                    if !times.is_empty() {
                        session.readings.pass_ms = times;
                    }
                }
            }
            has_news = true;
        }
        let is_over = |(_, paintings): &&(Round, Vec<Running>)| paintings.iter().all(|running| running.end.is_none());
        let count = self.rounds.iter().take_while(is_over).count();
        let finished: Vec<Round> = self.rounds.drain(..count).map(|(round, _)| round).collect();
        self.clock.note_look(&finished, self.rounds.front().map(|(round, _)| round), Instant::now());
        has_news || count > 0
    }

    /// Starts what the plan needs, and gives a drawing for each of its panes.
    pub fn update(&mut self, session: &mut Session, context: &egui::Context) -> PaneDrawings {
        let readings_before = session.readings.clone();
        let is_dragging = context.input(|input| input.pointer.any_down());
        self.thumbnails.follow(session);
        if is_dragging || context.input(|input| is_key_pressed(input) || input.is_scrolling()) {
            self.thumbnails.disturbed_at = Instant::now();
        }
        // A picture that keeps moving never rests, and thumbnails take turns with it.
        if session.is_moving() {
            self.start_thumbnail(session, context);
        }
        self.start_paintings(session, is_dragging);
        session.readings.problem = self.slots.iter().find_map(|slot| slot.problem.clone());
        session.readings.film_frame = self.slots.iter().find_map(|slot| slot.order.as_ref()?.request.shot.film);

        let is_sharp = !self.slots.iter().any(|slot| slot.is_unfinished(session.plan.size));
        session.readings.is_draft =
            self.slots.iter().any(|slot| slot.shown.is_some() && slot.is_coarser_than(session.plan.size));
        if !is_sharp && !self.is_painting() {
            context.request_repaint_after(REST_AFTER.saturating_sub(self.changed_at.elapsed()).max(FADE_STEP));
        }
        self.is_settled =
            is_sharp && !self.is_painting() && !self.thumbnails.holds_scene() && session.readings.problem.is_none();
        if is_sharp {
            self.start_thumbnail(session, context);
        }
        let finished = self
            .slots
            .each_ref()
            .map(|slot| Some(Finished { request: &slot.order.as_ref()?.request, painting: slot.shown.as_ref()? }));
        self.measurements.start(self.renderer.gpu(), session, finished, self.is_settled);
        if session.readings != readings_before {
            context.request_repaint();
        }
        let panes = session.plan.panes.iter().map(|pane| self.drawing(pane)).collect();
        let cell = |cell| {
            let (texture, placement) = self.thumbnails.picture(cell)?;
            Some(self.display.for_screen(texture, None, &placement, self.format))
        };
        PaneDrawings { panes, gallery_cells: session.plan.gallery_cells.iter().map(cell).collect() }
    }

    fn start_thumbnail(&mut self, session: &Session, context: &egui::Context) {
        let has_picture = self.slots.iter().any(|slot| slot.shown.is_some() || slot.problem.is_some());
        if !self.has_room()
            || !has_picture
            || session.exports.progress.is_some()
            || !self.thumbnails.has_work(&session.plan.gallery_cells)
        {
            return;
        }
        match thumbnails::REST_AFTER.checked_sub(self.thumbnails.disturbed_at.elapsed()) {
            Some(wait) => context.request_repaint_after(wait),
            None => {
                self.thumbnails.start(&mut self.renderer, &session.plan.gallery_cells);
                // One that failed at once brings no news that would start the next.
                if !self.thumbnails.is_busy() {
                    context.request_repaint();
                }
            }
        }
    }

    fn start_paintings(&mut self, session: &Session, is_dragging: bool) {
        let orders = Side::ALL.map(|side| order(session, side));
        let is_stale = |slot: &Slot, order: &Option<Order>| order.is_some() && *order != slot.order;
        let has_changed = self.slots.iter().zip(&orders).any(|(slot, order)| is_stale(slot, order));
        if has_changed {
            self.changed_at = Instant::now();
        }
        let is_resting = !is_dragging && self.changed_at.elapsed() >= REST_AFTER;
        let size = if is_resting { session.plan.size } else { moving_size(&self.clock, session) };
        if has_changed {
            self.abandon_slow_refining(size);
        }
        // At rest nothing is urgent, and a picture that is on its way must not be started again.
        if !self.has_room() || (is_resting && self.is_painting()) || self.thumbnails.holds_scene() {
            return;
        }
        let (started_at, is_urgent, mut paintings) = (Instant::now(), !is_resting && self.clock.is_quick(), Vec::new());
        for (index, order) in orders.into_iter().enumerate() {
            let slot = &self.slots[index];
            let needs_painting = is_stale(slot, &order) || (is_resting && slot.is_unfinished(size));
            match order {
                Some(order) if needs_painting && !self.preparer.is_busy() => {
                    self.slots[index].finish = self.next_finish(index, &order, session, is_resting);
                    paintings.extend(self.start_painting(index, order, size, is_urgent));
                }
                Some(_) => {}
                None => {
                    self.slots[index] = Slot::default();
                    self.renderer.release(index);
                }
            }
        }
        let full_pixels = (size == session.plan.size).then(|| f64::from(size[0]) * f64::from(size[1]));
        let is_telling = !self.preparer.is_busy() && !self.thumbnails.is_busy();
        let pauses = paintings.iter().map(|running| running.painting.submits() - 1).max();
        self.rounds.extend(pauses.map(|pauses| (Round { started_at, full_pixels, is_telling, pauses }, paintings)));
    }

    /// The finishing layers are left off in motion, and fade in at rest if the device is quick enough to show that.
    fn next_finish(&self, index: usize, order: &Order, session: &Session, is_resting: bool) -> Option<f32> {
        let wanted = order.request.shot.finish?;
        let mut steady = order.request.clone();
        steady.shot.finish = None;
        let is_looked_at = || steady.graph().is_ok_and(|graph| order.kept.iter().any(|pass| graph.pass(pass).is_err()));
        let is_asked_for =
            session.document.as_ref().is_some_and(|document| document.setup.options.finish == Some(true));
        if is_asked_for || (!order.kept.is_empty() && is_looked_at()) {
            return Some(wanted);
        }
        let step = if self.clock.is_quick() { FADE_STEP.div_duration_f32(FADE_TIME) } else { 1.0 };
        is_resting.then(|| (self.slots[index].finish.unwrap_or(0.0) + step).min(wanted))
    }

    /// A change should not have to wait for a picture at rest that takes long.
    fn abandon_slow_refining(&mut self, size: [u32; 2]) {
        for (round, paintings) in &mut self.rounds {
            for slow in paintings.extract_if(.., |running| !running.is_submitted() && running.painting.size() != size) {
                (self.slots[slow.slot].order, round.is_telling) = (None, false);
            }
        }
        self.rounds.retain(|(_, paintings)| !paintings.is_empty());
    }

    fn start_painting(&mut self, index: usize, order: Order, size: [u32; 2], is_urgent: bool) -> Option<Running> {
        let (mut request, mut options) = (order.request.clone(), PaintOptions::default());
        let is_draft = std::mem::replace(&mut request.shot.size, size) != size;
        request.shot.finish = self.slots[index].finish;
        (options.slot, options.kept) = (index, Some(order.kept.clone()));
        (options.is_draft, options.is_timed) = (is_draft, order.is_timed && !is_draft);
        let full_size = match &request.source {
            Source::Picture(picture) => picture.size(),
            Source::Scene(_) => order.request.shot.size,
        };
        if size[1] != full_size[1] {
            request.look = request.look.scaled_from(full_size);
        }
        if is_draft {
            request.look = request.look.into_draft();
        }
        self.slots[index].order = Some(order);
        if let Some(preparation) = self.renderer.preparation(&request, &options) {
            self.preparer.start(self.renderer.gpu(), preparation, (request, options));
            return None;
        }
        options.is_urgent = is_urgent;
        self.paint(&request, &options)
    }

    fn paint(&mut self, request: &Request, options: &PaintOptions) -> Option<Running> {
        let (painted, slot) = (self.renderer.paint(request, options), &mut self.slots[options.slot]);
        slot.problem = painted.as_ref().err().map(Error::to_string);
        let running = painted.ok().map(|(painting, end)| Running { slot: options.slot, painting, end: Some(end) })?;
        if running.is_submitted() {
            slot.shown = Some(running.painting.clone());
        }
        Some(running)
    }

    fn drawing(&mut self, pane: &Pane) -> Option<PassDrawing> {
        let texture_of = |choice: &Choice| {
            let painting = self.slots[choice.side as usize].shown.as_ref()?;
            Some((painting.texture(choice.pass.as_deref())?.clone(), UVec2::from(painting.size())))
        };
        let (shown, frame_size) = texture_of(&pane.choice)?;
        let mut against = None;
        if let Some((choice, gain)) = &pane.against {
            // While one style is dragged, the other is still at full size.
            let (mut other, other_size) = texture_of(choice)?;
            other.shrink *= frame_size.as_vec2() / other_size.as_vec2();
            against = Some((other, *gain));
        }
        let rect = pane.frame_rect;
        let scale = frame_size.as_vec2() / Vec2::new(rect.width(), rect.height());
        let order = self.slots[pane.choice.side as usize].order.as_ref();
        let is_at_rest = order.is_some_and(|order| order.request.shot.size == frame_size.to_array());
        let is_crisp = is_at_rest && (scale == Vec2::ONE || (pane.shows_pixels && scale.y <= LARGEST_CRISP_SCALE));
        let is_smooth = is_at_rest && !is_crisp && scale.y < LARGEST_SMOOTH_SCALE;
        let mut placement = ScreenPlacement::new(Vec2::new(rect.min.x, rect.min.y), scale);
        (placement.is_crisp, placement.is_smooth) = (is_crisp, is_smooth);
        let against = against.as_ref().map(|(other, gain)| (other, *gain));
        Some(self.display.for_screen(&shown, against, &placement, self.format))
    }
}

/// `None` if nothing of this side is on show.
fn order(session: &Session, side: Side) -> Option<Order> {
    let plan = &session.plan;
    let choices = plan
        .panes
        .iter()
        .flat_map(|pane| [Some(&pane.choice), pane.against.as_ref().map(|(other, _)| other)])
        .flatten();
    let choices: Vec<&Choice> = choices.filter(|choice| choice.side == side).collect();
    // The current style is kept while Space is held, so that letting go shows it at once.
    if plan.panes.is_empty() || (choices.is_empty() && side != session.main_choice().side) {
        return None;
    }
    let mut kept: Vec<String> = choices.iter().filter_map(|choice| choice.pass.clone()).collect();
    if session.comparison.shows_inspector || plan.timed == Some(side) {
        kept.extend(
            session.graph(side, plan.size).iter().flat_map(|graph| graph.passes()).map(|pass| pass.name().into()),
        );
    }
    kept.extend(plan.pivot.map(|_| "input.depth".into()));
    kept.sort();
    kept.dedup();
    let (is_timed, edition) = (plan.timed == Some(side), painterly_shaders::edition(""));
    Some(Order { request: session.request(side, plan.size)?, kept, is_timed, edition })
}
