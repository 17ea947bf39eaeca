//! Cuts a picture into tiles that fit the device and its memory. Each tile has the margin that the
//! style needs, so there are no seams.

use painterly_assets::can_allocate;
use painterly_core::{Content, Frame, Graph};
use painterly_scene::{Region, Renderer};

use crate::{Error, Gpu, display};

/// The textures of one tile.
const BYTES_PER_TILE: f64 = 1.4e9;
/// A third of a second on a modest GPU. Drivers give up on a submit after about two.
const READS_PER_SUBMIT: f64 = 1e9;
/// A few hundredths of a second on such a GPU.
const TRIANGLES_PER_SUBMIT: usize = 20_000_000;
/// What lies outside the core: the source, its copy on the way up, and the target.
const PICTURE_BYTES_PER_PIXEL: f64 = 14.0;
/// With room for glass. Rest positions add theirs.
const SCENE_BYTES_PER_PIXEL: f64 = 98.0;
const REST_BYTES_PER_PIXEL: f64 = 16.0;
/// The least that a tile must add to the picture along each axis.
const LEAST_INNER_SIDE: u32 = 16;
/// A tile gets the full margin if its side is at least so many of them, and otherwise the tight one.
const MARGINS_PER_SIDE: f64 = 4.0;

/// How much is asked of the device at once.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Limits {
    /// The longest side that a tile may have, margins included.
    pub tile_side: u32,
    /// The most texture reads in one submit.
    pub submit_reads: f64,
    /// The most triangles in one submit of a [preparation](crate::Preparation). A heavier scene is drawn by one.
    pub submit_triangles: usize,
    /// The part of the usual memory that a tile may have.
    tile_share: f64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            tile_side: u32::MAX,
            submit_reads: READS_PER_SUBMIT,
            submit_triangles: TRIANGLES_PER_SUBMIT,
            tile_share: 1.0,
        }
    }
}

impl Limits {
    /// For another try after the device was lost, which too long a submit or too little memory can cause.
    #[must_use]
    pub fn tightened(self) -> Self {
        Self { submit_reads: self.submit_reads / 8.0, tile_share: self.tile_share / 2.0, ..self }
    }
}

pub(crate) struct Tile {
    /// What is painted.
    pub region: Region,
    /// The part of that which is kept.
    pub inner: Region,
}

impl Tile {
    /// Where the inner part starts within the region.
    pub fn inner_offset(&self) -> [u32; 2] {
        [0, 1].map(|axis| (self.inner.origin[axis] - self.region.origin[axis]) as u32)
    }
}

pub(super) fn area([width, height]: [u32; 2]) -> f64 {
    f64::from(width) * f64::from(height)
}

/// The memory left for textures, where that can be known. A software driver shares the program's, and
/// crashes when its own work finds none. `promised` bytes are yet to be taken for other things.
pub(super) fn spare_bytes(gpu: &Gpu, promised: f64) -> f64 {
    const FOR_THE_DRIVER: f64 = 5e8;
    let trials = std::iter::successors(Some(16.0 * BYTES_PER_TILE), |bytes| Some(0.8 * bytes));
    let mut granted = trials
        .take_while(|bytes| *bytes > 2e7)
        .filter(|bytes| can_allocate((1.25 * bytes + FOR_THE_DRIVER + promised) as u64));
    // In a browser the driver has a process of its own.
    if gpu.is_software() && cfg!(not(target_family = "wasm")) { granted.next().unwrap_or(2e7) } else { f64::INFINITY }
}

pub(super) fn cut(
    graph: &Graph,
    frame: &Frame,
    shows_pass: bool,
    limits: Limits,
    spare_bytes: f64,
) -> Result<Vec<Tile>, Error> {
    let picture_size = frame.size;
    let own_bytes = if frame.has_depth { SCENE_BYTES_PER_PIXEL } else { PICTURE_BYTES_PER_PIXEL };
    let own_bytes = own_bytes + if frame.has_rest_positions { REST_BYTES_PER_PIXEL } else { 0.0 };
    let bytes = graph.texture_bytes() as f64 + own_bytes * area(picture_size);
    let max_area = area(picture_size) * (BYTES_PER_TILE.min(spare_bytes) * limits.tile_share / bytes).min(1.0);
    // Some passes are padded a little beyond the frame. A cached table has a size of its own.
    let padded = graph.passes().filter(|pass| !(pass.is_cached() && pass.content() == Content::Data));
    let padding = padded.flat_map(|pass| [0, 1].map(|axis| pass.size()[axis].saturating_sub(picture_size[axis])));
    let max_side = limits.tile_side.saturating_sub(padding.max().unwrap_or(0));
    if area(picture_size) <= max_area && picture_size.iter().all(|side| *side <= max_side) {
        return Ok(vec![Tile { region: Region::whole(picture_size), inner: Region::whole(picture_size) }]);
    }

    let alignment = graph.alignment().max(2);
    let scene_margin = if frame.has_depth { Renderer::margin(picture_size[1]) } else { 0 };
    let own_margin = scene_margin + if shows_pass { display::MARGIN } else { 0 };
    let [full, tight] =
        [graph.margin(), graph.tight_margin()].map(|margin| (margin + own_margin).next_multiple_of(alignment));
    let margin = if MARGINS_PER_SIDE * f64::from(full) <= max_area.sqrt().min(max_side.into()) { full } else { tight };
    let axis = |length| Axis { length, margin, alignment, wrap: frame.wrap };
    let least_side = 2 * margin + LEAST_INNER_SIDE.next_multiple_of(alignment) + alignment;
    if picture_size.iter().any(|side| *side > max_side || frame.wrap) && least_side > max_side {
        return Err(Error::Failed(format!(
            "at this size the style reaches {margin} pixels around each tile, which does not fit tiles of {max_side}; \
             lower its radii and sizes, or the picture's size"
        )));
    }
    // The budgets give way before margins take most of each tile: smaller ones would only add work.
    let side_for = |budget: f64| (budget as u32).max(least_side + margin).min(max_side);
    let longest = |spans: &[Span]| spans.iter().map(|span| span.outer.length).max().unwrap_or(1);
    let grid = |shape: f64| {
        let rows = axis(picture_size[1]).spans(side_for(max_area.sqrt() * shape));
        let tallest = longest(&rows);
        [rows, axis(picture_size[0]).spans(side_for(max_area / f64::from(tallest)))]
    };
    // Of tiles from wide to tall, those that paint the least margin.
    let painted = |grid: &[Vec<Span>; 2]| {
        grid.iter().map(|spans| spans.iter().map(|span| u64::from(span.outer.length)).sum::<u64>()).product::<u64>()
    };
    let [rows, columns] = [1.0, 0.85, 1.2, 0.7, 1.5, 2.0].map(grid).into_iter().min_by_key(painted).unwrap_or_default();

    if bytes * area([longest(&columns), longest(&rows)]) / area(picture_size) > spare_bytes {
        return Err(Error::Failed(format!(
            "there is not enough memory for tiles with the {margin} pixels of margin that the style needs; use a smaller --size"
        )));
    }
    let region =
        |x: Interval, y: Interval| Region { origin: [x.start, y.start], size: [x.length, y.length], picture_size };
    let tile = |x: &Span, y: &Span| Tile { region: region(x.outer, y.outer), inner: region(x.inner, y.inner) };
    Ok(rows.iter().flat_map(|row| columns.iter().map(move |column| tile(column, row))).collect())
}

#[derive(Clone, Copy, PartialEq)]
struct Interval {
    start: i32,
    length: u32,
}

impl Interval {
    fn between(start: i32, end: i32) -> Self {
        Self { start, length: (end - start) as u32 }
    }
}

/// A tile along one axis, with and without its margins.
struct Span {
    outer: Interval,
    inner: Interval,
}

struct Axis {
    length: u32,
    margin: u32,
    alignment: u32,
    wrap: bool,
}

impl Axis {
    /// As few spans of at most `max_side` as cover the axis, all of about one length.
    fn spans(&self, max_side: u32) -> Vec<Span> {
        let Self { length, margin, alignment, wrap } = *self;
        if length <= max_side {
            let whole = Interval { start: 0, length };
            return vec![Span { outer: whole, inner: whole }];
        }
        // At a border that does not wrap, the margin's place is taken by picture.
        let spare = if wrap { 0 } else { margin };
        let shared = length - 2 * spare;
        let count = shared.div_ceil((max_side - 2 * margin) / alignment * alignment);
        let step = shared.div_ceil(count).next_multiple_of(alignment);
        let count = shared.div_ceil(step);
        let border = |index: u32| {
            if index == 0 {
                0
            } else if index == count {
                length
            } else {
                spare + index * step
            }
        };
        let span = |index| {
            let (start, end) = (border(index) as i32, border(index + 1) as i32);
            let (mut first, mut last) = (start - margin as i32, end + margin as i32);
            if !wrap {
                (first, last) = (first.max(0), last.min(length as i32));
            }
            Span { outer: Interval::between(first, last), inner: Interval::between(start, end) }
        };
        (0..count).map(span).collect()
    }
}

#[cfg(test)]
mod tests {
    use painterly_core::Style;

    use super::*;

    #[test]
    fn after_a_lost_device_only_a_large_picture_gets_more_tiles() {
        let count = |size, limits| {
            let frame = Frame::new(size, wgpu::TextureFormat::Rgba8UnormSrgb);
            let graph = Graph::new(&Style::builtin("oil").unwrap(), &frame).unwrap();
            cut(&graph, &frame, false, limits, f64::INFINITY).unwrap().len()
        };
        let (usual, tightened) = (Limits::default(), Limits::default().tightened());
        assert_eq!(count([1920, 1080], tightened), 1);
        assert!(count([12000, 8000], tightened) > count([12000, 8000], usual));
    }

    #[test]
    fn spans_cover_the_axis_within_the_limit_and_on_the_grid() {
        for (length, max_side, wrap) in (90..400).flat_map(|n| [(n, 89, false), (n, 131, true), (n, 200, false)]) {
            let mut covered = 0;
            for span in (Axis { length, margin: 24, alignment: 8, wrap }).spans(max_side) {
                assert_eq!(span.inner.start, covered);
                assert!(span.inner.length > 0 && span.outer.length <= max_side && span.outer.start % 8 == 0);
                covered += span.inner.length as i32;
                let end = span.outer.start + span.outer.length as i32;
                let is_whole = span.outer == Interval { start: 0, length };
                assert!(is_whole || span.inner.start - span.outer.start == 24 || (!wrap && span.outer.start == 0));
                assert!(is_whole || end - covered == 24 || (!wrap && end == length as i32));
            }
            assert_eq!(covered, length as i32);
        }
    }
}
