//! Reads textures and buffers back from the GPU.

use glam::UVec2;
use half::f16;
use wgpu::{BufferUsages, TextureFormat};

use crate::pending::{notification, submit_in_turn};
use crate::{Error, Gpu, Pending};

/// The most bytes in one buffer. A larger rectangle is read in bands.
const BAND_BYTES: u32 = 32 << 20;

/// A rectangle of a texture, as numbers. Channels that its format lacks are 0.
#[non_exhaustive]
pub struct Texels {
    pub size: [u32; 2],
    pub values: Vec<[f32; 4]>,
}

impl Gpu {
    /// Has `fill` record a copy into a new buffer of `size` bytes, and gives that buffer once it is mapped.
    pub(crate) fn read_buffer(
        &self,
        size: u64,
        fill: impl FnOnce(&mut wgpu::CommandEncoder, &wgpu::Buffer),
    ) -> Pending<wgpu::BufferView> {
        let (notifier, mapped) = notification(self);
        let ((buffer, commands), recorded) = self.capture(|| {
            let (buffer, mut encoder) =
                (self.buffer(size, BufferUsages::COPY_DST | BufferUsages::MAP_READ), self.encoder());
            fill(&mut encoder, &buffer);
            encoder.map_buffer_on_submit(&buffer, wgpu::MapMode::Read, .., move |_| drop(notifier));
            (buffer, encoder.finish())
        });
        let copied = submit_in_turn(self, [commands]);
        Pending::new(async move {
            recorded.await?;
            copied.await?;
            mapped.await?;
            let bytes = buffer.get_mapped_range(..);
            bytes.map_err(|_| Error::Failed("the GPU's result cannot be read; try a smaller size".into()))
        })
    }

    /// Hands over the rows of a rectangle of a texture from the top, one band at a time.
    pub async fn read_rows(
        &self,
        view: &wgpu::TextureView,
        [left, top]: [u32; 2],
        [width, height]: [u32; 2],
        mut take: impl FnMut(u32, &[u8]),
    ) -> Result<(), Error> {
        let band_rows = (BAND_BYTES / Rows::of(view, width).stride.max(1)).max(1);
        for first in (0..height).step_by(band_rows as usize) {
            let (rows, bytes) = self.copy_out(view, [left, top + first], [width, band_rows.min(height - first)]);
            rows.within(&bytes.await?).zip(first..).for_each(|(row, index)| take(index, row));
        }
        Ok(())
    }

    /// Copies a rectangle of a pass's texture now, so that later frames do not change the result.
    pub fn read_texels(&self, view: &wgpu::TextureView, origin: [u32; 2], size: [u32; 2]) -> Pending<Texels> {
        let (format, (rows, bytes)) = (view.texture().format(), self.copy_out(view, origin, size));
        Pending::new(async move {
            let bytes = bytes.await?;
            let texels = rows.within(&bytes).flat_map(|row| row.chunks_exact(row.len() / size[0] as usize));
            Ok(Texels { size, values: texels.map(|texel| decode_texel(format, texel)).collect() })
        })
    }

    fn copy_out(
        &self,
        view: &wgpu::TextureView,
        origin: [u32; 2],
        size: [u32; 2],
    ) -> (Rows, Pending<wgpu::BufferView>) {
        let (UVec2 { x, y }, [width, height]) = (origin.into(), size);
        let rows = Rows::of(view, width);
        let bytes = self.read_buffer(u64::from(rows.stride) * u64::from(height), |encoder, buffer| {
            let layout = wgpu::TexelCopyBufferLayout { bytes_per_row: Some(rows.stride), ..Default::default() };
            encoder.copy_texture_to_buffer(
                wgpu::TexelCopyTextureInfo { origin: wgpu::Origin3d { x, y, z: 0 }, ..view.texture().as_image_copy() },
                wgpu::TexelCopyBufferInfo { buffer, layout },
                wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
            );
        });
        (rows, bytes)
    }
}

/// How rows lie in a buffer, in bytes.
#[derive(Clone, Copy)]
struct Rows {
    length: u32,
    stride: u32,
}

impl Rows {
    fn of(view: &wgpu::TextureView, width: u32) -> Self {
        let length = width * view.texture().format().block_copy_size(None).unwrap_or(4);
        Self { length, stride: length.next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT) }
    }

    fn within(self, bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
        bytes.chunks(self.stride.max(1) as usize).map(move |row| &row[..self.length as usize])
    }
}

/// A texel of any format that a pass can have. Missing channels are 0.
pub(crate) fn decode_texel(format: TextureFormat, bytes: &[u8]) -> [f32; 4] {
    use TextureFormat as F;
    match format {
        F::R16Float | F::Rg16Float | F::Rgba16Float => std::array::from_fn(|channel| {
            bytes.as_chunks().0.get(channel).map_or(0.0, |half| f16::from_ne_bytes(*half).to_f32())
        }),
        F::R32Uint | F::Rg32Uint | F::Rgba32Uint => std::array::from_fn(|channel| {
            bytes.as_chunks().0.get(channel).map_or(0.0, |word| u32::from_ne_bytes(*word) as f32)
        }),
        F::Rgb10a2Unorm => {
            let bits: u32 = bytemuck::pod_read_unaligned(bytes);
            [(0, 1023), (10, 1023), (20, 1023), (30, 3)].map(|(shift, max)| (bits >> shift & max) as f32 / max as f32)
        }
        _ => std::array::from_fn(|channel| bytes.get(channel).map_or(0.0, |byte| f32::from(*byte) / 255.0)),
    }
}
