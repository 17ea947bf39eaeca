//! Decides which passes run, and lets those whose lifetimes do not overlap share a texture.
//! Passes are known here by their indices.

use super::Pass;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TextureSpec {
    pub format: wgpu::TextureFormat,
    pub size: [u32; 2],
    /// The cached pass that has the texture to itself, from frame to frame.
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
}

#[derive(Clone, Debug)]
pub(crate) struct Schedule {
    pub steps: Vec<Step>,
    pub textures: Vec<TextureSpec>,
    /// Passes to compile, but not to run.
    pub standby: Vec<usize>,
    pub kept: Vec<usize>,
}

impl Schedule {
    pub fn new(passes: &[Pass], output: usize, kept: &[usize], standby: &[usize]) -> Self {
        let live = drawn_ancestors(passes, &[kept, &[output]].concat());
        let mut last_reader = vec![0; passes.len()];
        for reader in &live {
            for input in passes[*reader].input_indices() {
                last_reader[*input] = *reader;
            }
        }

        let mut textures: Vec<TextureSpec> = Vec::new();
        let mut busy_until: Vec<usize> = Vec::new();
        let mut place = |index: usize| {
            let pass = &passes[index];
            let owner = pass.is_cached().then(|| pass.name.clone());
            let spec = TextureSpec { format: pass.format, size: pass.size, owner };
            // A kept pass may be on show while the next frame is drawn, so nothing else may show in its texture.
            let is_free = |slot: &usize| textures[*slot] == spec && busy_until[*slot] < index && !kept.contains(&index);
            let free = (0..textures.len()).find(is_free);
            let slot = free.unwrap_or_else(|| {
                textures.push(spec);
                busy_until.push(0);
                textures.len() - 1
            });
            busy_until[slot] = if kept.contains(&index) { usize::MAX } else { last_reader[index] };
            slot
        };
        let steps = live.iter().map(|&pass| Step { pass, texture: (pass != output).then(|| place(pass)) }).collect();

        let mut standby = drawn_ancestors(passes, standby);
        standby.retain(|index| !live.contains(index));
        Self { steps, textures, standby, kept: kept.to_vec() }
    }

    pub fn texture_of(&self, pass: usize) -> Option<usize> {
        self.steps.iter().find(|step| step.pass == pass)?.texture
    }
}

/// `roots` and all that they read, in order, less the host's textures.
fn drawn_ancestors(passes: &[Pass], roots: &[usize]) -> Vec<usize> {
    let mut is_needed = vec![false; passes.len()];
    for index in (0..passes.len()).rev() {
        is_needed[index] |= roots.contains(&index);
        if is_needed[index] {
            for input in passes[index].input_indices() {
                is_needed[*input] = true;
            }
        }
    }
    (0..passes.len()).filter(|&index| is_needed[index] && passes[index].draw().is_some()).collect()
}
