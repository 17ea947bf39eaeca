//! Paints the versions that a painting's layers are made from.

use image::{DynamicImage, GrayImage, Rgb, RgbImage, RgbaImage};
use painterly_assets::{Depth, Picture, Source};
use painterly_core::{Hints, Stage};
use painterly_frames::{Error, Request, Shot};
use painterly_scene::Omitted;

use super::separation::{Opacity, Versions, layer_between, separate};
use crate::BlockingRenderer;

pub(super) struct Stack {
    pub painting: RgbaImage,
    /// Each with its name, from the bottom up.
    pub layers: Vec<(String, RgbaImage)>,
    pub unpainted: (String, RgbaImage),
}

pub(crate) struct Easel<'a> {
    pub renderer: &'a mut BlockingRenderer,
    pub warn: &'a dyn Fn(&str),
    pub watch: &'a dyn Fn(f32) -> Result<(), Error>,
}

/// With only the effects that `is_kept` wants.
fn with_effects(request: &Request, is_kept: impl Fn(Hints) -> bool) -> Result<Request, Error> {
    let mut own = request.clone();
    for stage in request.look.style.stages().iter().filter(|stage| !is_kept(stage.hints())) {
        own.look.style.set(&format!("{}.enabled", stage.id()), false)?;
    }
    Ok(own)
}

fn unpainted(request: &Request) -> Request {
    let mut own = request.clone();
    (own.shot.strength, own.shot.finish) = (Some(0.0), None);
    own
}

impl Easel<'_> {
    pub(super) fn stack_of(&mut self, request: &Request) -> Result<Stack, Error> {
        // This settles the setting, which must not change when effects are left out.
        let request = &request.omitting(Omitted::Nothing);
        let painting = self.paint(request, None)?;
        let plain = self.paint_aside(&unpainted(request))?;
        let (layers, name) = match request.source {
            Source::Scene(_) => (self.parts_of_scene(request, &painting, &plain)?, "render"),
            Source::Picture(_) => (self.stages_of_picture(request, &painting)?, "photo"),
        };
        Ok(Stack { painting, layers, unpainted: (name.into(), plain) })
    }

    fn paint(&mut self, request: &Request, pass: Option<&str>) -> Result<RgbaImage, Error> {
        Ok(self.renderer.paint_watched(request, pass, Depth::Eight, self.warn, self.watch)?.into_rgba8())
    }

    /// For a picture that is no frame of the film. On the film's own renderer, it would end the marks that travel.
    fn paint_aside(&mut self, request: &Request) -> Result<RgbaImage, Error> {
        if request.source.scene().is_some() {
            return self.paint(request, None);
        }
        let renderer = &mut BlockingRenderer::new(self.renderer.frames.gpu());
        renderer.frames.limits = self.renderer.frames.limits;
        Easel { renderer, ..*self }.paint(request, None)
    }

    /// Under a cut-out there is none.
    fn sheet(&mut self, request: &Request, painting: &RgbaImage) -> Result<RgbaImage, Error> {
        if painting.pixels().any(|pixel| pixel[3] < u8::MAX) {
            return Ok(RgbaImage::new(painting.width(), painting.height()));
        }
        let white = RgbImage::from_pixel(painting.width(), painting.height(), Rgb([u8::MAX; 3]));
        let (source, mut shot) = (Source::Picture(Picture::new(DynamicImage::from(white)).into()), Shot::default());
        (shot.size, shot.time, shot.wrap) = (request.shot.size, request.shot.time, request.shot.wrap);
        self.paint_aside(&with_effects(&Request::new(&source, &shot, &request.look), |hints| hints.is_sheet)?)
    }

    /// White where the subject stands before what would be seen without it.
    fn silhouette(&mut self, request: &Request) -> Result<GrayImage, Error> {
        let mut depth = |omitted| {
            let bare = with_effects(&request.omitting(omitted), |_| false)?;
            self.renderer.paint_raw(&bare, "input.depth", self.warn, self.watch)
        };
        let (with, without) = (depth(Omitted::Nothing)?, depth(Omitted::Subject)?);
        let differs = |x, y| with.values()[(x, y)][0].to_bits() != without.values()[(x, y)][0].to_bits();
        let [width, height] = request.shot.size;
        Ok(GrayImage::from_fn(width, height, |x, y| [u8::MAX * u8::from(differs(x, y))].into()))
    }

    fn parts_of_scene(
        &mut self,
        request: &Request,
        painting: &RgbaImage,
        plain: &RgbaImage,
    ) -> Result<Vec<(String, RgbaImage)>, Error> {
        let paint = &with_effects(request, |hints| !hints.draws)?;
        let [with_shadow, bare] = [Omitted::Subject, Omitted::SubjectAndShadow].map(|omitted| paint.omitting(omitted));
        let versions = Versions {
            whole: if paint == request { painting.clone() } else { self.paint(paint, None)? },
            with_shadow: self.paint(&with_shadow, None)?,
            bare: self.paint(&bare, None)?,
            renders: [plain.clone(), self.paint(&unpainted(&with_shadow), None)?, self.paint(&unpainted(&bare), None)?],
            silhouette: self.silhouette(request)?,
        };
        let (sheet, drawing) =
            (self.sheet(request, painting)?, layer_between(&versions.whole, painting, Opacity::Least));
        let [backdrop, shadow, subject] = separate(&versions, &sheet);
        let names = ["sheet", "backdrop", "cast shadow", "subject", "drawing"].map(String::from);
        Ok(names.into_iter().zip([sheet, backdrop, shadow, subject, drawing]).collect())
    }

    /// One for each effect that changes anything.
    fn stages_of_picture(
        &mut self,
        request: &Request,
        painting: &RgbaImage,
    ) -> Result<Vec<(String, RgbaImage)>, Error> {
        let (stages, mut beneath) = (request.stages(), self.sheet(request, painting)?);
        let mut layers = vec![("sheet".to_owned(), beneath.clone())];
        // The first layer of paint is the picture as it is just before marks are made in it.
        let first = stages.iter().position(|stage| stage.hints().smooths || stage.hints().covers).unwrap_or(0);
        let names = stages.iter().skip(first).map(Stage::id).collect::<Vec<_>>();
        for (index, name) in names.iter().enumerate() {
            let mut result = if index + 1 < names.len() { self.paint(request, Some(name))? } else { painting.clone() };
            // Each layer would add to the alpha, so what is not opaque lies in the first alone.
            let pixels = result.pixels_mut().zip(painting.pixels());
            pixels.filter(|(_, last)| last[3] < u8::MAX).for_each(|(own, last)| *own = *last);
            let hints = stages[first + index].hints();
            if result != beneath {
                let opacity = if index == 0 || hints.covers { Opacity::Full } else { Opacity::Least };
                layers.push(((*name).into(), layer_between(&beneath, &result, opacity)));
            }
            beneath = result;
        }
        layers.extend(names.is_empty().then(|| ("picture".into(), painting.clone())));
        Ok(layers)
    }
}
