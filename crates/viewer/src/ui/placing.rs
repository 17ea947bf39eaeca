//! Where a frame lies in the window, and how a pane gets drawn there.

use egui::{Rect, Ui, Vec2};
use egui_wgpu::{CallbackResources, CallbackTrait};
use painterly_frames::PassDrawing;

use crate::state::comparison::Choice;
use crate::state::plan::{Pane, Plan};
use crate::state::session::Session;

/// One for each of the plan's panes. Whoever draws the UI puts this among egui's callback resources.
pub(crate) struct PaneDrawings(pub Vec<Option<PassDrawing>>);

/// Draws the pane with this index in the plan, straight into the window.
struct PaneCallback(usize);

impl CallbackTrait for PaneCallback {
    fn paint(&self, _: egui::PaintCallbackInfo, pass: &mut wgpu::RenderPass<'static>, resources: &CallbackResources) {
        if let Some(Some(drawing)) = resources.get::<PaneDrawings>().and_then(|drawings| drawings.0.get(self.0)) {
            drawing.record(pass);
        }
    }
}

/// Has the pane drawn where its frame meets `area`. Rectangles are in points.
pub(super) fn add_pane(ui: &Ui, plan: &mut Plan, area: Rect, pane: Pane) {
    let visible = area.intersect(pane.frame_rect).intersect(ui.clip_rect());
    if visible.is_positive() {
        ui.painter().add(egui_wgpu::Callback::new_paint_callback(visible, PaneCallback(plan.panes.len())));
        plan.panes.push(Pane { frame_rect: pane.frame_rect * ui.pixels_per_point(), ..pane });
    }
}

/// The largest rectangle of the frame's shape in the middle of `area`.
pub(super) fn fitted(area: Rect, [width, height]: [u32; 2]) -> Rect {
    let size = egui::vec2(width.max(1) as f32, height.max(1) as f32);
    Rect::from_center_size(area.center(), size * (area.size() / size).min_elem())
}

/// Where the whole frame lies when it is shown in `cell`.
pub(super) fn frame_rect(session: &Session, cell: Rect) -> Rect {
    let fit = fitted(cell, session.plan.size);
    let Some(document) = &session.document else { return fit };
    let size = fit.size() * document.zoom;
    Rect::from_min_size(cell.center() - size * document.centre, size)
}

/// A pane's choice, less a pass that its style no longer has.
pub(super) fn existing(session: &Session, index: usize) -> Choice {
    let Choice { side, pass } = session.comparison.choices[index].clone();
    let exists = |name: &String| session.graph(side, session.plan.size).is_none_or(|graph| graph.pass(name).is_ok());
    Choice { side, pass: pass.filter(exists) }
}

/// `point` runs from 0 to 1 across the frame.
pub(super) fn pixel_at(point: Vec2, size: [u32; 2]) -> [u32; 2] {
    [0, 1].map(|axis| ((point[axis] * size[axis] as f32) as u32).min(size[axis].saturating_sub(1)))
}
