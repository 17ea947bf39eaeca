//! A painter with its target, and the style's pictures on the device.

use std::sync::Arc;

use painterly_core::{Output, Painter};
use painterly_scene::{Picture, upload_pixels};

use super::{Views, pixels};
use crate::{Error, Gpu, Look};

pub(crate) struct Canvas {
    gpu: Gpu,
    pub painter: Painter,
    target: Option<wgpu::TextureView>,
    pictures: Vec<(String, Arc<Picture>)>,
}

impl Canvas {
    pub fn new(gpu: &Gpu, painter: Painter) -> Self {
        Self { gpu: gpu.clone(), painter, target: None, pictures: Vec::new() }
    }

    /// The same texture as last time, if it fits.
    pub fn target(&mut self, size: [u32; 2], format: wgpu::TextureFormat) -> wgpu::TextureView {
        let fits = |view: &wgpu::TextureView| {
            let texture = view.texture();
            [texture.width(), texture.height()] == size && texture.format() == format
        };
        let target = self.target.take().filter(fits).unwrap_or_else(|| self.gpu.target(size, format));
        self.target.insert(target).clone()
    }

    pub fn paint(
        &mut self,
        encoder: &mut wgpu::CommandEncoder,
        views: &Views,
        look: &Look,
        output: &Output,
    ) -> Result<(), Error> {
        self.supply_pictures(look)?;
        Ok(self.painter.paint(encoder, &views.input(), output, &look.style)?)
    }

    fn supply_pictures(&mut self, look: &Look) -> Result<(), Error> {
        let is_among = |(name, picture): &(String, Arc<Picture>), list: &[(String, Arc<Picture>)]| {
            list.iter().any(|(other_name, other)| name == other_name && Arc::ptr_eq(picture, other))
        };
        for (name, _) in self.pictures.iter().filter(|old| !is_among(old, &look.pictures)) {
            self.painter.remove_picture(name);
        }
        for (name, picture) in look.pictures.iter().filter(|new| !is_among(new, &self.pictures)) {
            let size = pixels::shrunk_to(picture.size(), self.gpu.max_texture_side());
            let bytes = pixels::resized(picture, size)?.image().to_rgba8();
            let view = upload_pixels(&self.gpu.device, &self.gpu.queue, size, wgpu::TextureFormat::Rgba8Unorm, &bytes);
            self.painter.set_picture(name, &view)?;
        }
        self.pictures.clone_from(&look.pictures);
        Ok(())
    }
}
