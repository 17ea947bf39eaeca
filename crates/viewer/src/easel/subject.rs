//! From a source to the textures that the painter takes: a scene is rendered, a picture uploaded.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use image::DynamicImage;
use painterly_core::{Alpha, Camera, Encoding, Frame, Input};
use painterly_scene::{Background, Depth, Picture, Region, Rendered, Renderer, Source, upload_pixels};
use wgpu::{TextureFormat, TextureView};

use super::pixels;
use crate::{Error, Gpu, Shot, ShotOptions, Staging};

/// Paint strength per pixel: a picture's brightness times its alpha, stretched over the frame.
#[derive(Clone, Debug)]
pub struct Mask {
    pub path: PathBuf,
    strength: Arc<Picture>,
}

impl Mask {
    pub fn open(path: &Path) -> Result<Self, Error> {
        let pixels = Picture::open(path)?.image().to_luma_alpha8();
        let strength = image::GrayImage::from_fn(pixels.width(), pixels.height(), |x, y| {
            let [brightness, alpha] = pixels[(x, y)].0.map(u16::from);
            image::Luma([((brightness * alpha + 127) / 255) as u8])
        });
        Ok(Self { path: path.into(), strength: Picture::new(DynamicImage::ImageLuma8(strength)).into() })
    }
}

impl PartialEq for Mask {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.strength, &other.strength)
    }
}

/// What the whole shot is to the core.
pub(super) fn frame_of(source: &Source, shot: &Shot) -> Frame {
    let mut frame = Frame::new(shot.size, TextureFormat::Rgba16Float);
    (frame.wrap, frame.time, frame.has_mask) = (shot.wrap, shot.time, shot.mask.is_some());
    let (is_opaque, is_float) = match source {
        Source::Scene(_) => {
            (frame.has_depth, frame.has_normals, frame.scene_referred) = (true, true, true);
            (shot.staging.is_none_or(|staging| staging.lighting.background != Background::Transparent), false)
        }
        Source::Picture(picture) => {
            frame.format = pixels::upload_format(picture.depth());
            frame.scene_referred = picture.depth() == Depth::Float;
            (picture.is_opaque(), frame.scene_referred)
        }
    };
    frame.encoding = if is_float { Encoding::Linear } else { Encoding::Srgb };
    frame.alpha = match (is_opaque, frame.scene_referred) {
        (true, _) => Alpha::Opaque,
        (false, true) => Alpha::Premultiplied,
        (false, false) => Alpha::Straight,
    };
    frame
}

/// A region of a source on the GPU.
pub(crate) struct Views {
    color: TextureView,
    rendered: Option<Rendered>,
    mask: Option<TextureView>,
    frame: Frame,
    region: Region,
    /// The origin and size of the part that will be used, if not all of it.
    pub wanted: Option<[[u32; 2]; 2]>,
}

impl Views {
    pub fn input(&self) -> Input<'_> {
        let Frame { encoding, alpha, scene_referred, wrap, time, .. } = self.frame;
        let mut input = Input::new(&self.color).encoding(encoding).alpha(alpha).scene_referred(scene_referred);
        input = input.wrap(wrap).time(time).tile(self.region.origin, self.region.picture_size);
        if let Some(Rendered { depth, normals, matrices, .. }) = &self.rendered {
            let [view, projection] = [matrices.view_from_world, matrices.clip_from_view].map(|m| m.to_cols_array_2d());
            input = input.depth(depth, Camera::new(view, projection).focus(matrices.distance)).normals(normals);
        }
        if let Some([origin, size]) = self.wanted {
            input = input.wanted(origin, size);
        }
        if let Some(mask) = &self.mask {
            input = input.mask(mask);
        }
        input
    }
}

/// The latest upload of a picture, and the resized picture that it was cut from.
#[derive(Default)]
struct Upload {
    original: Option<Arc<Picture>>,
    resized: Option<Arc<Picture>>,
    texture: Option<(Region, TextureView)>,
}

impl Upload {
    fn view(&mut self, gpu: &Gpu, picture: &Arc<Picture>, region: Region) -> Result<TextureView, Error> {
        if !self.original.as_ref().is_some_and(|original| Arc::ptr_eq(original, picture)) {
            *self = Self { original: Some(picture.clone()), ..Self::default() };
        }
        if let Some((_, view)) = self.texture.as_ref().filter(|(held, _)| *held == region) {
            return Ok(view.clone());
        }
        self.texture = None;
        let resized = self.resized.take().filter(|resized| resized.size() == region.picture_size);
        let resized = self.resized.insert(resized.map_or_else(|| pixels::resized(picture, region.picture_size), Ok)?);
        let (format, bytes) = (pixels::upload_format(resized.depth()), pixels::cut_out(resized, region));
        let view = upload_pixels(&gpu.device, &gpu.queue, region.size, format, &bytes);
        Ok(self.texture.insert((region, view)).1.clone())
    }
}

/// Keeps what it last made, and makes nothing again that has not changed.
pub(crate) struct Subject {
    gpu: Gpu,
    renderer: Option<Renderer>,
    picture: Upload,
    mask: Upload,
    /// Whether scenes go without antialiasing.
    pub is_draft: bool,
}

impl Subject {
    pub fn new(gpu: &Gpu) -> Self {
        Self { gpu: gpu.clone(), renderer: None, picture: Upload::default(), mask: Upload::default(), is_draft: false }
    }

    pub fn invalidate(&mut self) {
        if let Some(renderer) = &mut self.renderer {
            renderer.invalidate();
        }
    }

    /// Submit `encoder` before the next call.
    pub fn prepare(
        &mut self,
        encoder: &mut wgpu::CommandEncoder,
        source: &Source,
        shot: &Shot,
        region: Region,
    ) -> Result<Views, Error> {
        let mask = shot.mask.as_ref().map(|mask| self.mask.view(&self.gpu, &mask.strength, region)).transpose()?;
        let (color, rendered) = match source {
            Source::Picture(picture) => (self.picture.view(&self.gpu, picture, region)?, None),
            Source::Scene(scene) => {
                let Staging { orbit, lighting } =
                    shot.staging.unwrap_or_else(|| ShotOptions::default().staging_of(scene, shot.size));
                let Gpu { device, queue, .. } = &self.gpu;
                let renderer = self.renderer.get_or_insert_with(|| Renderer::new(device, queue, scene.clone()));
                renderer.set_scene(scene.clone());
                renderer.set_draft(self.is_draft);
                let rendered = renderer.render(encoder, &orbit, &lighting, region);
                (rendered.color.clone(), Some(rendered))
            }
        };
        Ok(Views { color, rendered, mask, frame: frame_of(source, shot), region, wanted: None })
    }
}
