//! Decides which draws run, and lets images whose lifetimes do not overlap share a texture.

use super::{DrawId, ImageId, Nodes, Source};
use crate::Error;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TextureSpec {
    pub format: wgpu::TextureFormat,
    pub size: [u32; 2],
    /// The cached or remembered image that has the texture to itself, from frame to frame.
    pub owner: Option<String>,
}

impl TextureSpec {
    pub fn bytes(&self) -> u64 {
        let texel = self.format.block_copy_size(None).unwrap_or(0);
        [self.size[0], self.size[1], texel].into_iter().map(u64::from).fold(1, u64::saturating_mul)
    }
}

/// The images that something outside the graph asks for.
#[derive(Clone, Copy)]
pub(super) struct Ends<'a> {
    pub output: ImageId,
    pub kept: &'a [ImageId],
    pub standby: &'a [ImageId],
}

/// An image that the next frame reads, as `history`. It is drawn into two textures by turns: the first in even frames.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Memory {
    pub image: ImageId,
    pub history: ImageId,
    pub textures: [usize; 2],
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Schedule {
    pub steps: Vec<DrawId>,
    /// Draws to compile, but not to run.
    pub standby: Vec<DrawId>,
    pub textures: Vec<TextureSpec>,
    /// For each image that is drawn, except into the host's target, an index into `textures`.
    pub slots: Vec<Option<usize>>,
    pub memories: Vec<Memory>,
    pub kept: Vec<ImageId>,
}

impl Schedule {
    pub(super) fn new(
        nodes: &mut Nodes,
        Ends { output, kept, standby }: Ends,
        frame_number: u32,
    ) -> Result<Self, Error> {
        let histories = histories(nodes, output)?;
        let is_needed = needed(nodes, &[kept, &[output]].concat(), &histories);
        let steps = writers(nodes, &is_needed);
        let is_wanted = needed(nodes, standby, &histories);
        let mut standby = writers(nodes, &is_wanted);
        standby.retain(|draw| !steps.contains(draw));
        for (draws, is_read) in [(&steps, &is_needed), (&standby, &is_wanted)] {
            for &draw in draws {
                // A draw leaves out the last targets if nobody reads them.
                let draw = &mut nodes[draw];
                let count = draw.writes.iter().rposition(|image| is_read[image.0]).map_or(1, |last| last + 1);
                draw.program.formats.truncate(count);
            }
        }
        let mut this =
            Self { steps, standby, slots: vec![None; is_needed.len()], kept: kept.into(), ..Self::default() };

        for [image, history] in histories.into_iter().filter(|[_, history]| is_needed[history.0]) {
            let (textures, own) = ([0, 1].map(|turn| this.textures.len() + turn), &nodes[image]);
            let owner = |turn| own.name.as_ref().map(|name| format!("{name}.{turn}"));
            let spec = |turn| TextureSpec { format: own.format, size: own.size, owner: owner(turn) };
            this.textures.extend(["even", "odd"].map(spec));
            this.slots[image.0].get_or_insert(textures[frame_number as usize % 2]);
            this.memories.push(Memory { image, history, textures });
        }
        this.share_textures(nodes, output);
        Ok(this)
    }

    /// Gives each image the first texture that fits it, and whose last reader has run.
    fn share_textures(&mut self, nodes: &Nodes, output: ImageId) {
        const FOR_EVER: DrawId = DrawId(usize::MAX);
        let mut last_use = vec![DrawId(0); self.slots.len()];
        for &step in &self.steps {
            nodes[step].reads.iter().for_each(|image| last_use[image.0] = step);
        }
        let mut busy_until = vec![FOR_EVER; self.textures.len()];
        for &step in &self.steps {
            let draw = &nodes[step];
            for &id in draw.writes[..draw.program.formats.len()].iter().chain(&draw.depth) {
                if id == output || self.slots[id.0].is_some() {
                    continue;
                }
                let (image, is_kept) = (&nodes[id], self.kept.contains(&id));
                let owner = image.name.clone().filter(|_| draw.is_cached);
                let spec = TextureSpec { format: image.format, size: image.size, owner };
                // A kept image may be on show while the next frame is drawn, so nothing else may show in its texture.
                let is_free = |slot: &usize| self.textures[*slot] == spec && busy_until[*slot] < step && !is_kept;
                let slot = (0..self.textures.len()).find(is_free).unwrap_or_else(|| {
                    self.textures.push(spec);
                    busy_until.push(step);
                    self.textures.len() - 1
                });
                busy_until[slot] = if is_kept { FOR_EVER } else { last_use[id.0].max(step) };
                self.slots[id.0] = Some(slot);
            }
        }
    }

    /// Leaves only the steps that later frames depend on. The textures stay, so that none is made anew.
    pub fn keep_only_history(&mut self, nodes: &Nodes) {
        let remembered: Vec<_> = self.memories.iter().map(|memory| memory.image).collect();
        self.steps = writers(nodes, &needed(nodes, &remembered, &[]));
    }
}

/// Each image that is [read from the frame before](super::PassBuilder::read_earlier), with the one that stands for that.
fn histories(nodes: &Nodes, output: ImageId) -> Result<Vec<[ImageId; 2]>, Error> {
    let is_inner = |id: &ImageId| {
        let is_drawn_anew = nodes.writer_of(*id).is_some_and(|draw| !nodes[draw].is_cached);
        *id != output && is_drawn_anew && super::FILTERABLE.contains(&nodes[*id].format)
    };
    let mut pairs = Vec::new();
    for (history, image) in nodes.images() {
        if let Source::History(name) = &image.source {
            let message =
                "a pass reads it from the frame before, but it is no inner pass, or is cached or integer".into();
            let image = nodes.find(name).filter(is_inner).ok_or_else(|| Error::Pass { pass: name.clone(), message })?;
            pairs.push([image, history]);
        }
    }
    Ok(pairs)
}

/// For each image, whether it is among `roots` or leads to them, in this frame or the next.
fn needed(nodes: &Nodes, roots: &[ImageId], histories: &[[ImageId; 2]]) -> Vec<bool> {
    let (mut is_needed, mut waiting) = (vec![false; nodes.images().len()], roots.to_vec());
    while let Some(id) = waiting.pop() {
        if !std::mem::replace(&mut is_needed[id.0], true) {
            waiting.extend(nodes.writer_of(id).iter().flat_map(|draw| &nodes[*draw].reads));
            waiting.extend(histories.iter().filter(|[_, history]| *history == id).map(|[image, _]| image));
        }
    }
    is_needed
}

fn writers(nodes: &Nodes, is_needed: &[bool]) -> Vec<DrawId> {
    nodes.draws().filter(|(_, draw)| draw.writes.iter().any(|image| is_needed[image.0])).map(|(id, _)| id).collect()
}
