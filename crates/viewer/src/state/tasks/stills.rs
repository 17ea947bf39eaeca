//! Pictures that are painted without a batch, and sheets of them.

use egui::{Rect, vec2};
use image::DynamicImage;
use painterly_frames::{Error, Fit, Request, Sheet};

/// The longer side of each picture on a sheet.
const CELL_SIDE: u32 = 960;

pub(crate) struct Still {
    pub request: Request,
    pub pass: Option<String>,
}

pub(crate) struct SheetCell {
    pub still: Still,
    pub title: String,
    pub note: String,
}

pub(crate) struct SheetOrder {
    pub cells: Vec<SheetCell>,
    /// From 0 to 1 across each picture.
    pub part: Rect,
}

impl SheetOrder {
    /// `paint` gets each still with the part of the sheet that is done before it.
    pub async fn paint(
        &self,
        mut paint: impl AsyncFnMut(&Still, f32) -> Result<DynamicImage, Error>,
    ) -> Result<DynamicImage, Error> {
        let Self { cells, part } = self;
        let [width, height] = cells.first().map_or([1; 2], |cell| cell.still.request.shot.size);
        let in_pixels = |part: egui::Vec2| <[f32; 2]>::from(part * vec2(width as f32, height as f32));
        let [left, top] = in_pixels(part.min.to_vec2()).map(|start| start as u32);
        let cut @ [cut_width, cut_height] = in_pixels(part.size()).map(|side| (side.round() as u32).max(1));
        let mut sheet = Sheet::with_sentences(cells.len(), Fit::inside([CELL_SIDE; 2]).scaled(cut), u32::MAX)?;
        for (index, cell) in cells.iter().enumerate() {
            let image = paint(&cell.still, index as f32 / cells.len() as f32).await?;
            sheet.put(index, &image.crop_imm(left, top, cut_width, cut_height), &cell.title, &cell.note)?;
        }
        Ok(sheet.into_picture())
    }
}
