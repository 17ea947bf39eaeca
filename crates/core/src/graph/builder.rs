//! The graph under construction. Each stage's effect adds its passes in turn.

use std::any::Any;
use std::sync::{Arc, OnceLock, Weak};

use wgpu::TextureFormat;

use super::direction::Direction;
use super::program::{Access, ProgramInput};
use super::{Content, FILTERABLE, Geometry, Handle, HostTexture, Image, ImageId, Nodes, PassBuilder, Source};
use crate::{Effect, Error, Frame, Stage, Style};

/// The graph under construction, as an [`Effect`](crate::Effect) sees it.
#[derive(Debug)]
pub struct GraphBuilder {
    pub(super) nodes: Nodes,
    pub(super) standby: Vec<ImageId>,
    pub(super) motion: Option<Handle>,
    pub(super) direction: Direction,
    stage_id: String,
    stage_owner: Option<Weak<Effect>>,
    pub(super) frame: Frame,
    stages: Vec<Stage>,
    length_scale: f32,
    scene_referred: bool,
    published: Vec<(&'static str, Handle)>,
    shared: Vec<Box<dyn Any>>,
    /// The first parameter that was read by a wrong name or type.
    first_mistake: Arc<OnceLock<Error>>,
}

impl GraphBuilder {
    pub(super) fn new(style: &Style, frame: &Frame) -> Self {
        let (height, first_mistake) = (Frame::seen_height(frame.picture_size), Arc::default());
        let stages = style.stages_for(frame).into_iter();
        Self {
            nodes: Nodes::default(),
            standby: Vec::new(),
            motion: None,
            direction: Direction::default(),
            stage_id: "input".into(),
            stage_owner: None,
            frame: style.strengthen(frame),
            stages: stages.map(|stage| stage.reporting_mistakes_to(&first_mistake)).collect(),
            length_scale: style.length_scale(height),
            scene_referred: frame.scene_referred,
            published: Vec::new(),
            shared: Vec::new(),
            first_mistake,
        }
    }

    /// Starts a pass called `ID.part`. The one whose handle the effect returns is called `ID`.
    pub fn pass(&mut self, part: &str) -> PassBuilder<'_> {
        let (name, owner) = (self.name_of(part), self.stage_owner.clone());
        PassBuilder::new(self, name).owned_by(owner)
    }

    pub(super) fn name_of(&self, part: &str) -> String {
        format!("{}.{part}", self.stage_id)
    }

    /// The frame that the graph is for.
    pub fn frame(&self) -> &Frame {
        &self.frame
    }

    /// The factor by which the style's lengths were scaled, for lengths that are not parameters.
    pub fn length_scale(&self) -> f32 {
        self.length_scale
    }

    /// Whether the picture at this point of the chain is unbounded light that has had no tone curve.
    pub fn is_scene_referred(&self) -> bool {
        self.scene_referred
    }

    /// The picture that the host supplies under `name`. Shaders read it as the host's view gives it.
    pub fn picture(&mut self, name: &str) -> Handle {
        self.host(HostTexture::Picture(name.into()))
    }

    /// What the host asks of each place, if it gave a picture of [detail](crate::Input::detail) or a map of
    /// [dials](crate::Input::dials). Read it under the name `direction`, with `painterly::direction::reading`.
    pub fn direction(&self) -> Option<Handle> {
        self.direction.map
    }

    /// The host's picture of [local colours](crate::Input::albedo), if it gave one.
    pub fn host_albedo(&mut self) -> Option<Handle> {
        self.frame.has_albedo.then(|| self.host(HostTexture::Albedo))
    }

    /// How the picture has moved, as [`Content::Motion`], if this is a [frame of a film](crate::Input::film_frame).
    pub fn motion(&self) -> Option<Handle> {
        self.motion
    }

    /// An error that names the effect, for settings that it cannot work with.
    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::Pass { pass: self.stage_id.clone(), message: message.into() }
    }

    /// Says that the effect has applied a tone curve, so that a later `tonemap` adds none by default.
    pub fn mark_tone_mapped(&mut self) {
        self.scene_referred = false;
    }

    /// Every stage that runs, before this one and after it, for effects that follow another's settings.
    pub fn stages(&self) -> &[Stage] {
        &self.stages
    }

    /// Offers a picture to later effects, in place of any that was published under the same name.
    pub fn publish(&mut self, name: &'static str, picture: Handle) {
        self.published.push((name, picture));
    }

    /// The latest picture that an earlier effect [published](Self::publish) under `name`.
    pub fn published(&self, name: &str) -> Option<Handle> {
        self.published.iter().rfind(|(known, _)| *known == name).map(|(_, picture)| *picture)
    }

    /// Offers an analysis, such as a few handles that belong together, to later effects. They ask for it by its type.
    pub fn share<T: Any + Copy>(&mut self, analysis: T) {
        self.shared.push(Box::new(analysis));
    }

    /// The latest analysis of this type that was [shared](Self::share).
    pub fn shared<T: Any + Copy>(&self) -> Option<T> {
        self.shared.iter().rev().find_map(|analysis| analysis.downcast_ref()).copied()
    }

    /// The same, and if there is none yet, `make` makes it for this effect and all later ones.
    pub fn shared_or<T: Any + Copy>(&mut self, make: impl FnOnce(&mut Self) -> Result<T, Error>) -> Result<T, Error> {
        self.shared().map_or_else(|| make(self).inspect(|analysis| self.share(*analysis)), Ok)
    }

    /// Gives `chosen`, where a continuous parameter chooses it from among `alternatives`. The passes behind all of them
    /// are compiled, so that dragging a slider does not stall. Only those that are read run.
    pub fn one_of(&mut self, chosen: Handle, alternatives: &[Handle]) -> Handle {
        self.standby.extend(alternatives.iter().map(|handle| handle.id).filter(|id| self.nodes.has(*id)));
        chosen
    }

    pub(super) fn handle(&self, id: ImageId) -> Handle {
        Handle::of(id, &self.nodes[id])
    }

    pub(super) fn host(&mut self, texture: HostTexture) -> Handle {
        self.import(Source::Host(texture))
    }

    /// An image that no draw of this frame writes. Its real format is not known, so it counts as one that cannot be filtered.
    pub(super) fn import(&mut self, source: Source) -> Handle {
        let known = self.nodes.images().find(|(_, image)| image.source == source).map(|(id, _)| id);
        let (format, size, content) = (TextureFormat::Rgba32Float, self.frame.size, Content::Data);
        let (channels, shrink) = (&[][..], [1, 1]);
        let image =
            Image { name: None, source, format, size, content, channels, shrink, reach_px: 0.0, spread_px: 0.0 };
        let id = known.unwrap_or_else(|| self.nodes.add_image(image));
        self.handle(id)
    }

    pub(super) fn program_input(&self, name: &'static str, id: ImageId) -> ProgramInput {
        let image = &self.nodes[id];
        let is_color = image.content == Content::Color;
        let access = match image.source {
            Source::Drawn if !FILTERABLE.contains(&image.format) => Access::Integer,
            Source::Host(_) if !is_color => Access::Unfiltered,
            _ => Access::Filtered,
        };
        ProgramInput { name, access, opaque: is_color && self.frame.is_opaque(), other_access: None }
    }

    pub(super) fn add_stage(&mut self, stage: &Stage, before: Handle) -> Result<Handle, Error> {
        (self.stage_id, self.stage_owner) = (stage.id().into(), stage.owned_effect());
        let first_own = self.nodes.images().len();
        let built = stage.effect().build(self, stage, before);
        // A value that was read as 0 by mistake may well be the cause of any other error.
        let after = self.first_mistake.get().cloned().map_or(built, Err)?;
        let is_picture = |image: &Image| image.content == Content::Color && image.size == self.frame.size;
        if !self.nodes.has(after.id) || !is_picture(&self.nodes[after.id]) {
            return Err(self.error("an effect must return a full-size pass with `Content::Color`"));
        }
        let writer = self.nodes.writer_of(after.id).map(|draw| &self.nodes[draw]);
        if writer.is_some_and(|draw| draw.is_cached || draw.geometry != Geometry::FullScreen) {
            return Err(self.error("an effect's result cannot be cached, or have geometry; add a pass that reads it"));
        }
        if after.id.0 < first_own {
            self.nodes.aliases.push((stage.id().into(), after.id));
            return Ok(after);
        }
        self.nodes[after.id].name = Some(stage.id().into());
        if (self.direction.mask.is_some() || self.frame.strength.is_some()) && stage.effect().is_masked {
            self.apply_mask(before.id, after.id);
        }
        Ok(after)
    }

    /// Fades an effect's last pass into the effect's input, by the mask and the strength, within that same pass.
    fn apply_mask(&mut self, before: ImageId, after: ImageId) {
        let mask = self.direction.mask.map(|mask| mask.id);
        let mask_input =
            mask.map_or(ProgramInput::absent("painterly_mask"), |mask| self.program_input("painterly_mask", mask));
        let inputs = [self.program_input("painterly_unpainted", before), mask_input];
        if let Some(draw) = self.nodes.writer_of(after) {
            let draw = &mut self.nodes[draw];
            draw.reads_per_pixel += 2.0;
            draw.program.masked = true;
            draw.program.inputs.extend(inputs);
            draw.reads.extend(std::iter::once(before).chain(mask));
        }
    }
}
