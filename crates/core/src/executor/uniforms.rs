//! Uniform buffers that are safe to fill more than once per submit.
//!
//! Queued writes all land before a submit's first draw, so a buffer rewritten for a second view
//! would change the first view too. Here a buffer is never rewritten while a recording uses it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::graph::MAX_PARAM_BYTES;

/// Follows one recording: it is pending, has run, or was dropped without being submitted.
#[derive(Clone, Debug, Default)]
pub(super) struct Receipt(Arc<Progress>);

#[derive(Debug, Default)]
struct Progress {
    has_run: AtomicBool,
    is_over: AtomicBool,
}

struct EndOnDrop(Arc<Progress>);

impl Drop for EndOnDrop {
    fn drop(&mut self) {
        self.0.is_over.store(true, Ordering::Release);
    }
}

impl Receipt {
    /// `encoder` holds the last of the recording's work.
    pub fn follow(&self, encoder: &wgpu::CommandEncoder) {
        let guard = EndOnDrop(self.0.clone());
        encoder.on_submitted_work_done(move || {
            let EndOnDrop(progress) = &guard;
            progress.has_run.store(true, Ordering::Release);
            drop(guard);
        });
    }

    fn is_over(&self) -> bool {
        self.0.is_over.load(Ordering::Acquire)
    }

    pub fn was_abandoned(&self) -> bool {
        self.is_over() && !self.0.has_run.load(Ordering::Acquire)
    }
}

#[derive(Debug)]
struct Buffer {
    buffer: wgpu::Buffer,
    bind_group: wgpu::BindGroup,
    contents: Vec<u8>,
    users: Vec<Receipt>,
}

#[derive(Debug)]
pub(super) struct Uniforms {
    stride: usize,
    buffers: Vec<Buffer>,
}

impl Uniforms {
    /// Room for this many blocks from the start, so that passes can come and go without a new buffer.
    const MIN_BLOCKS: usize = 128;

    pub fn new(device: &wgpu::Device) -> Self {
        let alignment = device.limits().min_uniform_buffer_offset_alignment as usize;
        Self { stride: MAX_PARAM_BYTES.next_multiple_of(alignment), buffers: Vec::new() }
    }

    pub fn offset(&self, block: usize) -> u32 {
        (block * self.stride) as u32
    }

    /// A bind group in which each of `blocks` lies at its [`offset`](Self::offset).
    pub fn upload<'a>(
        &mut self,
        (device, queue): (&wgpu::Device, &wgpu::Queue),
        layout: &wgpu::BindGroupLayout,
        blocks: impl Iterator<Item = &'a [u8]>,
        user: &Receipt,
    ) -> wgpu::BindGroup {
        let mut contents = Vec::new();
        for block in blocks {
            let end = contents.len() + self.stride;
            contents.extend_from_slice(block);
            contents.resize(end, 0);
        }
        for buffer in &mut self.buffers {
            buffer.users.retain(|user| !user.is_over());
        }
        let fits = |buffer: &Buffer| buffer.buffer.size() >= contents.len() as u64;
        self.buffers.retain(fits);
        let same = self.buffers.iter().position(|buffer| buffer.contents == contents);
        let index =
            same.or_else(|| self.buffers.iter().position(|buffer| buffer.users.is_empty())).unwrap_or_else(|| {
                let size = contents.len().max(Self::MIN_BLOCKS * self.stride).next_power_of_two();
                self.buffers.push(Buffer::new(device, layout, size as u64));
                self.buffers.len() - 1
            });
        let buffer = &mut self.buffers[index];
        if same.is_none() {
            queue.write_buffer(&buffer.buffer, 0, &contents);
            buffer.contents = contents;
        }
        buffer.users.push(user.clone());
        buffer.bind_group.clone()
    }
}

impl Buffer {
    fn new(device: &wgpu::Device, layout: &wgpu::BindGroupLayout, size: u64) -> Self {
        let label = Some("painterly.uniforms");
        let usage = wgpu::BufferUsages::UNIFORM | wgpu::BufferUsages::COPY_DST;
        let buffer = device.create_buffer(&wgpu::BufferDescriptor { label, size, usage, mapped_at_creation: false });
        let block =
            wgpu::BufferBinding { buffer: &buffer, offset: 0, size: wgpu::BufferSize::new(MAX_PARAM_BYTES as u64) };
        let entries = [0, 1, 2]
            .map(|binding| wgpu::BindGroupEntry { binding, resource: wgpu::BindingResource::Buffer(block.clone()) });
        let bind_group = device.create_bind_group(&wgpu::BindGroupDescriptor { label, layout, entries: &entries });
        Self { buffer, bind_group, contents: Vec::new(), users: Vec::new() }
    }
}
