//! Decides which passes run, and lets those whose lifetimes do not overlap share a texture.

use super::{Handle, Pass};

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
    pub pass: Handle,
    /// An index into [`Schedule::textures`], or `None` for the host's target.
    pub texture: Option<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Schedule {
    pub steps: Vec<Step>,
    pub textures: Vec<TextureSpec>,
    /// Passes to compile, but not to run.
    pub standby: Vec<Handle>,
    pub kept: Vec<Handle>,
}

impl Schedule {
    pub fn new(passes: &[Pass], output: Handle, kept: &[Handle], standby: &[Handle]) -> Self {
        let live = drawn_ancestors(passes, &[kept, &[output]].concat());
        let mut last_reader = vec![0; passes.len()];
        for reader in &live {
            for input in passes[reader.0].input_handles() {
                last_reader[input.0] = reader.0;
            }
        }

        let mut textures: Vec<TextureSpec> = Vec::new();
        let mut busy_until: Vec<usize> = Vec::new();
        let mut place = |handle: Handle| {
            let pass = &passes[handle.0];
            let owner = pass.is_cached().then(|| pass.name.clone());
            let spec = TextureSpec { format: pass.format, size: pass.size, owner };
            let free = (0..textures.len()).find(|&slot| textures[slot] == spec && busy_until[slot] < handle.0);
            let slot = free.unwrap_or_else(|| {
                textures.push(spec);
                busy_until.push(0);
                textures.len() - 1
            });
            busy_until[slot] = if kept.contains(&handle) { usize::MAX } else { last_reader[handle.0] };
            slot
        };
        let steps = live.iter().map(|&pass| Step { pass, texture: (pass != output).then(|| place(pass)) }).collect();

        let mut standby = drawn_ancestors(passes, standby);
        standby.retain(|handle| !live.contains(handle));
        Self { steps, textures, standby, kept: kept.to_vec() }
    }

    pub fn texture_of(&self, pass: Handle) -> Option<usize> {
        self.steps.iter().find(|step| step.pass == pass)?.texture
    }
}

/// `roots` and all that they read, in order, less the host's textures.
fn drawn_ancestors(passes: &[Pass], roots: &[Handle]) -> Vec<Handle> {
    let mut is_needed = vec![false; passes.len()];
    for index in (0..passes.len()).rev() {
        is_needed[index] |= roots.contains(&Handle(index));
        if is_needed[index] {
            for input in passes[index].input_handles() {
                is_needed[input.0] = true;
            }
        }
    }
    (0..passes.len()).filter(|&index| is_needed[index] && passes[index].draw().is_some()).map(Handle).collect()
}
