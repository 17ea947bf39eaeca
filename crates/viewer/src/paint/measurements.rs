//! Reads back what the UI asks about: the depth under a new pivot, how two passes differ, and the inspected pixel.

use glam::UVec2;
use painterly_frames::{Gpu, Painting, Pending, Request};

use super::{differences, probe};
use crate::state::comparison::{Choice, Layout, Side};
use crate::state::notices::Topic;
use crate::state::plan::Probe;
use crate::state::session::Session;

/// What is on show for one side.
#[derive(Clone, Copy)]
pub(super) struct Finished<'a> {
    pub request: &'a Request,
    pub painting: &'a Painting,
}

struct Pivot {
    pixel: [u32; 2],
    /// `None` where nothing was drawn.
    depth: Option<f32>,
}

#[derive(Default)]
pub(super) struct Measurements {
    pivot: Option<Pending<Pivot>>,
    psnr: Option<Pending<Option<f64>>>,
    probe: Option<Pending<Probe>>,
    difference: Option<Pending<egui::Vec2>>,
    /// What the latest PSNR and probe were asked for.
    compared: Option<[Choice; 2]>,
    probed: Option<(Choice, [u32; 2])>,
}

impl Measurements {
    pub fn is_busy(&self) -> bool {
        self.pivot.is_some() || self.psnr.is_some() || self.probe.is_some() || self.difference.is_some()
    }

    /// Says whether anything was done.
    pub fn collect(&mut self, session: &mut Session) -> bool {
        let (pivot, psnr, probe) =
            (Pending::try_take(&mut self.pivot), Pending::try_take(&mut self.psnr), Pending::try_take(&mut self.probe));
        let difference = Pending::try_take(&mut self.difference);
        let has_news = difference.is_some() || pivot.is_some() || psnr.is_some() || probe.is_some();
        let pivot = pivot.and_then(|result| session.notices.report(Topic::Gpu, result));
        if let (Some(Pivot { pixel, depth: Some(depth) }), Some(document)) = (pivot, &mut session.document) {
            document.set_pivot(pixel, depth, session.plan.size);
        }
        if let Some((Ok(centre), document)) = difference.zip(session.document.as_mut())
            && session.comparison.layout == Layout::TensorBlur
        {
            document.centre = centre;
        }
        if let Some(result) = psnr {
            session.readings.psnr = session.notices.report(Topic::Gpu, result).flatten();
        }
        if let Some(result) = probe {
            session.readings.probe = session.notices.report(Topic::Gpu, result);
        }
        has_news
    }

    /// `is_settled` says that every side is up to date, at full size.
    pub fn start(
        &mut self,
        gpu: &Gpu,
        session: &mut Session,
        sides: [Option<Finished>; Side::ALL.len()],
        is_settled: bool,
    ) {
        let main = sides[session.main_choice().side as usize];
        let depth = main.and_then(|side| side.painting.texture(Some("input.depth")).zip(Some(side.painting.size())));
        if let Some(pixel) = session.plan.pivot.take_if(|_| depth.is_some() || is_settled)
            && let Some((depth, painted_size)) = depth
        {
            let within = UVec2::from(pixel) * UVec2::from(painted_size) / UVec2::from(session.plan.size);
            let values = probe::values_at(gpu, depth, within.into());
            self.pivot = Some(Pending::new(async move {
                Ok(Pivot { pixel, depth: values.await?.first().copied().filter(|depth| *depth > 0.0) })
            }));
        }
        if !is_settled {
            (self.psnr, self.probe, self.compared, self.probed) = (None, None, None, None);
            (session.readings.psnr, session.readings.probe) = (None, None);
            return;
        }
        let plan = &session.plan;
        let texture_of = |choice: &Choice| sides[choice.side as usize]?.painting.texture(choice.pass.as_deref());
        if session.comparison.seeks_difference
            && let [.., without, with] = &session.shown_choices()[..]
            && let (Some(without), Some(with), Some(document)) =
                (texture_of(without), texture_of(with), &session.document)
        {
            self.difference = Some(differences::most_unlike_place(gpu, [without, with], document.zoom));
            session.comparison.seeks_difference = false;
        }
        let compared = plan.panes.iter().find_map(|pane| Some([pane.choice.clone(), pane.against.clone()?.0]));
        if compared != self.compared {
            self.psnr =
                compared.as_ref().and_then(|[a, b]| Some(differences::psnr(gpu, texture_of(a)?, texture_of(b)?)));
            (self.compared, session.readings.psnr) = (compared, None);
        }
        // A probe that is under way is finished first, or a moving pointer would never get one.
        if plan.probe != self.probed && self.probe.is_none() {
            self.probed.clone_from(&plan.probe);
            self.probe = plan.probe.as_ref().and_then(|(choice, pixel)| {
                let Finished { request, painting } = sides[choice.side as usize]?;
                Some(probe::probe(gpu, painting, request, choice.pass.as_deref(), *pixel))
            });
            session.readings.probe.take_if(|_| self.probe.is_none());
        }
    }
}
