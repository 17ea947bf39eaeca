//! Paints what the UI has planned, and nothing that has not changed.

use std::time::{Duration, Instant};

use glam::{UVec2, Vec2};
use painterly_core::{Alpha, Content, Output, Painter};
use painterly_scene::{Region, Source};

use super::comparison::{Choice, Side};
use super::plan::{Pane, Readings};
use super::probe;
use super::session::Session;
use crate::easel::display::{Delivery, Display, Drawing, Placement, Shown};
use crate::easel::{Canvas, Subject};
use crate::{Error, Gpu, Look, Shot, Stopwatch};

/// What painting may take of a frame while things move.
const MOVING_BUDGET_MS: f64 = 22.0;
/// The factors by which a moving picture may be smaller. They are few, since each needs new textures.
const REDUCTIONS: [f64; 8] = [1.0, 1.4, 2.0, 2.98, 4.0, 6.0, 8.0, 12.0];
/// On screen, its pixels are never wider than this.
const COARSEST: f64 = 3.0;
const REST_AFTER: Duration = Duration::from_millis(180);

/// All that one style's textures depend on.
#[derive(Clone, PartialEq)]
struct Order {
    source: Source,
    shot: Shot,
    look: Look,
    kept: Vec<String>,
    is_timed: bool,
}

/// One style's painter, and what it holds.
struct Slot {
    canvas: Canvas,
    stopwatch: Option<Stopwatch>,
    /// What was asked for, at its size at rest.
    order: Order,
    /// The result, at the size that it was painted in.
    result: Option<wgpu::TextureView>,
    problem: Option<String>,
}

impl Slot {
    fn painted_size(&self) -> Option<[u32; 2]> {
        self.result.as_ref().map(|view| [view.texture().width(), view.texture().height()])
    }
}

pub(super) struct Stage {
    gpu: Gpu,
    format: wgpu::TextureFormat,
    subject: Subject,
    /// Only its pipelines are used, by every slot.
    painter: Painter,
    display: Display,
    slots: [Option<Slot>; 3],
    /// As of the latest frame that compiled nothing.
    ms_per_pixel: f64,
    changed_at: Instant,
    /// What the PSNR was last worked out for.
    compared: Option<[Choice; 2]>,
    probed: Option<(Choice, [u32; 2])>,
}

impl Stage {
    pub fn new(gpu: &Gpu, format: wgpu::TextureFormat) -> Self {
        Self {
            gpu: gpu.clone(),
            format,
            subject: Subject::new(gpu),
            painter: Painter::new(&gpu.device, &gpu.queue),
            display: Display::new(gpu),
            slots: Default::default(),
            ms_per_pixel: if gpu.is_software() { 1e-3 } else { 0.0 },
            changed_at: Instant::now(),
            compared: None,
            probed: None,
        }
    }

    /// Gives a drawing for each of the plan's panes.
    pub fn perform(&mut self, session: &mut Session, context: &egui::Context) -> Vec<Option<Drawing>> {
        session.max_texture_side = self.gpu.max_texture_side();
        let mut readings = session.readings.clone();
        let orders = Side::ALL.map(|side| order(session, side));
        let is_stale: [bool; 3] = std::array::from_fn(|index| {
            orders[index].is_some() && orders[index].as_ref() != self.slots[index].as_ref().map(|slot| &slot.order)
        });
        let has_changed = is_stale.contains(&true);
        let is_resting =
            !has_changed && self.changed_at.elapsed() >= REST_AFTER && !context.input(|input| input.pointer.any_down());
        let size = if is_resting { session.plan.size } else { self.moving_size(session) };

        let (start, pipelines) = (Instant::now(), self.painter.pipeline_count());
        let mut has_painted = false;
        for (index, order) in orders.into_iter().enumerate() {
            let is_coarse = is_resting
                && self.slots[index]
                    .as_ref()
                    .is_some_and(|slot| slot.problem.is_none() && slot.painted_size() != Some(size));
            match order {
                Some(order) if is_coarse || is_stale[index] => {
                    self.paint(index, order, size, &mut readings);
                    has_painted = true;
                }
                Some(_) => {}
                None => self.slots[index] = None,
            }
        }
        if has_painted {
            (self.compared, self.probed) = (None, None);
            // A small frame's time is mostly overhead, which would make the device seem slower than it is.
            if self.painter.pipeline_count() == pipelines && size == session.plan.size {
                self.ms_per_pixel = 1e3 * start.elapsed().as_secs_f64() / (f64::from(size[0]) * f64::from(size[1]));
            }
        }
        if has_changed {
            self.changed_at = Instant::now();
        }
        readings.problem = self.slots.iter().flatten().find_map(|slot| slot.problem.clone());
        let is_sharp = self
            .slots
            .iter()
            .flatten()
            .all(|slot| slot.problem.is_some() || slot.painted_size() == Some(session.plan.size));
        if !is_sharp {
            context.request_repaint_after(REST_AFTER);
        }
        let measured = self.measure(session, is_sharp && readings.problem.is_none(), &mut readings);
        session.report(measured);
        if readings != session.readings || session.plan.pivot.is_some() {
            session.readings = readings;
            context.request_repaint();
        }
        session.plan.panes.iter().map(|pane| self.drawing(pane)).collect()
    }

    fn moving_size(&self, session: &Session) -> [u32; 2] {
        let size = session.plan.size;
        let full_ms = self.ms_per_pixel * f64::from(size[0]) * f64::from(size[1]);
        let largest = (COARSEST / f64::from(session.plan.magnification)).max(COARSEST);
        let mut allowed = REDUCTIONS.into_iter().filter(|reduction| *reduction <= largest);
        let reduction =
            allowed.clone().find(|by| full_ms / (by * by) <= MOVING_BUDGET_MS).or(allowed.next_back()).unwrap_or(1.0);
        let reduced = size.map(|side| (f64::from(side) / reduction).ceil() as u32);
        // A small frame has fewer halvings, and may lack the pass that is being looked at.
        let has_pass = |choice: &Choice| {
            choice
                .pass
                .as_ref()
                .is_none_or(|name| session.graph(choice.side, reduced).is_some_and(|graph| graph.pass(name).is_ok()))
        };
        if session.plan.panes.iter().filter(|pane| pane.is_main).all(|pane| has_pass(&pane.choice)) {
            reduced
        } else {
            size
        }
    }

    fn paint(&mut self, index: usize, order: Order, size: [u32; 2], readings: &mut Readings) {
        let mut slot = self.slots[index].take().unwrap_or_else(|| {
            let canvas = Canvas::new(&self.gpu, self.painter.fork());
            Slot { canvas, stopwatch: None, order: order.clone(), result: None, problem: None }
        });
        if !order.is_timed {
            slot.stopwatch = slot.canvas.painter.time_passes(None).ok().and(None);
        } else if slot.stopwatch.is_none() {
            slot.stopwatch = Stopwatch::attach(&self.gpu, &mut slot.canvas.painter);
        }
        slot.canvas.painter.keep_passes(&order.kept);
        let full_height = match &order.source {
            Source::Picture(picture) => picture.size()[1],
            Source::Scene(_) => order.shot.size[1],
        };
        let look = if size[1] == full_height { order.look.clone() } else { order.look.scaled_from(full_height) };
        self.subject.is_draft = size != order.shot.size;
        let look = if self.subject.is_draft { look.into_draft() } else { look };
        let shot = Shot { size, ..order.shot.clone() };

        let mut encoder = self.gpu.encoder();
        let target = slot.canvas.target(size, wgpu::TextureFormat::Rgba8Unorm);
        let views = self.subject.prepare(&mut encoder, &order.source, &shot, Region::whole(size));
        let output = Output::new(&target).alpha(Alpha::Premultiplied);
        let painted = views.and_then(|views| slot.canvas.paint(&mut encoder, &views, &look, &output));
        let finished = self.gpu.finish(encoder);
        if finished.is_err() {
            // What was made while the device failed cannot be used.
            (self.subject, slot.result) = (Subject::new(&self.gpu), None);
            (slot.canvas, slot.stopwatch) = (Canvas::new(&self.gpu, self.painter.fork()), None);
        }
        slot.problem = finished.and(painted).map(|()| slot.result = Some(target)).err().map(|error| error.to_string());
        if let Some(stopwatch) = slot.stopwatch.as_ref().filter(|_| size == order.shot.size && slot.problem.is_none()) {
            readings.pass_ms = stopwatch.read(&slot.canvas.painter).unwrap_or_default();
        }
        self.slots[index] = Some(Slot { order, ..slot });
    }

    /// Reads back what the UI asked about.
    fn measure(&mut self, session: &mut Session, is_sharp: bool, readings: &mut Readings) -> Result<(), Error> {
        let plan = &session.plan;
        let side = session.comparison.choices[0].side;
        if let (Some(pixel), Some(slot), Some(document)) =
            (plan.pivot, &self.slots[side as usize], &mut session.document)
        {
            let painted = UVec2::from(slot.painted_size().unwrap_or(plan.size));
            let within = (UVec2::from(pixel) * painted / UVec2::from(plan.size)).into();
            let depth = probe::values_at(&self.gpu, &slot.canvas.painter, &["input.depth"], within)?;
            if let Some((_, depth)) = depth.first().filter(|(_, depth)| depth[0] > 0.0) {
                document.set_pivot(pixel, depth[0], plan.size);
            }
        }
        if !is_sharp {
            (readings.psnr, readings.probe) = (None, None);
            return Ok(());
        }
        let compared = plan.panes.iter().find_map(|pane| Some([pane.choice.clone(), pane.against.clone()?.0]));
        if std::mem::replace(&mut self.compared, compared.clone()) != compared {
            let pair = compared.and_then(|[a, b]| self.shown(&a).zip(self.shown(&b)));
            readings.psnr = pair.map(|(a, b)| probe::psnr(&self.gpu, &a, &b)).transpose()?.flatten();
        }
        if std::mem::replace(&mut self.probed, plan.probe.clone()) != plan.probe {
            let asked = plan
                .probe
                .as_ref()
                .and_then(|(choice, pixel)| Some((self.slots[choice.side as usize].as_ref()?, choice, *pixel)));
            let probed = asked.map(|(Slot { canvas, order, .. }, choice, pixel)| {
                probe::probe(
                    &self.gpu,
                    &canvas.painter,
                    (&order.look.style, &order.shot),
                    choice.pass.as_deref(),
                    pixel,
                )
            });
            readings.probe = probed.transpose()?;
        }
        Ok(())
    }

    fn shown(&self, choice: &Choice) -> Option<Shown> {
        let slot = self.slots[choice.side as usize].as_ref()?;
        match &choice.pass {
            Some(name) => Shown::pass(&slot.canvas.painter, name),
            None => {
                Some(Shown { view: slot.result.clone()?, content: Content::Color, shrink: Vec2::ONE, against: None })
            }
        }
    }

    fn drawing(&mut self, pane: &Pane) -> Option<Drawing> {
        let size_of = |choice: &Choice| self.slots[choice.side as usize].as_ref()?.painted_size();
        let slot = self.slots[pane.choice.side as usize].as_ref()?;
        let (mut shown, frame_size) = (self.shown(&pane.choice)?, size_of(&pane.choice)?);
        if let Some((choice, gain)) = &pane.against {
            // While one style is dragged, the other is still at full size.
            let (other, ratio) =
                (self.shown(choice)?, UVec2::from(frame_size).as_vec2() / UVec2::from(size_of(choice)?).as_vec2());
            shown.against = Some((Shown { shrink: other.shrink * ratio, ..other }.into(), *gain));
        }
        let rect = pane.frame_rect;
        let scale = UVec2::from(frame_size).as_vec2() / Vec2::new(rect.width(), rect.height());
        let is_crisp = frame_size == slot.order.shot.size && (scale.y <= 0.5 || scale == Vec2::ONE);
        let placement = Placement { corner: Vec2::new(rect.min.x, rect.min.y), scale, origin: [0, 0], is_crisp };
        Some(self.display.prepare(&shown, &placement, self.format, Delivery::Screen))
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
    if plan.panes.is_empty() || (choices.is_empty() && side != session.comparison.choices[0].side) {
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
    let (source, shot) = (session.document.as_ref()?.source.clone(), session.shot(side, plan.size)?);
    Some(Order { source, shot, look: session.look(side).clone(), kept, is_timed: plan.timed == Some(side) })
}
