//! What is open: its setup, which the user edits, and the source and the view that follow from that.

use std::path::PathBuf;
use std::sync::Arc;

use egui::Vec2;
use painterly_assets::model::Clip;
use painterly_assets::{Scene, Source};
use painterly_core::Style;
use painterly_frames::{Fit, Model, Setup, Shot, ShotOptions, Sources, camera_word, clip_word};
use painterly_scene::SceneView;

use super::paths::name_of;
use super::playback::Playback;

const LEAST_HEIGHT_FOR_STROKES: u32 = 540;
const ENLARGED: [u32; 2] = [1920, 1080];

/// What a project's file holds, as far as this window knows.
pub(crate) struct Saved {
    pub setup: Setup,
    pub style: Style,
    pub text: Arc<str>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Selection {
    pub model: usize,
    pub object: Option<usize>,
}

pub(crate) struct Document {
    /// A source's, or a project's.
    pub path: PathBuf,
    /// Tells it from every other, however its path is spelled, and whatever else has its name.
    pub key: PathBuf,
    pub setup: Setup,
    /// The setup before any edit.
    pub opened: Setup,
    /// `None` unless it is a project.
    pub saved: Option<Saved>,
    pub sources: Sources,
    /// The models as one scene. Of footage, it is the frame on show.
    pub source: Source,
    /// The models and the option `once` that `source` was made from. It is made again when they change.
    pub staged: (Vec<Model>, bool),
    pub playback: Option<Playback>,
    /// `None` for a picture. It follows the setup, and is not edited itself.
    pub view: Option<SceneView>,
    pub selection: Option<Selection>,
    /// Whether a small picture is enlarged before it is painted.
    pub is_enlarged: bool,
    /// How much the painted frame is magnified: 1 fits it into its pane.
    pub zoom: f32,
    /// The point in the middle of the pane, from 0 to 1.
    pub centre: Vec2,
    /// The moment and the size at which it was last shown.
    pub(super) shown_at: (f64, [u32; 2]),
}

impl Document {
    pub fn new(path: PathBuf, key: PathBuf, setup: Setup, sources: Sources, source: Source) -> Self {
        let mut document = Self {
            path,
            key,
            opened: setup.clone(),
            saved: None,
            sources,
            source,
            staged: (setup.models.clone(), setup.options.once),
            playback: None,
            view: None,
            selection: None,
            is_enlarged: false,
            zoom: 1.0,
            centre: Vec2::splat(0.5),
            shown_at: (setup.options.moment(), ShotOptions::SCENE_SIZE),
            setup,
        };
        document.refresh();
        document
    }

    pub fn name(&self) -> String {
        name_of(&self.path)
    }

    pub fn scene(&self) -> Option<&Scene> {
        self.source.scene()
    }

    /// Whether it is more than flags for one file could say.
    pub fn is_arranged(&self) -> bool {
        let Setup { models, options, .. } = &self.setup;
        models.len() > 1 || !models[0].is_plain() || !options.keys.keys().is_empty()
    }

    /// Whether `source` is behind the setup.
    pub fn needs_staging(&self) -> bool {
        let (Setup { models, options, .. }, Some(scene)) = (&self.setup, self.scene()) else { return false };
        (models, options.once) != (&self.staged.0, self.staged.1)
            || (scene.is_composed() && options.up_of(scene) != scene.likely_up())
    }

    /// Whether it is a picture with too few pixels for the styles' finer strokes.
    pub fn is_small(&self) -> bool {
        let is_small = |[width, height]: [u32; 2]| height < LEAST_HEIGHT_FOR_STROKES && width < ENLARGED[0];
        matches!(&self.source, Source::Picture(picture) if is_small(picture.size()))
            && self.setup.options.size.is_none()
    }

    /// The size at which a picture is painted.
    pub fn picture_size(&self) -> Option<[u32; 2]> {
        let Source::Picture(picture) = &self.source else { return None };
        let fit = if self.is_enlarged && self.is_small() { Fit::inside(ENLARGED) } else { Fit::default() };
        Some(self.setup.options.size.unwrap_or(fit.scaled(picture.size())))
    }

    /// The clip on show.
    pub fn clip(&self) -> Option<&Clip> {
        self.scene()?.clips().get(self.view.as_ref()?.clip)
    }

    pub fn set_clip(&mut self, clip: usize) {
        self.setup.options.animation = self.scene().and_then(|scene| clip_word(scene, clip));
        self.refresh();
    }

    pub fn set_camera(&mut self, camera: usize) {
        self.setup.options.free_camera();
        self.setup.options.camera = self.scene().and_then(|scene| camera_word(scene, camera));
    }

    /// Its options at the moment on show.
    pub(super) fn options_now(&self) -> ShotOptions {
        ShotOptions { time: Some(self.shown_at.0), ..self.setup.options.clone() }
    }

    /// Makes the view follow the setup, at this size and moment. For a turntable, it leaves room on all sides.
    pub fn fit(&mut self, size: [u32; 2], time: f64, is_turntable: bool) {
        self.shown_at = (time, size);
        let options = self.options_now();
        self.view = self.scene().map(|scene| {
            let mut view = if is_turntable { options.for_turning(scene) } else { options }.view_of(scene, size);
            // Until the scene is made again, a model that has moved is only drawn elsewhere.
            let up = view.orbit.up;
            let matrix = |model: &Model| model.placement.map_or(glam::DAffine3::IDENTITY, |own| own.matrix(up));
            let pairs = self.setup.models.iter().zip(&self.staged.0).enumerate();
            let moved = pairs.filter(|(_, (now, then))| now.file == then.file && now.placement != then.placement);
            view.shifts = moved.map(|(index, (now, then))| (index, matrix(now) * matrix(then).inverse())).collect();
            view
        });
    }

    pub fn refresh(&mut self) {
        self.fit(self.shown_at.1, self.shown_at.0, false);
    }

    /// `options` are the setup's, with its touch-ups drawn.
    pub fn shot(&self, options: &ShotOptions, size: [u32; 2], time: f64) -> Shot {
        let mut shot = Shot::default();
        (shot.size, shot.view, shot.time) = (size, self.view.clone(), time);
        (shot.wrap, shot.mask) = (options.wrap && self.view.is_none(), options.mask.clone());
        (shot.detail, shot.strength) = (options.detail.clone(), options.strength);
        shot.film = self.playback.as_ref().map(Playback::film_frame);
        shot
    }

    /// Its options, with the camera, the light and the clip spelled out as they are on show.
    pub fn settled(&self) -> ShotOptions {
        ShotOptions { time: self.setup.options.time, ..self.options_now().settled(&self.source, self.shown_at.1) }
    }

    pub fn fit_in_pane(&mut self) {
        (self.zoom, self.centre) = (1.0, Vec2::splat(0.5));
    }
}
