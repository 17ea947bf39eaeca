//! Records frames: the source is drawn or uploaded, and the core paints it.

use std::future::poll_fn;
use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use image::DynamicImage;
use painterly_assets::{Depth, Picture, Source};
use painterly_core::{Alpha, Content, Encoding, Output, Painter};
use painterly_scene::{Omitted, Region};

use crate::pending::submit_in_turn;
use crate::source_textures::{RegionTextures, SourceTextures};
use crate::style_painter::StylePainter;
use crate::tiles::{self, Tile, area};
use crate::{
    Error, Gpu, Limits, Painting, PassDisplay, PassTimes, Pending, Preparation, Prepared, RawPass, Request, pixels,
};

/// More than a frame of 8K has.
const LARGE_PIXELS: f64 = 4e7;

/// The longest side of the small copy of a picture that its tiles share.
const OVERVIEW_SIDE: u32 = 768;

/// Strokes magnify the least difference, so such a picture reads the same overview whole as it would in tiles.
fn is_large_still(request: &Request) -> bool {
    !request.shot.is_animation && request.shot.size.iter().any(|side| *side > OVERVIEW_SIDE)
}

/// How a frame that stays on the GPU is painted.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PaintOptions {
    /// Each slot has textures of its own, so that several looks can be on show at once.
    pub slot: usize,
    /// The passes whose textures are wanted too. With `None`, the slot's painter keeps what it was last told to.
    pub kept: Option<Vec<String>>,
    pub is_timed: bool,
    /// Whether a scene goes without antialiasing and soft shadows.
    pub is_draft: bool,
    /// Whether a scene is drawn even if its view has not changed, as a benchmark needs.
    pub is_afresh: bool,
    /// Whether all its slices are submitted at once. If not, each waits for the one before, and for a poll.
    pub is_urgent: bool,
}

/// One device and one set of pipelines, for any number of sources and looks.
pub struct FrameRenderer {
    gpu: Gpu,
    pub limits: Limits,
    sources: SourceTextures,
    /// That of the scene's shaders, which `sources` has compiled.
    scene_edition: u64,
    /// Only its pipelines are used, by every slot.
    shared_painter: Painter,
    slots: Vec<Option<StylePainter>>,
    display: PassDisplay,
    /// Found once, before textures take any, so that all frames are cut alike.
    spare_bytes: Option<f64>,
    /// Set by a frame that the device refused. What was made for it cannot be used again.
    has_failed: Arc<AtomicBool>,
    /// How many submits of the latest frame have gone out.
    submitted: Arc<AtomicUsize>,
}

/// One region to paint, and the form that its result takes.
struct Job<'a> {
    request: &'a Request,
    options: &'a PaintOptions,
    tile: &'a Tile,
    overview: Option<&'a wgpu::TextureView>,
    /// `None` for the screen.
    file_depth: Option<Depth>,
}

impl FrameRenderer {
    pub fn new(gpu: &Gpu) -> Self {
        Self {
            gpu: gpu.clone(),
            limits: Limits::default(),
            sources: SourceTextures::new(gpu),
            scene_edition: painterly_shaders::edition("scene"),
            shared_painter: Painter::new(&gpu.device, &gpu.queue),
            slots: Vec::new(),
            display: PassDisplay::new(gpu),
            spare_bytes: None,
            has_failed: Arc::default(),
            submitted: Arc::default(),
        }
    }

    pub fn gpu(&self) -> &Gpu {
        &self.gpu
    }

    /// The core's painter behind a slot.
    pub fn painter(&mut self, slot: usize) -> &mut Painter {
        &mut Self::slot(&mut self.slots, slot, &self.gpu, &self.shared_painter).painter
    }

    /// Frees a slot's textures.
    pub fn release(&mut self, slot: usize) {
        self.slots.get_mut(slot).map(Option::take);
    }

    /// How many pipelines have been compiled for styles.
    pub fn pipeline_count(&self) -> usize {
        self.shared_painter.pipeline_count()
    }

    /// What [`paint`](Self::paint) would have to do first, if that would take long. Run it on another
    /// thread, and [`adopt`](Self::adopt) the result. Mistakes in the request are left for `paint` to report.
    pub fn preparation(&mut self, request: &Request, options: &PaintOptions) -> Option<Preparation> {
        self.recover();
        if request.shot.size.iter().any(|side| !(1..=self.gpu.max_texture_side()).contains(side)) {
            return None;
        }
        let slot = Self::slot(&mut self.slots, options.slot, &self.gpu, &self.shared_painter);
        options.kept.iter().for_each(|kept| slot.painter.keep_passes(kept));
        let format = pixels::delivery_format(Depth::Eight);
        let compilation =
            slot.painter.compilation(&request.frame(), format, Alpha::Premultiplied, &request.look.style).ok()?;
        let (is_draft, submit_triangles) = (options.is_draft, self.limits.submit_triangles);
        let scene_work = self.sources.slow_work(request, is_draft, submit_triangles);
        (scene_work.is_some() || compilation.is_some()).then(|| {
            let (gpu, request) = (self.gpu.clone(), request.clone());
            Preparation { gpu, request, is_draft, compilation, scene_work, submit_triangles }
        })
    }

    /// Takes over what a [`Preparation`] has made, or starts afresh if it failed.
    pub fn adopt(&mut self, prepared: Result<Prepared, Error>) -> Result<(), Error> {
        let Prepared { renderer } = prepared.inspect_err(|_| self.has_failed.store(true, Ordering::Relaxed))?;
        renderer.into_iter().for_each(|renderer| self.sources.set_renderer(renderer));
        Ok(())
    }

    fn recover(&mut self) {
        if self.has_failed.load(Ordering::Relaxed) {
            *self = Self { limits: self.limits, spare_bytes: self.spare_bytes, ..Self::new(&self.gpu) };
        }
        if std::mem::replace(&mut self.scene_edition, painterly_shaders::edition("scene")) != self.scene_edition {
            self.sources = SourceTextures::new(&self.gpu);
        }
    }

    /// Starts on a whole frame that stays on the GPU, as premultiplied 8-bit sRGB. The painting is done
    /// when the pending times are, and they are empty unless they were asked for.
    pub fn paint(
        &mut self,
        request: &Request,
        options: &PaintOptions,
    ) -> Result<(Painting, Pending<PassTimes>), Error> {
        let (limit, whole) = (self.gpu.max_texture_side(), Region::whole(request.shot.size));
        if whole.size.iter().any(|side| *side > limit) {
            let problem = format!("a whole frame can be {limit} pixels a side at most; use a smaller --size");
            return Err(Error::Failed(problem));
        }
        let tile = &Tile { region: whole, inner: whole };
        // A finished picture has the very strokes that its export will have.
        let is_shared =
            request.shot.finish == Some(1.0) && is_large_still(request) && request.graph()?.reads_overview();
        let (overview, copied) = is_shared.then(|| self.overview(request)).transpose()?.unzip();
        let job = Job { request, options, tile, overview: overview.as_ref(), file_depth: None };
        let (painting, done) = self.start(&job)?;
        let slot = Self::slot(&mut self.slots, options.slot, &self.gpu, &self.shared_painter);
        let (timer, names) = (slot.timer.clone(), slot.painter.timed_passes().to_vec());
        let times = Pending::new(async move {
            for work in copied.into_iter().chain([done]) {
                work.await?;
            }
            if let Some(timer) = timer { timer.read(names).await } else { Ok(Vec::new()) }
        });
        Ok((painting, times))
    }

    /// Paints a picture of any size, in tiles if need be. With `pass`, it gives that pass as the viewer shows it.
    pub async fn paint_image(
        &mut self,
        request: &Request,
        pass: Option<&str>,
        depth: Depth,
    ) -> Result<DynamicImage, Error> {
        self.paint_watched(request, pass, depth, &|_| Ok(())).await
    }

    /// The same, and between submits it tells `watch` what part is done. An error from that ends the work.
    pub async fn paint_watched(
        &mut self,
        request: &Request,
        pass: Option<&str>,
        depth: Depth,
        watch: &dyn Fn(f32) -> Result<(), Error>,
    ) -> Result<DynamicImage, Error> {
        let tiles = self.cut(request, pass.is_some())?;
        let (frame, graph, gpu) = (request.frame(), request.graph()?, self.gpu.clone());
        let content = pass.map(|name| graph.pass(name).map(|pass| pass.content())).transpose().map_err(Error::usage)?;
        let has_alpha = frame.alpha != Alpha::Opaque && content.is_none_or(|content| content == Content::Color);
        let mut image = pixels::blank(frame.size, depth, has_alpha)?;
        let take = async |tile: &Tile, painting: &Painting| {
            let [left, top] = tile.inner.origin.map(|start| start as u32);
            let store = |y, row: &[u8]| pixels::store_row(&mut image, [left, top + y], row);
            gpu.read_rows(&painting.result().view, tile.inner_offset(), tile.inner.size, store).await
        };
        self.paint_tiles(request, &tiles, (pass, Some(depth)), watch, take).await.map(|()| image)
    }

    /// As [`paint_watched`](Self::paint_watched), but it gives the pass's own numbers.
    pub async fn paint_raw(
        &mut self,
        request: &Request,
        pass: &str,
        watch: &dyn Fn(f32) -> Result<(), Error>,
    ) -> Result<RawPass, Error> {
        let (tiles, graph, gpu) = (self.cut(request, true)?, request.graph()?, self.gpu.clone());
        let pass = graph.pass(pass).map_err(Error::usage)?;
        let mut raw = RawPass::blank(pass, request.shot.size, tiles.len() > 1)?;
        let take = async |tile: &Tile, painting: &Painting| raw.read(&gpu, painting, tile).await;
        self.paint_tiles(request, &tiles, (Some(pass.name()), None), watch, take).await.map(|()| raw)
    }

    async fn paint_tiles(
        &mut self,
        request: &Request,
        tiles: &[Tile],
        (pass, file_depth): (Option<&str>, Option<Depth>),
        watch: &dyn Fn(f32) -> Result<(), Error>,
        mut take: impl AsyncFnMut(&Tile, &Painting) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let options = &PaintOptions { kept: Some(pass.map(String::from).into_iter().collect()), ..Default::default() };
        let graph = request.graph()?;
        let has_overview = graph.reads_overview() || pass.and(graph.pass("input.overview").ok()).is_some();
        let is_layer = request.shot.view.as_ref().is_some_and(|view| view.omitted != Omitted::Nothing);
        let is_shared = has_overview && (tiles.len() > 1 || is_layer || is_large_still(request));
        let (overview, copied) = is_shared.then(|| self.overview(request)).transpose()?.unzip();
        if let Some(copied) = copied {
            copied.await?;
        }
        for (index, tile) in tiles.iter().enumerate() {
            let job = Job { request, options, tile, overview: overview.as_ref(), file_depth };
            let (painting, mut done) = self.start(&job)?;
            let watched = poll_fn(|context| {
                let of_tile = self.submitted.load(Ordering::Relaxed) as f32 / (painting.submits + 1) as f32;
                watch((index as f32 + of_tile) / tiles.len() as f32)?;
                Pin::new(&mut done).poll(context)
            });
            watched.await?;
            take(tile, &painting).await?;
        }
        Ok(())
    }

    /// A small copy of the whole source, for all its tiles and all its layers to read.
    fn overview(&mut self, request: &Request) -> Result<(wgpu::TextureView, Pending<()>), Error> {
        let scale = (f64::from(OVERVIEW_SIDE) / f64::from(request.shot.size[0].max(request.shot.size[1]))).min(1.0);
        let region = Region::whole(request.shot.size.map(|side| (scale * f64::from(side)).round().max(1.0) as u32));
        self.submit(|this| {
            // The tiles are drawn into the same textures, so it is copied out of those.
            let color = this.prepare(&request.omitting(Omitted::Nothing), region, false)?.color;
            let (copy, mut encoder) = (this.gpu.target(region.size, color.texture().format()), this.gpu.encoder());
            let blitter = wgpu::util::TextureBlitter::new(&this.gpu.device, color.texture().format());
            blitter.copy(&this.gpu.device, &mut encoder, &color, &copy);
            this.gpu.queue.submit([encoder.finish()]);
            Ok((copy, Vec::new()))
        })
    }

    /// Takes in a frame of a film without painting it, so that later ones come out as if it had been.
    /// `pass` is the one that will be asked of those.
    pub async fn warm_up(&mut self, request: &Request, pass: Option<&str>) -> Result<(), Error> {
        let [Tile { region, .. }] = self.cut(request, pass.is_some())?[..] else { return Ok(()) };
        let record = |this: &mut Self| {
            let textures = this.prepare(request, region, false)?;
            let slot = Self::slot(&mut this.slots, 0, &this.gpu, &this.shared_painter);
            slot.supply_pictures(&request.look)?;
            slot.painter.keep_passes(pass);
            Ok(((), slot.painter.warm_up(&textures.input(), &request.look.style, this.limits.submit_reads)?))
        };
        self.submit(record)?.1.await
    }

    /// Whether [`paint_image`](Self::paint_image) would paint it in tiles, across which marks cannot travel.
    pub fn needs_tiles(&mut self, request: &Request) -> Result<bool, Error> {
        Ok(self.cut(request, false)?.len() > 1)
    }

    fn cut(&mut self, request: &Request, shows_pass: bool) -> Result<Vec<Tile>, Error> {
        let [width, height] = request.shot.size;
        if u64::from(width) * u64::from(height) > Picture::MAX_PIXELS {
            let problem = format!("{width}×{height} is over the limit of 256 megapixels; use a smaller --size");
            return Err(Error::Usage(problem));
        }
        if width.max(height) > Picture::MAX_SIDE {
            let problem =
                format!("{width}×{height} is over the limit of a million pixels a side; use a smaller --size");
            return Err(Error::Usage(problem));
        }
        let usual_spare = *self.spare_bytes.get_or_insert_with(|| tiles::spare_bytes(&self.gpu, 0.0));
        // A large picture takes much of that itself: once as the result, and once more if its source is resized.
        let (pixels, is_resized) = match &request.source {
            Source::Picture(picture) => {
                (area(picture.size()).max(area(request.shot.size)), picture.size() != request.shot.size)
            }
            Source::Scene(_) => (area(request.shot.size), false),
        };
        let texel_bytes = request.frame().format.block_copy_size(None).unwrap_or(4);
        let own_bytes = area(request.shot.size) * f64::from(texel_bytes << u8::from(is_resized));
        let spare_bytes = if pixels > LARGE_PIXELS { tiles::spare_bytes(&self.gpu, own_bytes) } else { usual_spare };
        let mut limits = self.limits;
        limits.tile_side = limits.tile_side.min(self.gpu.max_texture_side());
        tiles::cut(&request.graph()?, &request.frame(), shows_pass, limits, spare_bytes)
    }

    fn start(&mut self, job: &Job) -> Result<(Painting, Pending<()>), Error> {
        let gpu = self.gpu.clone();
        self.submit(|this| {
            let (mut painting, mut slices) = this.record(job)?;
            if job.options.is_urgent {
                slices.drain(..slices.len().saturating_sub(1)).for_each(|slice| _ = gpu.queue.submit([slice]));
                painting.submits = 1;
            }
            Ok((painting, slices))
        })
    }

    fn submit<T>(
        &mut self,
        record: impl FnOnce(&mut Self) -> Result<(T, Vec<wgpu::CommandBuffer>), Error>,
    ) -> Result<(T, Pending<()>), Error> {
        self.recover();
        let gpu = self.gpu.clone();
        let (recorded, accepted) = gpu.capture(|| record(self));
        let (result, submits) = recorded?;
        self.submitted = Arc::default();
        let submitted = self.submitted.clone();
        let submits = submits.into_iter().inspect(move |_| _ = submitted.fetch_add(1, Ordering::Relaxed));
        let (done, has_failed) = (submit_in_turn(&gpu, submits), self.has_failed.clone());
        let outcome = async move {
            accepted.await?;
            done.await
        };
        Ok((
            result,
            Pending::new(async move { outcome.await.inspect_err(|_| has_failed.store(true, Ordering::Relaxed)) }),
        ))
    }

    fn prepare(&mut self, request: &Request, region: Region, is_draft: bool) -> Result<RegionTextures, Error> {
        let mut encoder = self.gpu.encoder();
        let textures = self.sources.prepare(&mut encoder, request, region, is_draft)?;
        // At once, since the scene's renderer takes what it has recorded as drawn.
        self.gpu.queue.submit([encoder.finish()]);
        Ok(textures)
    }

    fn record(&mut self, job: &Job) -> Result<(Painting, Vec<wgpu::CommandBuffer>), Error> {
        let Job { request, options, tile, overview, file_depth } = *job;
        let kept = options.kept.as_deref().unwrap_or_default();
        if options.is_afresh {
            self.sources.invalidate();
        }
        let textures = self.prepare(request, tile.region, options.is_draft)?;
        let is_partly_wanted = tile.inner != tile.region && kept.is_empty();
        let input = overview.into_iter().fold(textures.input(), painterly_core::Input::overview);
        let input = if is_partly_wanted { input.wanted(tile.inner_offset(), tile.inner.size) } else { input };

        let slot = Self::slot(&mut self.slots, options.slot, &self.gpu, &self.shared_painter);
        slot.supply_pictures(&request.look)?;
        slot.set_timed(options.is_timed)?;
        if options.kept.is_some() {
            slot.painter.keep_passes(kept);
        }
        let target = slot.target(tile.region.size, pixels::delivery_format(file_depth.unwrap_or(Depth::Eight)));
        let output = match file_depth {
            None => Output::new(&target).alpha(Alpha::Premultiplied),
            Some(Depth::Float) => Output::new(&target).encoding(Encoding::Linear).alpha(Alpha::Premultiplied),
            Some(_) => Output::new(&target).encoding(Encoding::Srgb).alpha(Alpha::Straight),
        };
        let slices = slot.painter.paint_in_slices(&input, &output, &request.look.style, self.limits.submit_reads)?;
        let mut painting = Painting::new(target.clone(), &slot.painter, kept);
        painting.focus = textures.focus(&request.source);

        let shown = kept.first().and_then(|name| painting.texture(Some(name))).zip(file_depth);
        let shown = shown.map(|(pass, depth)| self.display.record_for_file(pass, tile.region, &target, depth));
        painting.submits = slices.len() + usize::from(shown.is_some());
        Ok((painting, slices.into_iter().chain(shown).collect()))
    }

    fn slot<'s>(
        slots: &'s mut Vec<Option<StylePainter>>,
        index: usize,
        gpu: &Gpu,
        shared: &Painter,
    ) -> &'s mut StylePainter {
        slots.resize_with(slots.len().max(index + 1), || None);
        slots[index].get_or_insert_with(|| StylePainter::new(gpu, shared.fork()))
    }
}
