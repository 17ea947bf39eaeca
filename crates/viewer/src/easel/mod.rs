//! Makes frames. The window and the command line both paint through an [`Easel`].

mod canvas;
pub(crate) mod display;
pub(crate) mod pixels;
mod subject;
mod tiles;

use image::DynamicImage;
use painterly_core::{Alpha, Content, Encoding, Frame, Graph, Output, Painter};
use painterly_scene::{Depth, Picture, Region, Source};

pub(crate) use self::canvas::Canvas;
use self::display::{Display, Placement, Shown};
pub use self::subject::Mask;
pub(crate) use self::subject::{Subject, Views};
use self::tiles::Tile;
use crate::{Error, Gpu, Look, Shot};

/// One device and one set of pipelines, for any number of sources.
pub struct Easel {
    gpu: Gpu,
    subject: Subject,
    canvas: Canvas,
    display: Display,
    /// Found once, before textures take any, so that all frames are cut alike.
    spare_bytes: Option<f64>,
    /// The longest side that a tile may have, margins included.
    pub max_tile_side: u32,
}

impl Easel {
    pub fn new(gpu: &Gpu) -> Self {
        Self {
            gpu: gpu.clone(),
            subject: Subject::new(gpu),
            canvas: Canvas::new(gpu, Painter::new(&gpu.device, &gpu.queue)),
            display: Display::new(gpu),
            spare_bytes: None,
            max_tile_side: gpu.max_texture_side(),
        }
    }

    pub fn painter(&mut self) -> &mut Painter {
        &mut self.canvas.painter
    }

    /// The passes that this shot takes.
    pub fn graph(source: &Source, shot: &Shot, look: &Look) -> Result<Graph, Error> {
        Ok(Graph::new(&look.style, &subject::frame_of(source, shot))?)
    }

    /// Renders and paints one whole frame afresh, waits for it, and leaves it on the GPU.
    pub fn repaint(&mut self, source: &Source, shot: &Shot, look: &Look) -> Result<(), Error> {
        let limit = self.gpu.max_texture_side();
        if shot.size.iter().any(|side| *side > limit) {
            return Err(Error::Failed(format!(
                "a whole frame can be {limit} pixels a side at most; use a smaller --size"
            )));
        }
        self.subject.invalidate();
        self.paint_region(source, shot, look, (Region::whole(shot.size), None), Depth::Eight).map(drop)
    }

    /// Paints a picture of any size, in tiles if need be. With `pass`, it gives that pass as the viewer shows it.
    pub fn paint(
        &mut self,
        source: &Source,
        shot: &Shot,
        look: &Look,
        pass: Option<&str>,
        depth: Depth,
    ) -> Result<DynamicImage, Error> {
        let frame: Frame = subject::frame_of(source, shot);
        let [width, height] = shot.size;
        if u64::from(width) * u64::from(height) > Picture::MAX_PIXELS {
            return Err(Error::Usage(format!(
                "{width}×{height} is over the limit of 256 megapixels; use a smaller --size"
            )));
        }
        let graph = Graph::new(&look.style, &frame)?;
        let content = pass.map(|name| graph.pass(name).map(|pass| pass.content())).transpose().map_err(Error::usage)?;
        let has_alpha = frame.alpha != Alpha::Opaque && content.is_none_or(|content| content == Content::Color);
        let mut image = pixels::blank(shot.size, depth, has_alpha)?;
        let spare_bytes = *self.spare_bytes.get_or_insert_with(|| tiles::spare_bytes(&self.gpu));
        let tiles = tiles::cut(&graph, &frame, pass.is_some(), self.max_tile_side, spare_bytes)?;
        self.canvas.painter.keep_passes(pass);
        for Tile { region, inner } in tiles {
            let within = [0, 1].map(|axis| (inner.origin[axis] - region.origin[axis]) as u32);
            let wanted = (pass.is_none() && inner != region).then_some([within, inner.size]);
            let target = self.paint_region(source, shot, look, (region, wanted), depth)?;
            if let Some(shown) = pass.and_then(|name| Shown::pass(&self.canvas.painter, name)) {
                let placement = Placement::of_tile(region);
                self.display.draw_to_file_texture(&shown, &placement, &target, depth)?;
            }
            let [left, top] = inner.origin.map(|start| start as u32);
            self.gpu
                .read_rows(&target, within, inner.size, |y, row| pixels::store_row(&mut image, [left, top + y], row))?;
        }
        Ok(image)
    }

    fn paint_region(
        &mut self,
        source: &Source,
        shot: &Shot,
        look: &Look,
        (region, wanted): (Region, Option<[[u32; 2]; 2]>),
        depth: Depth,
    ) -> Result<wgpu::TextureView, Error> {
        let mut encoder = self.gpu.encoder();
        let painted = self.subject.prepare(&mut encoder, source, shot, region).and_then(|mut views| {
            views.wanted = wanted;
            let target = self.canvas.target(region.size, pixels::delivery_format(depth));
            let output = match depth {
                Depth::Float => Output::new(&target).encoding(Encoding::Linear).alpha(Alpha::Premultiplied),
                _ => Output::new(&target).encoding(Encoding::Srgb).alpha(Alpha::Straight),
            };
            self.canvas.paint(&mut encoder, &views, look, &output)?;
            Ok(target)
        });
        // Submitted even after an error, since the renderer takes what it recorded as drawn.
        if let Err(error) = self.gpu.finish(encoder) {
            *self = Self { max_tile_side: self.max_tile_side, ..Self::new(&self.gpu) };
            return Err(error);
        }
        painted
    }
}
