//! Where the panel goes, in a window of any shape.

use egui::{Context, Rect, Ui};

/// Beside the picture, the panel takes this part of the width, within these widths.
const SIDE_SHARE: f32 = 0.43;
const SIDE_WIDTHS: [f32; 2] = [276.0, 330.0];
/// Under the picture, it takes this part of the height, within these heights.
const BOTTOM_SHARE: f32 = 0.46;
const BOTTOM_HEIGHTS: [f32; 2] = [280.0, 460.0];
const WIDEST_UPRIGHT: f32 = 640.0;

/// Whether the window has the shape of a phone, where the panel lies under the picture.
pub(super) fn is_upright(context: &Context) -> bool {
    let window = context.content_rect();
    window.width() < WIDEST_UPRIGHT && window.height() > window.width()
}

pub(super) fn panel_rect(ui: &Ui) -> Rect {
    let window = ui.max_rect();
    let part = |share: f32, whole: f32, [least, most]: [f32; 2]| (share * whole).round().clamp(least, most);
    if is_upright(ui.ctx()) {
        window.with_min_y(window.bottom() - part(BOTTOM_SHARE, window.height(), BOTTOM_HEIGHTS))
    } else {
        window.with_min_x(window.right() - part(SIDE_SHARE, window.width(), SIDE_WIDTHS))
    }
}

/// A dialog is this wide, if the window has room.
pub(super) fn dialog_width(context: &Context, wanted: f32) -> f32 {
    const MARGINS: f32 = 52.0;
    wanted.min(context.content_rect().width() - MARGINS)
}
