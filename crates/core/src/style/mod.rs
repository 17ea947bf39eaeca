//! Styles: plain data that says which effects run, in what order, with which values.

mod dial;
mod json;
mod lenient;
mod modulation;
mod param;
mod stage;

pub use dial::Dial;
pub use lenient::strict_json;
pub use modulation::{Modulation, Wave};
pub use param::{Param, ParamKind, Unit, Value};
pub use stage::Stage;

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::{Effect, EffectRef, Error, Frame};
use dial::Dials;

const REFERENCE_HEIGHT: Param = Param::number("reference_height", [16.0, 65536.0], 1080.0, "");

/// An ordered list of effects with their parameters. It is valid at all times: a change that
/// would break it is refused and leaves it as it was.
///
/// ```
/// # use painterly_core::Style;
/// let mut style = Style::builtin("painterly")?;
/// style.set("kuwahara.radius", 9.0)?;
/// assert_eq!(Style::from_json(&style.to_json())?, style);
/// # Ok::<(), painterly_core::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Style {
    reference_height: Option<f32>,
    dials: Dials,
    stages: Vec<Stage>,
    modulations: Vec<Modulation>,
}

impl Style {
    /// The most effects that a style may hold.
    pub const MAX_EFFECTS: usize = 64;

    /// A style with no effects, which copies the input to the output.
    pub fn new() -> Self {
        Self::default()
    }

    /// The picture height at which lengths are pixels. With `None` they are pixels at every size.
    pub fn reference_height(&self) -> Option<f32> {
        self.reference_height
    }

    /// Sets the [reference height](Self::reference_height), from 16 to 65536.
    pub fn set_reference_height(&mut self, height: Option<f32>) -> Result<(), Error> {
        if let Some(height) = height {
            REFERENCE_HEIGHT.accept(REFERENCE_HEIGHT.name(), height.into())?;
        }
        self.reference_height = height;
        Ok(())
    }

    /// Where a dial stands. Turn it with [`set`](Self::set).
    pub fn dial(&self, dial: Dial) -> f32 {
        self.dials.get(dial)
    }

    /// Whether turning a dial does anything: whether a parameter of an enabled effect [follows](Param::follows) it.
    pub fn responds_to(&self, dial: Dial) -> bool {
        let follows = |stage: &Stage| stage.effect().params().iter().any(|param| param.pull(dial) != 0.0);
        self.stages.iter().any(|stage| stage.is_enabled() && (dial == Dial::Strength || follows(stage)))
    }

    /// The frame, with this style's strength taken into its own.
    pub(crate) fn strengthen(&self, frame: &Frame) -> Frame {
        let (mut frame, own) = (frame.clone(), self.dial(Dial::Strength));
        if own != 1.0 {
            frame.strength = Some((own * frame.strength.unwrap_or(1.0)).min(Frame::MAX_STRENGTH));
        }
        frame
    }

    /// Its effects, in the order they run.
    pub fn stages(&self) -> &[Stage] {
        &self.stages
    }

    /// Appends an effect with its default values, and returns the new stage's id.
    pub fn push(&mut self, effect: impl Into<EffectRef>) -> Result<String, Error> {
        self.insert(self.stages.len(), effect)
    }

    /// Puts an effect at `index` (or last, if that is past the end), and returns the new stage's id:
    /// the effect's name, numbered from 2 if that is taken.
    pub fn insert(&mut self, index: usize, effect: impl Into<EffectRef>) -> Result<String, Error> {
        let effect = effect.into();
        let id = free_id(&effect, |id| self.stage(id).is_ok());
        self.insert_as(index, effect, &id)?;
        Ok(id)
    }

    fn insert_as(&mut self, index: usize, effect: EffectRef, id: &str) -> Result<(), Error> {
        if self.stages.len() >= Self::MAX_EFFECTS {
            return Err(Error::Limit(format!("a style holds at most {} effects; remove some", Self::MAX_EFFECTS)));
        }
        effect.check()?;
        let well_formed = !id.is_empty() && id.chars().all(|c| c.is_alphanumeric() || "_- ".contains(c));
        if !well_formed || ["input", "output"].contains(&id) || self.stage(id).is_ok() {
            let expected = "a unique name of letters, digits, spaces, `_` and `-`, other than `input` and `output`";
            return Err(Error::value("id", expected, format!("`{id}`")));
        }
        self.stages.insert(index.min(self.stages.len()), Stage::new(effect, id.into()));
        Ok(())
    }

    /// Removes a stage, with its modulations.
    pub fn remove(&mut self, id: &str) -> Result<(), Error> {
        self.stages.remove(self.position(id)?);
        self.modulations.retain(|modulation| split_path(&modulation.target).0 != id);
        Ok(())
    }

    /// Moves a stage so that it stands at `index` (or last, if that is past the end).
    pub fn move_to(&mut self, id: &str, index: usize) -> Result<(), Error> {
        let stage = self.stages.remove(self.position(id)?);
        self.stages.insert(index.min(self.stages.len()), stage);
        Ok(())
    }

    /// The stage with this id.
    pub fn stage(&self, id: &str) -> Result<&Stage, Error> {
        Ok(&self.stages[self.position(id)?])
    }

    /// The index of the stage with this id, to [insert](Self::insert) an effect before or after it.
    pub fn position(&self, id: &str) -> Result<usize, Error> {
        let found = self.stages.iter().position(|stage| stage.id() == id);
        found.ok_or_else(|| Error::unknown("effect in this style", id, self.stages.iter().map(Stage::id)))
    }

    /// The value at a path such as `kuwahara.radius`, before modulation.
    pub fn get(&self, path: &str) -> Result<&Value, Error> {
        if let Some(dial) = Dial::named(path) {
            return Ok(&self.dials.0[dial as usize]);
        }
        if path == Self::PALETTE {
            return Ok(self.palette());
        }
        let (id, name) = split_path(path);
        let stage = self.stage(id)?;
        stage.get(name).map_or_else(|| stage.entry(name).map(|(_, value)| value), Ok)
    }

    /// Sets the value at a path such as `kuwahara.radius` or `paper.enabled`, or turns the [`Dial`] of that name,
    /// or sets the [`PALETTE`](Self::PALETTE).
    /// It is cheap enough to call every frame. Text is read as the parameter's type, so `"9"` serves as well as `9.0`.
    pub fn set(&mut self, path: &str, value: impl Into<Value>) -> Result<(), Error> {
        if let Some(dial) = Dial::named(path) {
            self.dials.0[dial as usize] = dial.param().accept(path, value.into())?;
            return Ok(());
        }
        if path == Self::PALETTE {
            return self.mix_from(value.into());
        }
        let (id, name) = split_path(path);
        let index = self.position(id)?;
        self.stages[index].set(name, value.into())
    }

    /// The waves attached to its parameters.
    pub fn modulations(&self) -> &[Modulation] {
        &self.modulations
    }

    /// Attaches a wave to a continuous parameter, in place of any that it has.
    pub fn modulate(&mut self, modulation: Modulation) -> Result<(), Error> {
        let (id, name) = split_path(&modulation.target);
        let stage = self.stage(id)?;
        if !stage.lacks_shader() && !matches!(stage.entry(name)?.0.kind(), ParamKind::Number { .. }) {
            return Err(Error::value("modulate.target", "a continuous parameter", format!("`{}`", modulation.target)));
        }
        for (path, value, range) in [
            ("modulate.hz", modulation.hz, [0.0, 1000.0]),
            ("modulate.depth", modulation.depth, [-1e6, 1e6]),
            ("modulate.phase", modulation.phase, [-1e6, 1e6]),
        ] {
            Param::number(path, range, 0.0, "").accept(path, value.into())?;
        }
        match self.modulations.iter_mut().find(|old| old.target == modulation.target) {
            Some(old) => *old = modulation,
            None => self.modulations.push(modulation),
        }
        Ok(())
    }

    /// Detaches the wave from a parameter, if it has one.
    pub fn unmodulate(&mut self, path: &str) {
        self.modulations.retain(|modulation| modulation.target != path);
    }

    /// The enabled stages as they run on a picture `height` pixels high at a moment in time:
    /// modulated, moved by the dials other than strength, and with lengths scaled.
    pub fn stages_at(&self, height: u32, seconds: f64) -> Vec<Stage> {
        let resolve = |stage: &Stage| {
            let mut stage = stage.clone();
            for modulation in &self.modulations {
                let (id, name) = split_path(&modulation.target);
                if id == stage.id() {
                    stage.shift(name, modulation.offset_at(seconds));
                }
            }
            stage.follow(&self.dials);
            stage.scale_lengths(self.length_scale(height));
            stage
        };
        self.stages.iter().filter(|stage| stage.is_enabled()).map(resolve).collect()
    }

    /// The enabled stages as they run on a frame: as [`stages_at`](Self::stages_at) gives them, and moved by the
    /// strength of both the style and the frame.
    pub fn stages_for(&self, frame: &Frame) -> Vec<Stage> {
        let strength = self.strengthen(frame).strength;
        let stages = self.stages_at(Frame::seen_height(frame.picture_size), frame.time);
        stages.into_iter().map(|stage| stage.strengthened(strength)).collect()
    }

    /// This style with the faster settings that its effects [suggest](crate::Hints::draft) for a picture that moves.
    #[must_use]
    pub fn into_draft(mut self) -> Self {
        for stage in &mut self.stages {
            if let Some((name, value)) = stage.hints().draft {
                stage.set(name, value.into()).ok();
            }
        }
        self
    }

    /// The pictures that its enabled stages name, each once. [Supply](crate::Painter::set_picture) them before painting.
    pub fn picture_names(&self) -> Vec<&str> {
        let mut names = BTreeSet::new();
        for stage in self.stages.iter().filter(|stage| stage.is_enabled()) {
            let params = stage.effect().params().iter().filter(|param| param.kind() == ParamKind::Picture);
            names.extend(params.map(|param| stage.text(param.name())).filter(|name| !name.is_empty()));
        }
        names.into_iter().collect()
    }

    /// Puts `effect` in each stage that names the shader `name`, or else changes nothing.
    pub(crate) fn load_shader(&mut self, name: &str, effect: &Arc<Effect>) -> Result<(), Error> {
        let mut style = self.clone();
        for stage in style.stages.iter_mut().filter(|stage| stage.shader_name() == Some(name)) {
            stage.load_shader(effect)?;
        }
        for modulation in &self.modulations {
            if self.stage(split_path(&modulation.target).0)?.lacks_shader() {
                style.modulate(modulation.clone())?;
            }
        }
        *self = style;
        Ok(())
    }

    pub(crate) fn length_scale(&self, height: u32) -> f32 {
        self.reference_height.map_or(1.0, |reference| height as f32 / reference)
    }
}

fn split_path(path: &str) -> (&str, &str) {
    path.split_once('.').unwrap_or((path, ""))
}

fn free_id(effect: &Effect, is_taken: impl Fn(&str) -> bool) -> String {
    let mut id = effect.name().to_owned();
    let mut count = 1;
    while is_taken(&id) {
        count += 1;
        id = format!("{}{count}", effect.name());
    }
    id
}
