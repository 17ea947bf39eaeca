//! The graph under construction. Each stage's effect adds its passes in turn.

use std::sync::{Arc, OnceLock};

use wgpu::TextureFormat;

use super::pass::Origin;
use super::pass_builder::FORMATS;
use super::program::{Access, ProgramInput};
use super::{Content, Handle, Pass, PassBuilder};
use crate::{Error, Frame, Stage, Style};

/// The graph under construction, as an [`Effect`](crate::Effect) sees it.
#[derive(Debug)]
pub struct GraphBuilder {
    pub(super) passes: Vec<Pass>,
    /// Further names for passes: those of effects that added no pass of their own.
    pub(super) aliases: Vec<(String, usize)>,
    pub(super) standby: Vec<usize>,
    pub(super) motion: Option<Handle>,
    stage_id: String,
    pub(super) frame: Frame,
    stages: Vec<Stage>,
    length_scale: f32,
    scene_referred: bool,
    published: Vec<(&'static str, Handle)>,
    /// The first that could not be returned at once, such as a parameter read by a wrong name or type.
    first_mistake: Arc<OnceLock<Error>>,
}

impl GraphBuilder {
    pub(super) fn new(style: &Style, frame: &Frame) -> Self {
        let (height, first_mistake) = (frame.picture_size[1], Arc::default());
        let stages = style.stages_for(frame).into_iter();
        Self {
            passes: Vec::new(),
            aliases: Vec::new(),
            standby: Vec::new(),
            motion: None,
            stage_id: "input".into(),
            frame: style.strengthen(frame),
            stages: stages.map(|stage| stage.reporting_mistakes_to(&first_mistake)).collect(),
            length_scale: style.length_scale(height),
            scene_referred: frame.scene_referred,
            published: Vec::new(),
            first_mistake,
        }
    }

    /// Starts a pass called `ID.part`. The one whose handle the effect returns is called `ID`.
    pub fn pass(&mut self, part: &str) -> PassBuilder<'_> {
        let name = self.name_of(part);
        PassBuilder::new(self, name)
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
        self.external(Origin::Picture(name.into()))
    }

    /// The host's picture of [where detail is wanted](crate::Input::detail), if it gave one.
    pub fn host_detail(&mut self) -> Option<Handle> {
        self.frame.has_detail.then(|| self.external(Origin::Detail))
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

    /// Compiles the passes behind `picture` even while nothing reads them. Use it where a continuous
    /// parameter can bring them in, so that dragging a slider does not stall on a compiler.
    pub fn keep_ready(&mut self, picture: Handle) {
        if picture.index < self.passes.len() {
            self.standby.push(picture.index);
        } else {
            self.first_mistake.get_or_init(|| self.error("`keep_ready` was given a handle from another graph"));
        }
    }

    /// Adds `ID.part`, for the [data](Content::Data) that the latest pass writes to `@location(1)`. That pass
    /// [accumulates](PassBuilder::accumulate), and fills both with one draw whenever this one is needed.
    pub fn second_output(&mut self, part: &str, format: TextureFormat) -> Result<Handle, Error> {
        let name = self.name_of(part);
        let accumulates = |pass: &&Pass| pass.draw().is_some_and(|draw| draw.program.accumulates && !draw.is_cached);
        let is_allowed = FORMATS.contains(&format) && self.passes.iter().all(|pass| pass.name != name);
        let Some(first) = self.passes.last().filter(accumulates).filter(|_| is_allowed) else {
            let message =
                "it must follow a pass that accumulates, with a name of its own and a format that a pass can have";
            return Err(Error::Pass { pass: name, message: message.into() });
        };
        let origin = Origin::Beside(self.passes.len() - 1);
        Ok(self.push(Pass { name, origin, format, content: Content::Data, reads: 0.0, ..first.clone() }))
    }

    pub(super) fn handle(&self, index: usize) -> Handle {
        Handle::of(index, &self.passes[index])
    }

    pub(super) fn external(&mut self, origin: Origin) -> Handle {
        if let Some(index) = self.passes.iter().position(|pass| pass.origin == origin) {
            return self.handle(index);
        }
        self.push(Pass {
            name: String::new(),
            format: if origin == Origin::Color { self.frame.format } else { TextureFormat::Rgba32Float },
            origin,
            size: self.frame.size,
            content: Content::Data,
            shrink: [1, 1],
            reach_px: 0.0,
            spread_px: 0.0,
            reads: 0.0,
            input_names: Vec::new(),
            runs: false,
            is_idle: false,
        })
    }

    pub(super) fn push(&mut self, pass: Pass) -> Handle {
        self.passes.push(pass);
        self.handle(self.passes.len() - 1)
    }

    pub(super) fn program_input(&self, name: &'static str, index: usize) -> ProgramInput {
        let pass = &self.passes[index];
        let is_color = pass.content == Content::Color;
        let is_ours = matches!(pass.origin, Origin::Drawn(_) | Origin::Beside(_) | Origin::Earlier(_));
        let access = if is_color || is_ours { Access::Filtered } else { Access::Unfiltered };
        ProgramInput { name, access, opaque: is_color && self.frame.is_opaque() }
    }

    pub(super) fn add_stage(&mut self, stage: &Stage, before: Handle) -> Result<Handle, Error> {
        self.stage_id = stage.id().into();
        let first_own = self.passes.len();
        let built = (stage.effect().build)(self, stage, before);
        // A value that was read as 0 by mistake may well be the cause of any other error.
        let after = self.first_mistake.get().cloned().map_or(built, Err)?;
        let is_picture = |pass: &Pass| pass.content == Content::Color && pass.size == self.frame.size;
        let Some(last) = self.passes.get(after.index).filter(|pass| is_picture(pass)) else {
            return Err(self.error("an effect must return a full-size pass with `Content::Color`"));
        };
        if last.draw().is_some_and(|draw| draw.is_cached || draw.program.accumulates) {
            return Err(self.error("an effect's result cannot be cached or accumulated; add a pass that reads it"));
        }
        if after.index < first_own {
            self.aliases.push((stage.id().into(), after.index));
            return Ok(after);
        }
        self.passes[after.index].name = stage.id().into();
        if (self.frame.has_mask || self.frame.strength.is_some()) && stage.effect().is_masked {
            self.apply_mask(before.index, after.index);
        }
        Ok(after)
    }

    /// Fades an effect's last pass into the effect's input, by the mask and the strength, within that same pass.
    fn apply_mask(&mut self, before: usize, after: usize) {
        let mask = self.frame.has_mask.then(|| self.external(Origin::Mask).index);
        let mask_input =
            mask.map_or(ProgramInput::absent("painterly_mask"), |mask| self.program_input("painterly_mask", mask));
        let inputs = [self.program_input("painterly_unpainted", before), mask_input];
        let pass = &mut self.passes[after];
        pass.reads += 2.0;
        if let Some(draw) = pass.draw_mut() {
            draw.program.masked = true;
            draw.program.inputs.extend(inputs);
            draw.inputs.extend(std::iter::once(before).chain(mask));
        }
    }
}
