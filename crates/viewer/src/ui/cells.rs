//! Divides the picture area into cells.

use egui::{Color32, FontId, Rect, Ui, Vec2, emath::GuiRounding, vec2};

use super::placing::fitted;
use crate::state::captions::Caption;

const GAP: f32 = 4.0;
const TITLE_SIZE: f32 = 14.0;
const SENTENCE_SIZE: f32 = 12.0;
const TEXT_MARGIN: Vec2 = vec2(4.0, 3.0);
/// In sizes of the font, for guessing how much room a text needs.
const LETTER_WIDTH: f32 = 0.52;
const LINE_HEIGHT: f32 = 1.25;
/// Captions have their sentences if that leaves the pictures at least this wide.
const LEAST_WIDTH_WITH_SENTENCES: f32 = 150.0;

/// `count` equal cells in so many columns.
pub(super) fn divide(area: Rect, count: usize, columns: usize, pixels_per_point: f32) -> Vec<Rect> {
    let step = (area.size() + Vec2::splat(GAP)) / vec2(columns as f32, count.div_ceil(columns) as f32);
    let size = ((step - Vec2::splat(GAP)).max(Vec2::splat(1.0)) * pixels_per_point).floor() / pixels_per_point;
    let corner = |index: usize| area.min + step * vec2((index % columns) as f32, (index / columns) as f32);
    (0..count).map(|index| Rect::from_min_size(corner(index).round_to_pixels(pixels_per_point), size)).collect()
}

/// Writes the captions in a grid, and gives the room above each for its picture, which has the shape of `frame_size`.
/// Unless told, it takes as many columns as make the pictures largest.
pub(super) fn captioned(
    ui: &Ui,
    area: Rect,
    captions: &[Caption],
    frame_size: [u32; 2],
    columns: Option<usize>,
) -> Vec<Rect> {
    let count = captions.len();
    let best_columns = |has_sentences| {
        let picture_width = |columns: usize| {
            let cell = area.size() / vec2(columns as f32, count.div_ceil(columns) as f32) - Vec2::splat(GAP);
            let text = guessed_height(captions, has_sentences, cell.x);
            fitted(Rect::from_min_size(area.min, vec2(cell.x, (cell.y - text).max(1.0))), frame_size).width()
        };
        columns
            .map_or(1..=count.max(1), |columns| columns..=columns)
            .map(|columns| (columns, picture_width(columns)))
            .max_by(|a, b| a.1.total_cmp(&b.1))
            .unwrap_or((1, 0.0))
    };
    let has_sentences = best_columns(true).1 >= LEAST_WIDTH_WITH_SENTENCES;
    let (columns, picture_width) = best_columns(has_sentences);
    let cells = divide(area, count, columns, ui.pixels_per_point());
    let Some(first) = cells.first() else { return cells };

    let lay_out = |caption: &Caption| {
        let mut job = egui::text::LayoutJob::default();
        let title_size = if has_sentences { TITLE_SIZE } else { SENTENCE_SIZE };
        let mut add = |text: &str, size, grey| {
            job.append(text, 0.0, egui::TextFormat::simple(FontId::proportional(size), Color32::from_gray(grey)))
        };
        add(&caption.title, title_size, 245);
        if has_sentences {
            add(&format!("\n{}", caption.sentence), SENTENCE_SIZE, 180);
        }
        job.wrap.max_width = picture_width.max(LEAST_WIDTH_WITH_SENTENCES).min(first.width() - 2.0 * TEXT_MARGIN.x);
        ui.painter().layout_job(job)
    };
    let texts: Vec<_> = captions.iter().map(lay_out).collect();
    let text_height = texts.iter().map(|text| text.size().y).fold(0.0, f32::max) + 2.0 * TEXT_MARGIN.y;
    let height = (first.height() - text_height)
        .max(0.3 * first.height())
        .min(fitted(*first, frame_size).height())
        .floor()
        .max(1.0);
    let pictures = cells.iter().zip(texts).map(|(cell, text)| {
        let spare = (0.5 * (cell.height() - height - text_height)).max(0.0).floor();
        let picture = Rect::from_min_size(cell.min + vec2(0.0, spare), vec2(cell.width(), height));
        let indent = (0.5 * (cell.width() - text.size().x.max(fitted(picture, frame_size).width()))).max(TEXT_MARGIN.x);
        ui.painter_at(*cell).galley(picture.left_bottom() + vec2(indent, TEXT_MARGIN.y), text, Color32::WHITE);
        picture
    });
    pictures.collect()
}

fn guessed_height(captions: &[Caption], has_sentences: bool, width: f32) -> f32 {
    let height =
        |text: &str, size: f32| (text.len() as f32 * LETTER_WIDTH * size / width.max(1.0)).ceil() * LINE_HEIGHT * size;
    let of_one = |caption: &Caption| match has_sentences {
        true => height(&caption.title, TITLE_SIZE) + height(&caption.sentence, SENTENCE_SIZE),
        false => height(&caption.title, SENTENCE_SIZE),
    };
    captions.iter().map(of_one).fold(0.0, f32::max) + 2.0 * TEXT_MARGIN.y
}
