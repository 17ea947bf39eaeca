//! A painter with its target, and the style's pictures on the device.

use std::sync::Arc;

use painterly_assets::Picture;
use painterly_core::Painter;
use painterly_scene::upload_pixels;

use crate::timer::PassTimer;
use crate::{Error, Gpu, Look, pixels};

pub(crate) struct StylePainter {
    gpu: Gpu,
    pub painter: Painter,
    pub timer: Option<PassTimer>,
    target: Option<wgpu::TextureView>,
    pictures: Vec<(String, Arc<Picture>)>,
}

impl StylePainter {
    pub fn new(gpu: &Gpu, painter: Painter) -> Self {
        Self { gpu: gpu.clone(), painter, timer: None, target: None, pictures: Vec::new() }
    }

    pub fn set_timed(&mut self, is_timed: bool) -> Result<(), Error> {
        if is_timed && self.timer.is_none() {
            self.timer = PassTimer::attach(&self.gpu, &mut self.painter);
        } else if !is_timed && self.timer.take().is_some() {
            self.painter.time_passes(None)?;
        }
        Ok(())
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

    pub fn supply_pictures(&mut self, look: &Look) -> Result<(), Error> {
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
