//! A labelled sheet of pictures.

use epaint::text::{FontDefinitions, Fonts, LayoutJob};
use epaint::{Color32, FontId, Pos2, emath, pos2};
use image::{DynamicImage, Rgb, RgbImage};
use painterly_assets::Picture;

use crate::{Error, over_white, resize, shrunk_to};

const BACKGROUND: Rgb<u8> = Rgb([24, 24, 27]);

struct Lettering {
    /// A picture is this many times as wide as its title is high.
    titles_across: f32,
    note_lines: usize,
}

pub struct Sheet {
    image: RgbImage,
    cell: [u32; 2],
    columns: u32,
    font_size: f32,
    note_lines: usize,
    fonts: Fonts,
}

impl Sheet {
    /// Room for `count` pictures of the shape of `size`, with no side longer than `max_side`.
    pub fn new(count: usize, columns: usize, size: [u32; 2], max_side: u32) -> Result<Self, Error> {
        Self::lettered(count, columns, size, max_side, Lettering { titles_across: 45.0, note_lines: 2 })
    }

    /// The same, with large titles, and room for a sentence or two under each.
    pub fn with_sentences(count: usize, size: [u32; 2], max_side: u32) -> Result<Self, Error> {
        Self::lettered(
            count,
            Self::usual_columns(count),
            size,
            max_side,
            Lettering { titles_across: 26.0, note_lines: 3 },
        )
    }

    /// As many as make the sheet about square.
    pub fn usual_columns(count: usize) -> usize {
        if count <= 3 { count } else { (count as f64).sqrt().ceil() as usize }
    }

    fn lettered(
        count: usize,
        columns: usize,
        size: [u32; 2],
        max_side: u32,
        lettering: Lettering,
    ) -> Result<Self, Error> {
        let Lettering { titles_across, note_lines } = lettering;
        let (count, cell) = (count.max(1) as u32, shrunk_to(size, max_side));
        let columns = columns.max(1) as u32;
        let font_size = (cell[0] as f32 / titles_across).clamp(12.0, 64.0).round();
        let fonts = Fonts::new(Default::default(), FontDefinitions::default());
        let mut sheet = Self { image: RgbImage::new(0, 0), cell, columns, font_size, note_lines, fonts };
        let [step_x, step_y] = sheet.step().map(u64::from);
        let gap = u64::from(sheet.gap());
        let (width, height) = (u64::from(columns) * step_x + gap, u64::from(count.div_ceil(columns)) * step_y + gap);
        if width.saturating_mul(height) > Picture::MAX_PIXELS {
            return Err(Error::usage("the sheet would be over the limit of 256 megapixels; use a smaller --size"));
        }
        sheet.image = RgbImage::from_pixel(width as u32, height as u32, BACKGROUND);
        Ok(sheet)
    }

    fn gap(&self) -> u32 {
        (0.6 * self.font_size) as u32
    }

    fn step(&self) -> [u32; 2] {
        let lettering = (1.5 + self.note_lines as f32) * self.font_size;
        [self.cell[0].max(160) + self.gap(), self.cell[1] + lettering as u32 + self.gap()]
    }

    /// Places count along the rows.
    pub fn put(&mut self, place: usize, picture: &DynamicImage, title: &str, note: &str) -> Result<(), Error> {
        let [step_x, step_y] = self.step();
        let left = self.gap() + place as u32 % self.columns * step_x;
        let top = self.gap() + place as u32 / self.columns * step_y;
        let cell = resize(&over_white(picture), self.cell)?.into_rgb8();
        image::imageops::replace(&mut self.image, &cell, left.into(), top.into());
        let below = (top + self.cell[1]) as f32;
        self.write(title, pos2(left as f32, below + 0.2 * self.font_size), self.font_size, 240.0, 1);
        self.write(
            note,
            pos2(left as f32, below + 1.45 * self.font_size),
            0.8 * self.font_size,
            165.0,
            self.note_lines,
        );
        Ok(())
    }

    fn write(&mut self, text: &str, corner: Pos2, size: f32, brightness: f32, lines: usize) {
        let width = self.step()[0] - self.gap();
        let mut job = LayoutJob::simple(text.into(), FontId::proportional(size.round()), Color32::WHITE, width as f32);
        // What does not fit ends in an ellipsis.
        job.wrap.max_rows = lines;
        let (galley, atlas) = (self.fonts.with_pixels_per_point(1.0).layout_job(job), self.fonts.image());
        let right = corner.x as u32 + width;
        for (row, glyph) in galley.rows.iter().flat_map(|row| row.glyphs.iter().map(move |glyph| (row, glyph))) {
            let corner = corner + row.pos.to_vec2();
            let (start, [min, max]) =
                (corner + glyph.pos.to_vec2() + glyph.uv_rect.offset, [glyph.uv_rect.min, glyph.uv_rect.max]);
            for (u, v) in (min[1]..max[1]).flat_map(|v| (min[0]..max[0]).map(move |u| (u, v))) {
                let [x, y] =
                    [start.x.round() as u32 + u32::from(u - min[0]), start.y.round() as u32 + u32::from(v - min[1])];
                let coverage = f32::from(atlas[(usize::from(u), usize::from(v))].a()) / 255.0;
                if let Some(pixel) = self.image.get_pixel_mut_checked(x, y).filter(|_| x < right) {
                    pixel.0 = pixel.0.map(|under| emath::lerp(f32::from(under)..=brightness, coverage) as u8);
                }
            }
        }
    }

    pub fn into_picture(self) -> DynamicImage {
        self.image.into()
    }
}
