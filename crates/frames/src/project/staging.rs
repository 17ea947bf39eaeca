//! From a setup's models to the one source that is painted.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use glam::DAffine3;
use painterly_assets::{Member, Scene, Source};

use super::changes::Changes;
use super::model::{Model, Placement};
use super::setup::Setup;
use crate::{Error, Map, Mask, choose_clip};

/// What the models' files hold. `None` stands for one that is missing, and is to be left out.
pub type Sources = BTreeMap<PathBuf, Option<Source>>;

impl Setup {
    /// Makes the changes, lands the models that have no place yet, and composes them. What is not among `sources`
    /// is opened, and put there.
    pub fn stage(
        &mut self,
        changes: &Changes,
        sources: &mut Sources,
        open: &dyn Fn(&Path) -> Result<Source, Error>,
    ) -> Result<Source, Error> {
        self.models.extend(changes.added.iter().cloned().map(Model::new));
        if self.models.len() > Self::MAX_MODELS {
            return Err(Error::Usage(format!("a scene holds at most {} models", Self::MAX_MODELS)));
        }
        for Model { file, .. } in &self.models {
            if !sources.contains_key(file) {
                sources.insert(file.clone(), Some(open(file)?));
            }
        }
        if let ([model], true) = (&self.models[..], changes.is_empty())
            && let Some(source) = &sources[&model.file]
            && model.is_plain()
            && !(self.options.once && source.scene().is_some())
        {
            return Ok(source.clone());
        }
        let is_picture = |model: &&Model| matches!(sources[&model.file], Some(Source::Picture(_)));
        if let Some(picture) = self.models.iter().find(is_picture) {
            return Err(Changes::refusal_for(&picture.file));
        }
        let scenes = &self.scenes(sources);
        let up = self.options.up.or(scenes.iter().flatten().next().map(|first| first.likely_up())).unwrap_or_default();
        let mut placed = Vec::new();
        for (model, scene) in self.models.iter_mut().zip(scenes).filter(|_| scenes.len() > 1) {
            let Some(scene) = scene else { continue };
            let land = || {
                if placed.is_empty() { Placement::standing(scene, up) } else { Placement::beside(scene, &placed, up) }
            };
            let placement = *model.placement.get_or_insert_with(land);
            placed.push((*scene, placement));
            // The places are meant for this axis.
            self.options.up = Some(up);
        }
        changes.apply(self, scenes)?;

        let members: Vec<_> = (self.models.iter().zip(scenes))
            .map(|(Model { file, placement, animation, hidden, dials }, scene)| {
                let clip = animation.as_ref().and_then(|name| choose_clip((*scene)?, name).ok());
                let clip = clip.unwrap_or((*scene)?.usual_clip());
                let transform = placement.map_or(DAffine3::IDENTITY, |placement| placement.matrix(up));
                Some(Member { file, scene: (*scene)?, transform, clip, hidden, dials })
            })
            .collect();
        let scene = Scene::compose(&members, up, self.options.once)?;
        if !changes.subjects.is_empty() && !scene.has_named_subject() {
            return Err(Error::usage("all that --subject names is hidden; name something that shows"));
        }
        Ok(Source::Scene(scene.into()))
    }

    /// Refuses a clip or a camera that is not there. Unchecked, such a name is passed over.
    pub fn check(&self, sources: &Sources, staged: &Source) -> Result<(), Error> {
        for (Model { file, animation, .. }, scene) in self.models.iter().zip(self.scenes(sources)) {
            let clip = scene.zip(animation.as_ref()).map(|(scene, name)| choose_clip(scene, name));
            clip.transpose().map_err(|error| Error::Usage(format!("{}: {error}", file.display())))?;
        }
        let is_numbered = |map: &Map| map.base(&self.options).is_some_and(Mask::is_numbered);
        if let Some(map) = self.touch_ups.maps(&self.options).into_iter().find(is_numbered) {
            let remedy = "give one picture, or clear them in the viewer";
            return Err(Error::Usage(format!("touch-ups cannot lie over a numbered --{}; {remedy}", map.name())));
        }
        self.options.check(staged)
    }

    /// Of several models, each names its own clip, so that it keeps that while another is missing.
    pub fn name_clip_of_lead(&mut self, sources: &Sources) {
        if let Some(lead) = Self::lead(&self.scenes(sources)).filter(|_| self.models.len() > 1) {
            self.models[lead].animation = self.options.animation.take().or(self.models[lead].animation.take());
        }
    }

    /// One for each model.
    pub fn scenes<'a>(&self, sources: &'a Sources) -> Vec<Option<&'a Scene>> {
        self.models.iter().map(|model| sources.get(&model.file)?.as_ref()?.scene()).collect()
    }
}
