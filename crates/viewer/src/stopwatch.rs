//! Measures each pass's time on the GPU.

use painterly_core::Painter;
use wgpu::BufferUsages as Usage;

use crate::{Error, Gpu};

const MAX_PASSES: u32 = 512;

pub struct Stopwatch {
    gpu: Gpu,
    queries: wgpu::QuerySet,
    resolved: wgpu::Buffer,
    readable: wgpu::Buffer,
}

impl Stopwatch {
    /// Starts timing the painter's passes, if the device can.
    pub fn attach(gpu: &Gpu, painter: &mut Painter) -> Option<Self> {
        if !gpu.device.features().contains(wgpu::Features::TIMESTAMP_QUERY) {
            return None;
        }
        let (label, ty, count) = (Some("viewer.timestamps"), wgpu::QueryType::Timestamp, 2 * MAX_PASSES);
        let queries = gpu.device.create_query_set(&wgpu::QuerySetDescriptor { label, ty, count });
        painter.time_passes(Some(&queries)).ok()?;
        let bytes = u64::from(count * wgpu::QUERY_SIZE);
        let resolved = gpu.buffer(bytes, Usage::QUERY_RESOLVE | Usage::COPY_SRC);
        Some(Self {
            gpu: gpu.clone(),
            queries,
            resolved,
            readable: gpu.buffer(bytes, Usage::COPY_DST | Usage::MAP_READ),
        })
    }

    /// The milliseconds of each pass of the painter's latest frame, which has been submitted.
    pub fn read(&self, painter: &Painter) -> Result<Vec<(String, f64)>, Error> {
        let names = painter.timed_passes();
        let mut encoder = self.gpu.encoder();
        encoder.resolve_query_set(&self.queries, 0..2 * names.len() as u32, &self.resolved, 0);
        encoder.copy_buffer_to_buffer(&self.resolved, 0, &self.readable, 0, None);
        let tick_ms = f64::from(self.gpu.queue.get_timestamp_period()) * 1e-6;
        self.gpu.read_buffer(encoder, &self.readable, |bytes| {
            let spans = bytes.chunks_exact(16).map(bytemuck::pod_read_unaligned::<[u64; 2]>);
            names.iter().cloned().zip(spans.map(|[start, end]| end.saturating_sub(start) as f64 * tick_ms)).collect()
        })
    }
}
