//! Measures each pass's time on the GPU, with timestamps before and after it.

use painterly_core::Painter;
use wgpu::BufferUsages as Usage;

use crate::{Gpu, Pending};

const MAX_PASSES: u32 = 512;

/// The milliseconds of each pass for which the driver gave a time.
pub type PassTimes = Vec<(String, f64)>;

#[derive(Clone)]
pub(crate) struct PassTimer {
    gpu: Gpu,
    queries: wgpu::QuerySet,
    resolved: wgpu::Buffer,
}

impl PassTimer {
    /// Starts timing the painter's passes, if the device can.
    pub fn attach(gpu: &Gpu, painter: &mut Painter) -> Option<Self> {
        if !gpu.device.features().contains(wgpu::Features::TIMESTAMP_QUERY) {
            return None;
        }
        let (label, ty, count) = (Some("frames.timestamps"), wgpu::QueryType::Timestamp, 2 * MAX_PASSES);
        let queries = gpu.device.create_query_set(&wgpu::QuerySetDescriptor { label, ty, count });
        painter.time_passes(Some(&queries)).ok()?;
        let resolved = gpu.buffer((count * wgpu::QUERY_SIZE).into(), Usage::QUERY_RESOLVE | Usage::COPY_SRC);
        Some(Self { gpu: gpu.clone(), queries, resolved })
    }

    /// `names` are the painter's timed passes, of a frame that has been submitted whole.
    pub fn read(&self, names: Vec<String>) -> Pending<PassTimes> {
        let bytes = self.gpu.read_buffer(self.resolved.size(), |encoder, buffer| {
            encoder.resolve_query_set(&self.queries, 0..2 * names.len() as u32, &self.resolved, 0);
            encoder.copy_buffer_to_buffer(&self.resolved, 0, buffer, 0, None);
        });
        let tick_ms = f64::from(self.gpu.queue.get_timestamp_period()) * 1e-6;
        Pending::new(async move {
            let bytes = bytes.await?;
            let spans = bytes.chunks_exact(size_of::<[u64; 2]>()).map(bytemuck::pod_read_unaligned);
            let times = names.into_iter().zip(spans).map(|(name, span)| Some((name, ticks(span)? as f64 * tick_ms)));
            Ok(times.flatten().collect())
        })
    }
}

/// Some drivers leave a timestamp at 0, or reset their clock between two. Neither is a measurement.
fn ticks([start, end]: [u64; 2]) -> Option<u64> {
    end.checked_sub(start).filter(|_| start != 0)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_timestamp_of_zero_is_no_time() {
        assert_eq!([[5, 9], [0, 9_000_000], [5, 0], [0, 0]].map(super::ticks), [Some(4), None, None, None]);
    }
}
