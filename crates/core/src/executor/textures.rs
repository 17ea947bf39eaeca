//! One view's textures. They are matched by description from frame to frame, and any that a
//! frame does not ask for is released.

use super::uniforms::Receipt;
use crate::graph::{Geometry, TextureSpec};

/// All that a cached pass's result depends on, or that must stay the same for a remembered one to be read again.
#[derive(Debug, PartialEq)]
pub(super) struct Recipe {
    /// For a cached pass.
    pub draw: Option<(wgpu::RenderPipeline, Geometry)>,
    pub params: Vec<u8>,
    pub origin: [i32; 2],
    pub picture_size: [u32; 2],
    /// The serial numbers of the host's pictures that it reads.
    pub pictures: Vec<u64>,
    /// For a remembered pass.
    pub film_frame: Option<u32>,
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
    blank: Option<wgpu::TextureView>,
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

    pub fn holds_result_of(&self, slot: usize, recipe: &Recipe) -> bool {
        self.slots[slot].holds.as_ref().is_some_and(|(held, drawn_by)| held == recipe && !drawn_by.was_abandoned())
    }

    /// Takes the slot as drawn by `receipt`'s work.
    pub fn note_drawn(&mut self, slot: usize, recipe: Recipe, receipt: &Receipt) {
        self.slots[slot].holds = Some((recipe, receipt.clone()));
    }

    /// One texel of zeros. It also stands in for the output while a painter warms up.
    pub fn blank(&mut self, device: &wgpu::Device) -> wgpu::TextureView {
        let spec = TextureSpec { format: wgpu::TextureFormat::Rgba8Unorm, size: [1, 1], owner: Some("blank".into()) };
        self.blank.get_or_insert_with(|| create(device, &spec).view).clone()
    }
}

fn create(device: &wgpu::Device, spec: &TextureSpec) -> Slot {
    let label = format!("painterly.{}", spec.owner.as_deref().unwrap_or("transient"));
    Slot { spec: spec.clone(), view: target(device, Some(&label), spec.size, spec.format), holds: None }
}

/// A texture to draw to, bind and copy from.
pub(super) fn target(
    device: &wgpu::Device,
    label: Option<&str>,
    [width, height]: [u32; 2],
    format: wgpu::TextureFormat,
) -> wgpu::TextureView {
    use wgpu::TextureUsages as Usage;
    let readable = if format.has_depth_aspect() { Usage::empty() } else { Usage::TEXTURE_BINDING | Usage::COPY_SRC };
    let texture = device.create_texture(&wgpu::TextureDescriptor {
        label,
        size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage: Usage::RENDER_ATTACHMENT | readable,
        view_formats: &[],
    });
    texture.create_view(&Default::default())
}
