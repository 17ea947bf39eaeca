//! One view's textures. They are matched by description from frame to frame, and any that a
//! frame does not ask for is released.

use super::uniforms::Receipt;
use crate::graph::TextureSpec;

/// All that a cached pass's result depends on.
#[derive(Debug, PartialEq)]
pub(super) struct Recipe {
    pub pipeline: wgpu::RenderPipeline,
    pub params: Vec<u8>,
    pub origin: [i32; 2],
    pub picture_size: [u32; 2],
    pub pictures_version: u64,
}

#[derive(Debug)]
struct Slot {
    spec: TextureSpec,
    view: wgpu::TextureView,
    holds: Option<(Recipe, Receipt)>,
}

#[derive(Debug, Default)]
pub(super) struct Textures {
    slots: Vec<Slot>,
}

impl Textures {
    /// Calls `before_release` if any texture is no longer asked for, so that all that refers to it can go too.
    pub fn provide(&mut self, device: &wgpu::Device, specs: &[TextureSpec], before_release: impl FnOnce()) {
        let mut old = std::mem::take(&mut self.slots);
        let mut take =
            |spec: &TextureSpec| old.iter().position(|slot| slot.spec == *spec).map(|index| old.remove(index));
        let reused: Vec<Option<Slot>> = specs.iter().map(&mut take).collect();
        if !old.is_empty() {
            before_release();
        }
        // Release before allocating, so that a resize does not hold both sizes at once.
        drop(old);
        self.slots =
            reused.into_iter().zip(specs).map(|(slot, spec)| slot.unwrap_or_else(|| create(device, spec))).collect();
    }

    pub fn holds(&self, texture: &wgpu::Texture) -> bool {
        self.slots.iter().any(|slot| slot.view.texture() == texture)
    }

    pub fn view(&self, slot: usize) -> &wgpu::TextureView {
        &self.slots[slot].view
    }

    /// Whether the slot has to be drawn to hold the result of `recipe`. If so, it is taken as drawn by `receipt`'s work.
    pub fn needs_drawing(&mut self, slot: usize, recipe: Recipe, receipt: &Receipt) -> bool {
        let holds = &mut self.slots[slot].holds;
        let is_current = holds.as_ref().is_some_and(|(held, drawn_by)| *held == recipe && !drawn_by.was_abandoned());
        if !is_current {
            *holds = Some((recipe, receipt.clone()));
        }
        !is_current
    }
}

fn create(device: &wgpu::Device, spec: &TextureSpec) -> Slot {
    use wgpu::TextureUsages as Usage;
    let texture = device.create_texture(&wgpu::TextureDescriptor {
        label: Some(&format!("painterly.{}", spec.owner.as_deref().unwrap_or("transient"))),
        size: wgpu::Extent3d { width: spec.size[0], height: spec.size[1], depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format: spec.format,
        usage: Usage::RENDER_ATTACHMENT | Usage::TEXTURE_BINDING | Usage::COPY_SRC,
        view_formats: &[],
    });
    Slot { spec: spec.clone(), view: texture.create_view(&Default::default()), holds: None }
}
