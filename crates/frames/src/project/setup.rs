//! What is painted, and how it is seen.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use painterly_assets::Scene;
use serde::{Deserialize, Serialize};

use super::model::{Model, Placement};
use crate::{ShotOptions, TouchUps};

/// All of a project but its style. It is cheap to clone.
#[derive(Clone, Debug, PartialEq)]
pub struct Setup {
    /// At least one. A picture or footage is the only one.
    pub models: Vec<Model>,
    pub options: ShotOptions,
    pub touch_ups: TouchUps,
    pub film: Film,
}

/// Which frames are painted. Each is named after its flag.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Film {
    /// The moment of an animation's first frame. That of a still is among the options.
    pub start: f64,
    pub frames: Option<u32>,
    pub fps: Option<f64>,
    pub hold: Option<u32>,
    pub turntable: bool,
    /// The frame of footage that a still shows.
    pub frame: Option<u64>,
}

impl Setup {
    pub const MAX_MODELS: usize = 256;

    pub fn new(file: PathBuf, options: ShotOptions) -> Self {
        Self { models: vec![Model::new(file)], options, touch_ups: TouchUps::default(), film: Film::default() }
    }

    pub fn first_file(&self) -> &Path {
        &self.models[0].file
    }

    /// Each model's is its file's stem, with a number after it if an earlier model has that.
    pub fn model_names(&self) -> Vec<String> {
        let mut taken = HashSet::new();
        let free_name = |model: &Model| {
            let stem = model.stem();
            let mut names = std::iter::once(stem.clone()).chain((2..).map(|number| format!("{stem}-{number}")));
            names.find(|name| taken.insert(name.clone())).unwrap_or_default()
        };
        self.models.iter().map(free_name).collect()
    }

    /// The options, with the touch-ups drawn into their maps.
    pub fn brushed_options(&self) -> ShotOptions {
        let mut options = self.options.clone();
        self.touch_ups.canvases(&self.options, Vec::new()).iter().for_each(|canvas| canvas.lay_on(&mut options));
        options
    }

    /// `scene` is that model's own.
    pub fn placement_mut(&mut self, model: usize, scene: &Scene) -> &mut Placement {
        let up = self.options.up_of(scene);
        self.models[model].placement.get_or_insert_with(|| Placement::standing(scene, up))
    }

    /// The first model that has clips. Its clips are those of the scene.
    pub fn lead(scenes: &[Option<&Scene>]) -> Option<usize> {
        scenes.iter().position(|scene| scene.is_some_and(|scene| !scene.clips().is_empty()))
    }

    pub(super) fn set_animation(&mut self, model: usize, scenes: &[Option<&Scene>], clip: Option<String>) {
        self.options.animation.take_if(|_| Self::lead(scenes) == Some(model));
        self.models[model].animation = clip;
    }
}
