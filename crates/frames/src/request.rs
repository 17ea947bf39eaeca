//! All that a frame's pixels depend on.

use painterly_assets::{Depth, Passes, Scene, Source};
use painterly_core::{Alpha, Dial, Encoding, Frame, Graph, Stage};
use painterly_scene::{Background, Omitted, Renderer, SceneView};
use wgpu::TextureFormat;

use crate::{Error, Look, Shot, ShotOptions, pixels};

/// What to paint, from where, and how. Equal requests give equal frames, in a film after equal ones before.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Request {
    pub source: Source,
    pub shot: Shot,
    pub look: Look,
}

impl Request {
    pub fn new(source: &Source, shot: &Shot, look: &Look) -> Self {
        Self { source: source.clone(), shot: shot.clone(), look: look.clone() }
    }

    /// The style's stages, with the values that they run with.
    pub fn stages(&self) -> Vec<Stage> {
        self.look.style.stages_for(&self.frame())
    }

    /// The passes that it takes.
    pub fn graph(&self) -> Result<Graph, Error> {
        Ok(Graph::new(&self.look.style, &self.frame())?)
    }

    /// The same view of a scene, with something left out.
    pub fn omitting(&self, omitted: Omitted) -> Self {
        let mut request = self.clone();
        request.shot.view = self.source.scene().map(|scene| self.view_of(scene));
        request.shot.view.iter_mut().for_each(|view| view.omitted = omitted);
        request
    }

    pub(crate) fn view_of(&self, scene: &Scene) -> SceneView {
        let mut shot = self.shot.clone();
        shot.stage_for(&self.look.style);
        shot.view.unwrap_or_else(|| ShotOptions::default().view_of(scene, shot.size))
    }

    pub(crate) fn set_up(&self, renderer: &mut Renderer, is_draft: bool) {
        renderer.set_draft(is_draft);
        renderer.set_antialiased(!self.hides_aliasing());
    }

    /// Whether a scene's jagged edges would not show: one effect smooths them, and the next covers that at once.
    /// Under any other paint they flicker.
    fn hides_aliasing(&self) -> bool {
        const LEAST_HEIGHT: u32 = 720;
        let stages: Vec<_> = self.look.style.stages().iter().filter(|stage| stage.is_enabled()).collect();
        let Shot { size, mask, strength, .. } = &self.shot;
        let is_whole = mask.is_none() && strength.unwrap_or(1.0) * self.look.style.dial(Dial::Strength) >= 1.0;
        let is_hidden = stages.windows(2).any(|pair| pair[0].hints().smooths && pair[1].hints().covers);
        let Frame { alpha, has_dials, .. } = self.frame();
        is_hidden && is_whole && !has_dials && size[1] >= LEAST_HEIGHT && alpha == Alpha::Opaque
    }

    /// What the whole picture is to the core.
    pub(crate) fn frame(&self) -> Frame {
        let Self { source, shot, .. } = self;
        let mut frame = Frame::new(shot.size, TextureFormat::Rgba16Float);
        (frame.wrap, frame.time, frame.has_mask) = (shot.wrap, shot.time, shot.mask.is_some());
        (frame.has_detail, frame.strength) = (shot.detail.is_some(), shot.strength);
        frame.finish = shot.finish;
        let (is_opaque, is_float) = match source {
            Source::Scene(scene) => {
                (frame.has_rest_positions, frame.has_albedo) = (!scene.clips().is_empty(), true);
                frame.has_dials = scene.has_dials();
                (frame.has_depth, frame.has_normals, frame.scene_referred) = (true, true, true);
                (shot.view.as_ref().is_none_or(|view| view.lighting.background != Background::Transparent), false)
            }
            Source::Picture(picture) => {
                frame.format = pixels::upload_format(picture.depth());
                frame.scene_referred = picture.is_scene_referred();
                let Passes { geometry, motion, .. } = picture.passes();
                frame.has_depth = geometry.is_some();
                frame.has_normals = geometry.as_ref().is_some_and(|geometry| geometry.normals.is_some());
                let film = shot.film.filter(|_| !shot.wrap);
                frame.film_frame = film.map(|film| film.number);
                frame.has_motion = motion.is_some() && film.is_some_and(|film| film.trusts_vectors);
                (picture.is_opaque(), picture.depth() == Depth::Float)
            }
        };
        frame.encoding = if is_float { Encoding::Linear } else { Encoding::Srgb };
        frame.alpha = match (is_opaque, is_float || frame.scene_referred) {
            (true, _) => Alpha::Opaque,
            (false, true) => Alpha::Premultiplied,
            (false, false) => Alpha::Straight,
        };
        frame
    }
}
