//! Decides which passes run, and lets those whose lifetimes do not overlap share a texture.
//! Passes are known here by their indices.

use super::{Origin, Pass};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TextureSpec {
    pub format: wgpu::TextureFormat,
    pub size: [u32; 2],
    /// The cached or remembered pass that has the texture to itself, from frame to frame.
    pub owner: Option<String>,
}

impl TextureSpec {
    pub fn bytes(&self) -> u64 {
        let texel = self.format.block_copy_size(None).unwrap_or(0);
        [self.size[0], self.size[1], texel].into_iter().map(u64::from).fold(1, u64::saturating_mul)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub pass: usize,
    /// An index into [`Schedule::textures`], or `None` for the host's target.
    pub texture: Option<usize>,
    /// The pass that is its second output, with that one's texture.
    pub second: Option<(usize, usize)>,
}

/// The passes that something outside the graph asks for.
#[derive(Clone, Copy)]
pub(crate) struct Ends<'a> {
    pub output: usize,
    pub kept: &'a [usize],
    pub standby: &'a [usize],
}

/// A pass, and the picture that stands for its result in the frame before.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Earlier {
    pub pass: usize,
    pub copy: usize,
}

/// A pass that the next frame reads. It draws into two textures by turns: the first in even frames.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Memory {
    pub earlier: Earlier,
    pub textures: [usize; 2],
}

#[derive(Clone, Debug)]
pub(crate) struct Schedule {
    pub steps: Vec<Step>,
    pub textures: Vec<TextureSpec>,
    pub memories: Vec<Memory>,
    /// Passes to compile, but not to run.
    pub standby: Vec<usize>,
    pub kept: Vec<usize>,
}

impl Schedule {
    pub fn new(passes: &[Pass], ends: Ends, earlier: &[Earlier], frame_number: u32) -> Self {
        let Ends { output, kept, standby } = ends;
        let live = drawn_ancestors(passes, &[kept, &[output]].concat(), earlier);
        let mut last_reader = vec![0; passes.len()];
        for reader in &live {
            for input in passes[*reader].input_indices() {
                last_reader[*input] = *reader;
            }
        }

        let is_read = |earlier: &&Earlier| last_reader[earlier.copy] > 0;
        let (mut textures, mut memories) = (Vec::new(), Vec::new());
        for &earlier in earlier.iter().filter(is_read) {
            let Pass { name, format, size, .. } = &passes[earlier.pass];
            memories.push(Memory { earlier, textures: [textures.len(), textures.len() + 1] });
            let spec = |turn| TextureSpec { format: *format, size: *size, owner: Some(format!("{name}.{turn}")) };
            textures.extend(["even", "odd"].map(spec));
        }
        let mut busy_until = vec![usize::MAX; textures.len()];
        let mut place = |index: usize, drawn_at: usize| {
            if let Some(memory) = memories.iter().find(|memory| memory.earlier.pass == index) {
                return memory.textures[frame_number as usize % 2];
            }
            let pass = &passes[index];
            let owner = pass.is_cached().then(|| pass.name.clone());
            let spec = TextureSpec { format: pass.format, size: pass.size, owner };
            // A kept pass may be on show while the next frame is drawn, so nothing else may show in its texture.
            let is_free =
                |slot: &usize| textures[*slot] == spec && busy_until[*slot] < drawn_at && !kept.contains(&index);
            let free = (0..textures.len()).find(is_free);
            let slot = free.unwrap_or_else(|| {
                textures.push(spec);
                busy_until.push(0);
                textures.len() - 1
            });
            busy_until[slot] = if kept.contains(&index) { usize::MAX } else { last_reader[index] };
            slot
        };
        let step = |&pass: &usize| {
            let second = live.iter().find(|other| passes[**other].origin == Origin::Beside(pass));
            let texture = (pass != output).then(|| place(pass, pass));
            Step { pass, texture, second: second.map(|&second| (second, place(second, pass))) }
        };
        let steps = live.iter().filter(|pass| passes[**pass].draw().is_some()).map(step).collect();

        let mut standby = drawn_ancestors(passes, standby, earlier);
        standby.retain(|index| !live.contains(index));
        Self { steps, textures, memories, standby, kept: kept.to_vec() }
    }

    /// Leaves only the steps that later frames depend on. The textures stay, so that none is made anew.
    pub fn keep_only_history(&mut self, passes: &[Pass]) {
        let remembered: Vec<usize> = self.memories.iter().map(|memory| memory.earlier.pass).collect();
        let needed = drawn_ancestors(passes, &remembered, &[]);
        self.steps.retain(|step| needed.contains(&step.pass));
    }

    pub fn texture_of(&self, pass: usize) -> Option<usize> {
        let outputs = |step: &Step| [step.texture.map(|texture| (step.pass, texture)), step.second];
        self.steps.iter().flat_map(outputs).flatten().find(|(own, _)| *own == pass).map(|(_, texture)| texture)
    }
}

/// `roots` and all that they read, in this frame or the next, in order, less the host's textures.
fn drawn_ancestors(passes: &[Pass], roots: &[usize], earlier: &[Earlier]) -> Vec<usize> {
    let (mut is_needed, mut waiting) = (vec![false; passes.len()], roots.to_vec());
    while let Some(index) = waiting.pop() {
        if !std::mem::replace(&mut is_needed[index], true) {
            waiting.extend(passes[index].input_indices());
            waiting.extend(earlier.iter().filter(|earlier| earlier.copy == index).map(|earlier| earlier.pass));
        }
    }
    let is_drawn = |index: usize| matches!(passes[index].origin, Origin::Drawn(_) | Origin::Beside(_));
    (0..passes.len()).filter(|&index| is_needed[index] && is_drawn(index)).collect()
}
