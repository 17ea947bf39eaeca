//! How far two passes of colour differ, and where.

use egui::{Vec2, vec2};
use painterly_core::Content;
use painterly_frames::{Error, Gpu, PassTexture, Pending};

/// The rows that are read at a time.
const BAND_ROWS: u32 = 256;
/// Differences are added up in a grid of so many cells a side.
const CELLS: usize = 48;

/// The squared differences of red, green and blue, each cut to 0…1, by the cell's row and column.
async fn squared_gaps(gpu: &Gpu, passes: &[PassTexture; 2]) -> Result<Vec<[f64; CELLS]>, Error> {
    let ([width, height], mut sums) = (passes[0].size().map(|side| side as usize), vec![[0.0; CELLS]; CELLS]);
    for top in (0..height as u32).step_by(BAND_ROWS as usize) {
        let size = [width as u32, (height as u32 - top).min(BAND_ROWS)];
        let [a, b] = passes.each_ref().map(|pass| gpu.read_texels(&pass.view, [0, top], size));
        for (index, (a, b)) in a.await?.values.iter().zip(&b.await?.values).enumerate() {
            let gap = |channel: usize| f64::from(a[channel].clamp(0.0, 1.0) - b[channel].clamp(0.0, 1.0));
            let (x, y) = (index % width, top as usize + index / width);
            sums[y * CELLS / height][x * CELLS / width] += (0..3).map(|channel| gap(channel).powi(2)).sum::<f64>();
        }
    }
    Ok(sums)
}

/// `None` unless both are colour, and of one size.
pub(super) fn psnr(gpu: &Gpu, a: &PassTexture, b: &PassTexture) -> Pending<Option<f64>> {
    let (gpu, passes, [width, height]) = (gpu.clone(), [a.clone(), b.clone()], a.size());
    Pending::new(async move {
        if passes.iter().any(|pass| pass.content != Content::Color || pass.size() != [width, height]) {
            return Ok(None);
        }
        let sum: f64 = squared_gaps(&gpu, &passes).await?.as_flattened().iter().sum();
        Ok(Some(-10.0 * (sum / (3.0 * f64::from(width) * f64::from(height))).log10()))
    })
}

/// From 0 to 1 across two passes of one size: the middle of the view at this zoom in which they differ most.
pub(super) fn most_unlike_place(gpu: &Gpu, passes: [&PassTexture; 2], zoom: f32) -> Pending<Vec2> {
    let (gpu, passes, half_view) = (gpu.clone(), passes.map(Clone::clone), 0.5 / zoom.max(1.0));
    Pending::new(async move {
        let gaps = squared_gaps(&gpu, &passes).await?;
        let place =
            |cell: usize| (vec2((cell % CELLS) as f32, (cell / CELLS) as f32) + Vec2::splat(0.5)) / CELLS as f32;
        // What lies in the middle of the view counts most.
        let seen_from = |centre: Vec2| {
            let weight = |cell| f64::from((1.0 - (place(cell) - centre).length() / half_view).max(0.0));
            gaps.as_flattened().iter().enumerate().map(|(cell, gap)| gap * weight(cell)).sum::<f64>()
        };
        let centres =
            (0..CELLS * CELLS).map(|cell| place(cell).clamp(Vec2::splat(half_view), Vec2::splat(1.0 - half_view)));
        let best = centres.map(|centre| (seen_from(centre), centre)).max_by(|a, b| a.0.total_cmp(&b.0));
        Ok(best.map_or(Vec2::splat(0.5), |(_, centre)| centre))
    })
}
