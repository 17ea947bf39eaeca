//! Cuts a frame's passes into slices of bounded work, each for a submit of its own.
//!
//! A pass that does not fit is cut into bands of rows. The painter's textures last from one submit
//! to the next, so unlike tiles, slices need no margins.

use std::ops::Range;

/// Beyond about this many slices, the bound gives way. All are encoded before the first is submitted, and on Metal wgpu
/// loses the device at 4096 command buffers that wait: one for each slice, and two for each band.
const MAX_SLICES: f64 = 256.0;

/// The rectangle of one pass that has to be drawn.
pub(super) struct Work {
    pub columns: Range<u32>,
    pub rows: Range<u32>,
    pub reads_per_pixel: f32,
    /// Whether the driver may compile as it draws this. No slice has two such passes.
    pub may_stall: bool,
}

impl Work {
    fn reads_per_row(&self) -> f64 {
        self.columns.len() as f64 * f64::from(self.reads_per_pixel.max(1.0)).min(f32::MAX.into())
    }
}

pub(super) struct Band {
    /// An index into the work that was cut.
    pub work: usize,
    pub rows: Range<u32>,
}

/// At least one slice. A band has at least one row, unless its work has none.
pub(super) fn cut(all_work: &[&Work], max_reads: f64) -> Vec<Vec<Band>> {
    let total: f64 = all_work.iter().map(|work| work.reads_per_row() * work.rows.len() as f64).sum();
    let max_reads = max_reads.max(total / MAX_SLICES);
    let (mut slices, mut slice, mut reads_left) = (Vec::new(), Vec::new(), max_reads);
    for (index, work) in all_work.iter().enumerate() {
        let mut top = work.rows.start;
        loop {
            let is_due = reads_left < work.reads_per_row() || (work.may_stall && top == work.rows.start);
            if is_due && !slice.is_empty() {
                slices.push(std::mem::take(&mut slice));
                reads_left = max_reads;
            }
            let count = ((reads_left / work.reads_per_row()) as u32).max(1).min(work.rows.end - top);
            slice.push(Band { work: index, rows: top..top + count });
            reads_left -= f64::from(count) * work.reads_per_row();
            top += count;
            if top == work.rows.end {
                break;
            }
        }
    }
    slices.push(slice);
    slices
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_is_drawn_once_in_order_and_no_slice_exceeds_the_bound() {
        let work = |rows, reads_per_pixel| Work { columns: 0..10, rows, reads_per_pixel, may_stall: false };
        let all = [work(0..50, 9.0), work(7..7, 1.0), work(5..90, 60.0), work(0..50, 1.0)];
        for max_reads in [600.0, 777.0, 5e3, f64::INFINITY] {
            let slices = cut(&all.each_ref(), max_reads);
            let reads = |band: &Band| all[band.work].reads_per_row() * band.rows.len() as f64;
            assert!(slices.iter().all(|slice| slice.iter().map(reads).sum::<f64>() <= max_reads));
            let drawn = slices.iter().flatten().flat_map(|band| band.rows.clone().map(|row| (band.work, row)));
            let wanted =
                all.iter().enumerate().flat_map(|(index, work)| work.rows.clone().map(move |row| (index, row)));
            assert!(drawn.eq(wanted));
            assert_eq!(slices.len() == 1, max_reads.is_infinite());
        }
    }

    #[test]
    fn the_heaviest_frames_of_two_views_stay_within_metals_command_buffers() {
        for (passes, rows) in [(1, 16_384), (3, 300), (100, 4320)] {
            let work = Work { columns: 0..8192, rows: 0..rows, reads_per_pixel: 1e5, may_stall: true };
            let slices = cut(&vec![&work; passes], 1.0);
            let buffers = slices.len() + 2 * slices.iter().flatten().count();
            assert!(2 * buffers < 4096, "{passes} passes: {buffers}");
        }
    }
}
