//! Where a frame lies in the window, and how a pane gets drawn there.

use egui::{Rect, Ui, Vec2};
use egui_wgpu::{CallbackResources, CallbackTrait};
use painterly_frames::PassDrawing;

use crate::state::plan::{GalleryCell, Pane, Plan};
use crate::state::session::Session;

/// One for each of the plan's panes and gallery_cells. Whoever draws the UI puts this among egui's callback resources.
pub(crate) struct PaneDrawings {
    pub panes: Vec<Option<PassDrawing>>,
    pub gallery_cells: Vec<Option<PassDrawing>>,
}

/// Draws what has this index in the plan, straight into the window.
enum Callback {
    Pane(usize),
    GalleryCell(usize),
}

impl CallbackTrait for Callback {
    fn paint(&self, _: egui::PaintCallbackInfo, pass: &mut wgpu::RenderPass<'static>, resources: &CallbackResources) {
        let drawing = resources.get::<PaneDrawings>().and_then(|drawings| match self {
            Self::Pane(index) => drawings.panes.get(*index),
            Self::GalleryCell(index) => drawings.gallery_cells.get(*index),
        });
        drawing.into_iter().flatten().for_each(|drawing| drawing.record(pass));
    }
}

/// Its rectangle is in points.
pub(super) fn add_gallery_cell(ui: &Ui, plan: &mut Plan, cell: GalleryCell) {
    let visible = cell.rect.intersect(ui.clip_rect());
    if visible.is_positive() {
        ui.painter()
            .add(egui_wgpu::Callback::new_paint_callback(visible, Callback::GalleryCell(plan.gallery_cells.len())));
        plan.gallery_cells.push(GalleryCell { rect: cell.rect * ui.pixels_per_point(), ..cell });
    }
}

/// Has the pane drawn where its frame meets `area`. Rectangles are in points.
pub(super) fn add_pane(ui: &Ui, plan: &mut Plan, area: Rect, pane: Pane) {
    let visible = area.intersect(pane.frame_rect).intersect(ui.clip_rect());
    if visible.is_positive() {
        ui.painter().add(egui_wgpu::Callback::new_paint_callback(visible, Callback::Pane(plan.panes.len())));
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

/// `point` runs from 0 to 1 across the frame.
pub(super) fn pixel_at(point: Vec2, size: [u32; 2]) -> [u32; 2] {
    [0, 1].map(|axis| ((point[axis] * size[axis] as f32) as u32).min(size[axis].saturating_sub(1)))
}
