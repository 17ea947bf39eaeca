//! What a graph asks of the tiles that a large picture is painted in.

use glam::{BVec2, UVec2};

use super::{Content, DrawId, Graph};
use crate::Frame;

impl Graph {
    /// How many pixels of the surrounding picture a tile needs on each side for its inner part to
    /// come out as it would untiled. It is a multiple of the [alignment](Self::alignment).
    pub fn margin(&self) -> u32 {
        let reach = self.listed().map(|(_, image)| image.reach_px).fold(0.0, f32::max);
        (reach.min(1e9) as u32).next_multiple_of(self.alignment())
    }

    /// A smaller margin, for when [that one](Self::margin) costs too much. A pixel's influence fades with every
    /// pass that carries it on, so here reaches add as the widths of blurs do. With the built-in styles no seam shows.
    pub fn tight_margin(&self) -> u32 {
        let spread = self.listed().map(|(_, image)| image.spread_px).fold(0.0, f32::max);
        (spread.min(1e9).ceil() as u32).next_multiple_of(self.alignment())
    }

    /// The origin and size of the part of a pass that the `wanted` part of the result can depend on.
    /// `None` stands for all of it: smaller passes are cheap, and cached ones serve later frames too.
    pub(crate) fn needed_part(&self, draw: DrawId, wanted: [[u32; 2]; 2], frame: &Frame) -> Option<[[u32; 2]; 2]> {
        // Bilinear reads take in a little more than passes declare.
        const SLACK: u32 = 4;
        let image = &self.nodes[self.nodes[draw].writes[0]];
        let gives_overview = image.name.as_deref() == Some("input") && self.reads_overview();
        let is_all_read = self.has_history() || (gives_overview && frame.overview_size.is_none());
        if is_all_read || image.size != frame.size || self.nodes[draw].is_cached || image.content == Content::Data {
            return None;
        }
        let around = self.margin().saturating_sub(image.reach_px as u32) + SLACK;
        let [origin, size, frame_size] = [wanted[0], wanted[1], frame.size].map(UVec2::from);
        let first = origin.saturating_sub(UVec2::splat(around)).min(frame_size);
        let end = origin.saturating_add(size).saturating_add(UVec2::splat(around)).min(frame_size);
        // Past a border that wraps lies the far side of the pass.
        let is_cut = (first.cmpeq(UVec2::ZERO) | end.cmpeq(frame_size)) & BVec2::splat(frame.wrap);
        Some([UVec2::select(is_cut, UVec2::ZERO, first).into(), UVec2::select(is_cut, frame_size, end - first).into()])
    }

    /// A tile's origin must be a multiple of this, so that smaller passes fall on the same grid in every tile.
    pub fn alignment(&self) -> u32 {
        self.passes().flat_map(|pass| pass.shrink()).max().unwrap_or(1)
    }
}
