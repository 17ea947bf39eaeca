use wgpu::TextureFormat;

use super::pass::Origin;
use super::program::{Access, ProgramInput};
use super::{Content, Handle, Pass, PassBuilder};
use crate::{Error, Frame, Stage, Style};

/// The graph under construction, as an [`Effect`](crate::Effect) sees it.
#[derive(Debug)]
pub struct GraphBuilder {
    pub(super) passes: Vec<Pass>,
    /// Further names for passes: those of effects that added no pass of their own.
    pub(super) aliases: Vec<(String, Handle)>,
    pub(super) standby: Vec<Handle>,
    pub(super) stage_id: String,
    frame: Frame,
    stages: Vec<Stage>,
    length_scale: f32,
    scene_referred: bool,
    /// The thickness of the paint that the latest `brush` laid.
    pub(crate) paint_height: Option<Handle>,
    /// The result of the latest `palette`, and the picture that it was made from.
    pub(crate) flattened: Option<(Handle, Handle)>,
}

impl GraphBuilder {
    pub(super) fn new(style: &Style, frame: &Frame) -> Self {
        let height = frame.picture_size[1];
        Self {
            passes: Vec::new(),
            aliases: Vec::new(),
            standby: Vec::new(),
            stage_id: "input".into(),
            frame: frame.clone(),
            stages: style.stages_at(height, frame.time),
            length_scale: style.length_scale(height),
            scene_referred: frame.scene_referred,
            paint_height: None,
            flattened: None,
        }
    }

    /// Starts a pass called `ID.part`. The one whose handle the effect returns is called `ID`.
    pub fn pass(&mut self, part: &str) -> PassBuilder<'_> {
        let name = format!("{}.{part}", self.stage_id);
        PassBuilder::new(self, name)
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

    /// An error that names the effect, for settings that it cannot work with.
    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::Pass { pass: self.stage_id.clone(), message: message.into() }
    }

    /// Says that the effect has applied a tone curve, so that a later `tonemap` adds none by default.
    pub fn mark_tone_mapped(&mut self) {
        self.scene_referred = false;
    }

    /// Every stage that runs, for effects that work together.
    pub(crate) fn stages(&self) -> &[Stage] {
        &self.stages
    }

    pub(crate) fn info(&self, handle: Handle) -> &Pass {
        &self.passes[handle.0]
    }

    /// Compiles the passes behind `handle` even while nothing reads them, because a continuous
    /// parameter can bring them in, and dragging a slider must not stall on a compiler.
    pub(crate) fn keep_ready(&mut self, handle: Handle) {
        self.standby.push(handle);
    }

    pub(super) fn external(&mut self, origin: Origin) -> Handle {
        if let Some(index) = self.passes.iter().position(|pass| pass.origin == origin) {
            return Handle(index);
        }
        self.push(Pass {
            name: String::new(),
            format: if origin == Origin::Color { self.frame.format } else { TextureFormat::Rgba32Float },
            origin,
            size: self.frame.size,
            content: Content::Data,
            shrink: [1, 1],
            reach_px: 0.0,
            reads: 0.0,
            input_names: Vec::new(),
            runs: false,
        })
    }

    pub(super) fn push(&mut self, pass: Pass) -> Handle {
        self.passes.push(pass);
        Handle(self.passes.len() - 1)
    }

    pub(super) fn program_input(&self, name: &'static str, handle: Handle) -> ProgramInput {
        let pass = self.info(handle);
        let is_color = pass.content == Content::Color;
        let access = if is_color || pass.draw().is_some() { Access::Filtered } else { Access::Unfiltered };
        ProgramInput { name, access, opaque: is_color && self.frame.is_opaque() }
    }

    pub(super) fn add_stage(&mut self, stage: &Stage, before: Handle) -> Result<Handle, Error> {
        self.stage_id = stage.id().into();
        let first_own = self.passes.len();
        let after = (stage.effect().build)(self, stage, before)?;
        let is_picture = |pass: &Pass| pass.content == Content::Color && pass.size == self.frame.size;
        if !self.passes.get(after.0).is_some_and(is_picture) {
            return Err(self.error("an effect must return a full-size pass with `Content::Color`"));
        }
        if after.0 < first_own {
            self.aliases.push((stage.id().into(), after));
            return Ok(after);
        }
        self.passes[after.0].name = stage.id().into();
        if self.frame.has_mask && stage.effect().is_masked {
            self.apply_mask(before, after);
        }
        Ok(after)
    }

    /// Fades an effect's last pass into the effect's input, within that same pass.
    fn apply_mask(&mut self, before: Handle, after: Handle) {
        let mask = self.external(Origin::Mask);
        let inputs = [self.program_input("painterly_unpainted", before), self.program_input("painterly_mask", mask)];
        let pass = &mut self.passes[after.0];
        pass.reads += 2.0;
        if let Some(draw) = pass.draw_mut() {
            draw.program.masked = true;
            draw.program.inputs.extend(inputs);
            draw.inputs.extend([before, mask]);
        }
    }
}
