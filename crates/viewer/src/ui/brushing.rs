//! The brush that says where to paint finely and what to leave alone: its controls, and its marks on the picture.

use egui::{Button, Color32, ColorImage, Id, Painter, Pos2, Rect, Slider, TextureHandle, TextureOptions, Ui, pos2};
use painterly_frames::{Map, Mask, Tool, shrunk_to};

use super::widgets::{Segment, heading, hint, segments};
use crate::state::export_form::Kind;
use crate::state::session::Session;
use crate::state::tasks::FileRequest;

const FINE_TINT: Color32 = Color32::from_rgb(0x30, 0xe0, 0x70);
const BROAD_TINT: Color32 = Color32::from_rgb(0x40, 0x80, 0xff);
const SPARED_TINT: Color32 = Color32::from_rgb(0xff, 0x40, 0x60);
const TINT_OPACITY: f32 = 0.4;
const OVERLAY_SIDE: u32 = 384;
/// In heights of the frame.
pub(super) const RADII: std::ops::RangeInclusive<f32> = 0.005..=0.3;

fn words(tool: Option<Tool>) -> (&'static str, &'static str) {
    match tool {
        None => ("Move", "A drag moves the view. Finer keeps a face sharp."),
        Some(Tool::Finer) => ("Finer", "Drag over what should keep its detail."),
        Some(Tool::Broader) => ("Broader", "Drag over what should be looser."),
        Some(Tool::LeaveAlone) => ("Leave alone", "Drag over what should not be painted."),
        Some(Tool::Erase) => ("Erase", "Drag to take your touch-ups off again."),
    }
}

pub(super) fn controls(ui: &mut Ui, session: &mut Session) {
    heading(ui, "Touch up with a brush");
    let tools: Vec<_> = std::iter::once(None).chain(Tool::ALL.map(Some)).collect();
    let segment = |tool: &Option<Tool>| {
        let (name, help) = words(*tool);
        Segment { name, help, is_chosen: session.brush.tool == *tool }
    };
    if let Some(index) = segments(ui, 22.0, tools.iter().map(segment)) {
        session.brush.tool = tools[index];
    }
    hint(ui, words(session.brush.tool).1);
    let brush = &mut session.brush;
    ui.horizontal(|ui| {
        /// What the two labels take.
        const LABELS_WIDTH: f32 = 96.0;
        ui.spacing_mut().slider_width = 0.5 * (ui.available_width() - LABELS_WIDTH);
        let size = Slider::new(&mut brush.radius, RADII).logarithmic(true);
        let amount = Slider::new(&mut brush.amount, 0.1..=1.0);
        for (name, help, slider) in
            [("Size", "The keys [ and ] change it too", size), ("Amount", "How far a stroke goes", amount)]
        {
            let label = ui.label(name).id;
            ui.add_enabled(brush.tool.is_some(), slider.show_value(false)).labelled_by(label).on_hover_text(help);
        }
    });
    let has_maps = Map::ALL.iter().any(|map| session.map(*map).is_some());
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        // A control goes to the next line whole.
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        let can_save = session.export_kinds().contains(&Kind::TouchUps);
        let save = ui
            .add_enabled(can_save, Button::new("Save touch-ups…"))
            .on_hover_text("As pictures, to load again or to give to the command line");
        if save.clicked() {
            session.open_export_dialog(Some(Kind::TouchUps));
        }
        ui.menu_button("Load", |ui| {
            for (map, name) in [(Map::Detail, "A picture of detail…"), (Map::Mask, "A mask…")] {
                if ui.button(name).on_hover_text(FileRequest::Map(map).title()).clicked() {
                    session.ask_for_file(FileRequest::Map(map));
                }
            }
        });
        if ui.add_enabled(has_maps, Button::new("Clear")).clicked() {
            session.clear_touch_ups();
        }
        ui.add_enabled(has_maps, egui::Checkbox::new(&mut session.brush.shows_marks, "Show"))
            .on_hover_text("Green is finer, blue broader, and red left alone");
    });
}

/// The marks as a texture, and what that was made from.
#[derive(Clone)]
struct Overlay {
    maps: [Option<Mask>; 2],
    device_number: u32,
    texture: TextureHandle,
}

/// Tints what has been brushed, over a frame that lies at `frame_rect`.
pub(super) fn draw_marks(painter: &Painter, session: &Session, frame_rect: Rect) {
    let (context, id, maps) = (painter.ctx(), Id::unique("touch_ups"), Map::ALL.map(|map| session.map(map).cloned()));
    if maps.iter().all(Option::is_none) {
        return;
    }
    let is_current = |overlay: &Overlay| overlay.maps == maps && overlay.device_number == session.screen.device_number;
    let overlay = context.data(|data| data.get_temp::<Overlay>(id)).filter(is_current).unwrap_or_else(|| {
        let image = tinted(&maps, shrunk_to(session.plan.size, OVERLAY_SIDE));
        let texture = context.load_texture("touch_ups", image, TextureOptions::LINEAR);
        Overlay { maps: maps.clone(), device_number: session.screen.device_number, texture }
    });
    painter.image(overlay.texture.id(), frame_rect, Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0)), Color32::WHITE);
    context.data_mut(|data| data.insert_temp(id, overlay));
}

fn tinted(maps: &[Option<Mask>; 2], [width, height]: [u32; 2]) -> ColorImage {
    let tint_at = |(x, y): (u32, u32)| {
        let [detail, mask] = Map::ALL.map(|map| {
            let pixels = maps[map as usize].as_ref().and_then(|mask| mask.image().as_luma8());
            let within = |place: u32, from: u32, to: u32| {
                (u64::from(2 * place + 1) * u64::from(to) / u64::from(2 * from)) as u32
            };
            let value =
                pixels.map(|pixels| pixels[(within(x, width, pixels.width()), within(y, height, pixels.height()))][0]);
            f32::from(value.unwrap_or(map.neutral())) / f32::from(map.neutral()) - 1.0
        });
        let of_detail = if detail > 0.0 { FINE_TINT } else { BROAD_TINT }.gamma_multiply(TINT_OPACITY * detail.abs());
        of_detail.blend(SPARED_TINT.gamma_multiply(TINT_OPACITY * mask.abs()))
    };
    let pixels = (0..height).flat_map(|y| (0..width).map(move |x| (x, y))).map(tint_at);
    ColorImage::new([width as usize, height as usize], pixels.collect())
}

pub(super) fn draw_outline(painter: &Painter, centre: Pos2, radius: f32) {
    painter.circle_stroke(centre, radius, (3.0, Color32::from_black_alpha(130)));
    painter.circle_stroke(centre, radius, (1.2, Color32::WHITE));
}
