//! One use of an effect in a style, with its values.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock, Weak};

use super::dial::Dials;
use super::{Dial, Param, ParamKind, Unit, Value};
use crate::{Effect, EffectRef, Error, Hints};

/// Every stage has this parameter beside those of its effect.
const ENABLED: Param = Param::switch("enabled", true, "Whether the effect runs");

/// One use of an [`Effect`] in a [`Style`](crate::Style), with a value for each of its parameters.
///
/// While an effect builds its passes, reading a parameter that it lacks, or as another type than it
/// has, makes the graph fail with an error that names it. [`get`](Self::get) asks without that.
#[derive(Clone, Debug)]
pub struct Stage {
    effect: EffectRef,
    id: String,
    enabled: Value,
    values: Vec<Value>,
    /// For a `shader`: the values that were given to its file's parameters. They outlast a change of that file.
    given: BTreeMap<String, Value>,
    /// Where a graph under construction collects the first mistaken read.
    first_mistake: Option<Arc<OnceLock<Error>>>,
}

/// The text of a shader does not count, any more than the pixels of a picture do.
impl PartialEq for Stage {
    fn eq(&self, other: &Self) -> bool {
        let as_text =
            |stage: &Self| Vec::from_iter(stage.saved_values().map(|(name, value)| format!("{name}={value}")));
        self.id == other.id
            && if self.is_shader() && other.is_shader() {
                as_text(self) == as_text(other)
            } else {
                (self.effect(), &self.enabled, &self.values) == (other.effect(), &other.enabled, &other.values)
            }
    }
}

impl Stage {
    pub(crate) fn new(effect: EffectRef, id: String) -> Self {
        let values = effect.params().iter().map(Param::default_value).collect();
        Self { effect, id, enabled: true.into(), values, given: BTreeMap::new(), first_mistake: None }
    }

    pub(crate) fn reporting_mistakes_to(self, slot: &Arc<OnceLock<Error>>) -> Self {
        Self { first_mistake: Some(slot.clone()), ..self }
    }

    /// The effect that it runs.
    pub fn effect(&self) -> &Effect {
        &self.effect
    }

    pub(crate) fn owned_effect(&self) -> Option<Weak<Effect>> {
        if let EffectRef::Owned(effect) = &self.effect { Some(Arc::downgrade(effect)) } else { None }
    }

    fn is_shader(&self) -> bool {
        self.effect.params().first().is_some_and(|param| param.kind() == ParamKind::Shader)
    }

    /// Whether it is a `shader` that has had no text yet, so that its parameters are not known.
    pub fn lacks_shader(&self) -> bool {
        self.shader_name().is_some() && self.owned_effect().is_none()
    }

    /// The file that it names, if it is a `shader` that does.
    pub(crate) fn shader_name(&self) -> Option<&str> {
        self.is_shader().then(|| self.text(self.effect.params()[0].name())).filter(|name| !name.is_empty())
    }

    /// The first time, a value that does not fit is a mistake. Later it waits, since the file may be half edited.
    pub(super) fn load_shader(&mut self, effect: &Arc<Effect>) -> Result<(), Error> {
        let mut loaded = Self::new(effect.clone().into(), self.id.clone());
        for (name, value) in self.saved_values() {
            loaded.set(name, value.clone()).or_else(|error| if self.lacks_shader() { Err(error) } else { Ok(()) })?;
        }
        *self = Self { given: std::mem::take(&mut self.given), ..loaded };
        Ok(())
    }

    /// What a style file holds of it. A shader's defaults are left to its own file.
    pub(super) fn saved_values(&self) -> impl Iterator<Item = (&str, &Value)> {
        let declared = self.entries().take(if self.is_shader() { 2 } else { usize::MAX });
        declared
            .map(|(param, value)| (param.name(), value))
            .chain(self.given.iter().map(|(name, value)| (&**name, value)))
    }

    /// What its effect says of these settings.
    pub fn hints(&self) -> Hints {
        (self.effect.hints)(self)
    }

    /// Its name within the style: the first part of its parameters' paths and of its passes' names.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// Whether it runs. Set through the parameter `enabled`.
    pub fn is_enabled(&self) -> bool {
        self.switch("enabled")
    }

    /// The value of a parameter, if the effect has one of that name.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.entries().find(|(param, _)| param.name() == name).map(|(_, value)| value).or(self.given.get(name))
    }

    /// The value of a number or an integer; 0 if there is no such parameter.
    ///
    /// While a graph is being built, a wrong name here or in the accessors below also fails that graph, with an
    /// error that names the parameter.
    pub fn number(&self, name: &str) -> f32 {
        if let Some(Value::Number(number)) = self.get(name) { *number } else { self.mistaken(name, "a number") }
    }

    /// The value of a switch; off if there is no such parameter.
    pub fn switch(&self, name: &str) -> bool {
        if let Some(Value::Switch(is_on)) = self.get(name) { *is_on } else { self.mistaken(name, "a switch") }
    }

    /// The value of a choice or a picture's name; empty if there is no such parameter.
    pub fn text(&self, name: &str) -> &str {
        if let Some(Value::Text(text)) = self.get(name) { text } else { self.mistaken(name, "text") }
    }

    /// The position of a choice among its options, which is how a shader can know it; 0 if there is no such choice.
    pub fn choice_index(&self, name: &str) -> usize {
        let Ok(ParamKind::Choice(options)) = self.entry(name).map(|(param, _)| param.kind()) else {
            return self.mistaken(name, "a choice");
        };
        options.iter().position(|option| *option == self.text(name)).unwrap_or(0)
    }

    /// The value of a colour in the working space (sRGB-encoded, 0 to 1); black if there is no such parameter.
    pub fn color(&self, name: &str) -> [f32; 3] {
        let Some(Value::Color(bytes)) = self.get(name) else { return self.mistaken(name, "a colour") };
        bytes.map(|byte| f32::from(byte) / 255.0)
    }

    /// The value of a list of colours, likewise; empty if there is no such parameter.
    pub fn colors(&self, name: &str) -> Vec<[f32; 3]> {
        let Some(Value::Colors(colors)) = self.get(name) else { return self.mistaken(name, "a list of colours") };
        colors.iter().map(|bytes| bytes.map(|byte| f32::from(byte) / 255.0)).collect()
    }

    /// As long as the list can be, since an array in WGSL has one length.
    pub(crate) fn padded_colors(&self, name: &str) -> Vec<[f32; 3]> {
        let mut colors = self.colors(name);
        if let Ok(ParamKind::Colors { most, .. }) = self.entry(name).map(|(param, _)| param.kind()) {
            colors.resize(most, colors.last().copied().unwrap_or_default());
        }
        colors
    }

    /// The accessors return plain values, so the error goes to the graph on the side.
    fn mistaken<T: Default>(&self, name: &str, read_as: &str) -> T {
        if let Some(slot) = &self.first_mistake {
            slot.get_or_init(|| match self.entry(name) {
                Ok((param, _)) => Error::Pass {
                    pass: self.id.clone(),
                    message: format!("it reads `{name}` as {read_as}, but that is {}", param.allowed()),
                },
                Err(unknown) => unknown,
            });
        }
        T::default()
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = (&Param, &Value)> {
        std::iter::once((&ENABLED, &self.enabled)).chain(self.effect.params().iter().zip(&self.values))
    }

    fn entries_mut(&mut self) -> impl Iterator<Item = (&Param, &mut Value)> {
        std::iter::once((&ENABLED, &mut self.enabled)).chain(self.effect.params().iter().zip(&mut self.values))
    }

    pub(crate) fn entry(&self, name: &str) -> Result<(&Param, &Value), Error> {
        self.entries().find(|(param, _)| param.name() == name).ok_or_else(|| {
            let known = self.entries().map(|(param, _)| param.name());
            Error::unknown(&format!("parameter of `{}`", self.id), name, known)
        })
    }

    pub(crate) fn set(&mut self, name: &str, value: Value) -> Result<(), Error> {
        let is_of_file = self.is_shader() && self.entries().take(2).all(|(param, _)| param.name() != name);
        if is_of_file && self.lacks_shader() {
            self.given.insert(name.into(), value);
            return Ok(());
        }
        let param = *self.entry(name)?.0;
        let accepted = param.accept(&format!("{}.{name}", self.id), value)?;
        if is_of_file && accepted == param.default_value() {
            self.given.remove(name);
        } else if is_of_file {
            self.given.insert(name.into(), accepted.clone());
        }
        if let Some((_, slot)) = self.entries_mut().find(|(param, _)| param.name() == name) {
            *slot = accepted;
        }
        Ok(())
    }

    /// Adds `offset` to a continuous parameter, within its range.
    pub(crate) fn shift(&mut self, name: &str, offset: f32) {
        for (param, value) in self.entries_mut().filter(|(param, _)| param.name() == name) {
            if let (ParamKind::Number { min, max, .. }, Value::Number(number)) = (param.kind(), value) {
                *number = (*number + offset).max(min).min(max);
            }
        }
    }

    /// Lengths may leave their range, as they do in a larger picture.
    pub(super) fn follow(&mut self, dials: &Dials) {
        for (param, value) in self.entries_mut() {
            let (ParamKind::Number { min, max, unit, .. }, Value::Number(number)) = (param.kind(), value) else {
                continue;
            };
            let moves = Dial::ALL.iter().map(|dial| param.pull(*dial) * (dials.get(*dial) - 1.0));
            *number = match unit {
                Unit::Pixels => *number * moves.map(|part| (1.0 + part).max(0.0)).product::<f32>(),
                _ => (*number + moves.sum::<f32>()).max(min).min(max),
            };
        }
    }

    /// Moves each number that has a neutral value toward it, or away from it. Lengths have been scaled by now,
    /// and may have left their range, so they are not held to it.
    pub(crate) fn strengthened(mut self, strength: Option<f32>) -> Self {
        for (param, value) in self.entries_mut() {
            if let (ParamKind::Number { min, max, unit, .. }, Value::Number(number), Some(neutral), Some(strength)) =
                (param.kind(), value, param.neutral, strength)
            {
                let moved = *number + (*number - neutral) * (strength - 1.0);
                *number = if unit == Unit::Pixels { moved } else { moved.max(min).min(max) };
            }
        }
        self
    }

    /// Multiplies every length, as for a pass of another size. The result may leave the declared range.
    pub fn scale_lengths(&mut self, factor: f32) {
        for (param, value) in self.entries_mut() {
            if let (ParamKind::Number { unit: Unit::Pixels, .. }, Value::Number(number)) = (param.kind(), value) {
                *number *= factor;
            }
        }
    }
}
