//! The style file format.
//!
//! It needs no optional feature of serde_json, because a feature would change the host's JSON too.
//! Hence the [`Written`] type, which keeps keys in the order that they were added.

use serde::Serialize;
use serde_json::{Map, Value as Json};

use super::lenient::strict_json;
use super::{Dial, Modulation, Stage, Style, Value, Wave, free_id};
use crate::{Effect, Error};

const VERSION: u32 = 1;

type Object = Map<String, Json>;

impl Style {
    /// The longest style file that is read, in bytes.
    pub const MAX_JSON_BYTES: usize = 1 << 20;

    /// Reads a style file, which may have comments, trailing commas and numbers in quotes.
    /// A missing key takes its default; an unknown key or a value out of range is an error.
    pub fn from_json(text: &str) -> Result<Self, Error> {
        Self::from_json_with(text, &[])
    }

    /// Reads a style file that may also name the host's own effects. These come before built-in
    /// effects of the same name, so an effect added in a later release cannot displace them.
    pub fn from_json_with(text: &str, own_effects: &[&'static Effect]) -> Result<Self, Error> {
        if text.len() > Self::MAX_JSON_BYTES {
            return Err(Error::Limit("a style may be at most 1 MB long; check that this is a style file".into()));
        }
        let document: Json =
            serde_json::from_slice(&strict_json(text.trim_start_matches('\u{feff}'))).map_err(syntax_error)?;
        let root = object(&document, "the style")?;
        // Before the keys: a later version will have keys that this one does not know.
        if let Some(version) = root.get("version").filter(|version| as_number(version) != Some(VERSION.into())) {
            return Err(Error::value("version", "1 (a later one needs a newer painterly)", describe(version)));
        }
        let dials = Dial::ALL.iter().map(|dial| dial.param().name());
        let keys = ["version", "reference_height", "effects", "modulate"].into_iter().chain(dials.clone());
        check_keys(root, "key in a style", &keys.collect::<Vec<_>>())?;

        let mut style = Self::new();
        style.set_reference_height(number(root, "reference_height")?)?;
        for name in dials {
            number(root, name)?.into_iter().try_for_each(|value| style.set(name, value))?;
        }
        let effects = list(root, "effects")?;
        for entry in effects {
            style.read_stage(object(entry, "effects")?, effects, own_effects)?;
        }
        for entry in list(root, "modulate")? {
            let modulation = read_modulation(object(entry, "modulate")?)?;
            if style.modulations.iter().any(|other| other.target == modulation.target) {
                let found = format!("`{}` again", modulation.target);
                return Err(Error::value("modulate.target", "a different parameter for each wave", found));
            }
            style.modulate(modulation)?;
        }
        Ok(style)
    }

    fn read_stage(&mut self, entry: &Object, all: &[Json], own_effects: &[&'static Effect]) -> Result<(), Error> {
        let name = required_text(entry, "type")?;
        let known = || own_effects.iter().chain(Effect::builtin());
        let effect = known().find(|effect| effect.name() == name);
        let effect = effect.ok_or_else(|| Error::unknown("effect", name, known().map(|effect| effect.name())))?;
        let id = match text(entry, "id")? {
            Some(id) => id.to_owned(),
            None => free_id(effect, |id| self.stage(id).is_ok() || all.iter().any(|other| other["id"] == id)),
        };
        self.insert_as(usize::MAX, (*effect).into(), &id)?;
        // What the effect declares comes first, since a shader's `file` makes room for the rest.
        let mut values: Vec<_> = entry.iter().filter(|(key, _)| !["type", "id"].contains(&key.as_str())).collect();
        values.sort_by_key(|(key, _)| effect.params().iter().all(|param| param.name() != *key));
        for (key, json) in values {
            let path = format!("{id}.{key}");
            let is_list = matches!(self.get(&path), Ok(Value::Colors(_)));
            let value = match json {
                Json::Bool(on) => Value::from(*on),
                Json::Number(number) => number.as_f64().unwrap_or(f64::NAN).into(),
                Json::String(text) => text.as_str().into(),
                Json::Array(items) if is_list && items.iter().all(Json::is_string) => {
                    items.iter().filter_map(Json::as_str).collect::<Vec<_>>().join(",").into()
                }
                _ => return Err(Error::value(&path, self.stage(&id)?.entry(key)?.0.allowed(), describe(json))),
            };
            self.set(&path, value)?;
        }
        Ok(())
    }

    /// Writes the style as a file with every parameter spelled out, and the dials that are not at 1.
    pub fn to_json(&self) -> String {
        let mut root = vec![("version", Written::Scalar(VERSION.into()))];
        root.extend(self.reference_height.map(|height| ("reference_height", tidy(height))));
        let turned = Dial::ALL.iter().filter(|dial| self.dial(**dial) != 1.0);
        root.extend(turned.map(|dial| (dial.param().name(), tidy(self.dial(*dial)))));
        root.push(("effects", Written::List(self.stages.iter().map(write_stage).collect())));
        root.push(("modulate", Written::List(self.modulations.iter().map(write_modulation).collect())));
        serde_json::to_string_pretty(&Written::Object(root)).expect("every key is text") + "\n"
    }
}

#[derive(Serialize)]
#[serde(untagged)]
enum Written<'a> {
    Scalar(Json),
    List(Vec<Written<'a>>),
    #[serde(serialize_with = "in_order")]
    Object(Vec<(&'a str, Written<'a>)>),
}

fn in_order<S: serde::Serializer>(entries: &[(&str, Written)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(entries.iter().map(|(key, value)| (key, value)))
}

fn read_modulation(entry: &Object) -> Result<Modulation, Error> {
    check_keys(entry, "key in a modulation", &["target", "wave", "hz", "depth", "phase"])?;
    let mut modulation = Modulation::new(required_text(entry, "target")?);
    if let Some(name) = text(entry, "wave")? {
        let wave = Wave::ALL.iter().find(|wave| wave.name() == name);
        modulation.wave = *wave.ok_or_else(|| Error::unknown("wave", name, Wave::ALL.iter().map(|w| w.name())))?;
    }
    modulation.hz = number(entry, "hz")?.unwrap_or(modulation.hz);
    modulation.depth = number(entry, "depth")?.unwrap_or(modulation.depth);
    modulation.phase = number(entry, "phase")?.unwrap_or(modulation.phase);
    Ok(modulation)
}

fn write_stage(stage: &Stage) -> Written<'_> {
    let names = [("type", stage.effect().name()), ("id", stage.id())];
    let values = stage.saved_values().map(|(name, value)| match value {
        Value::Number(number) => (name, tidy(*number)),
        Value::Switch(on) => (name, Written::Scalar((*on).into())),
        Value::Colors(colors) => {
            let written = |color: &[u8; 3]| Written::Scalar(Value::from(*color).to_string().into());
            (name, Written::List(colors.iter().map(written).collect()))
        }
        other => (name, Written::Scalar(other.to_string().into())),
    });
    Written::Object(names.map(|(key, name)| (key, Written::Scalar(name.into()))).into_iter().chain(values).collect())
}

fn write_modulation(modulation: &Modulation) -> Written<'static> {
    let Modulation { target, wave, hz, depth, phase } = modulation;
    Written::Object(vec![
        ("target", Written::Scalar(target.as_str().into())),
        ("wave", Written::Scalar(wave.name().into())),
        ("hz", tidy(*hz)),
        ("depth", tidy(*depth)),
        ("phase", tidy(*phase)),
    ])
}

/// The shortest decimal that reads back as this `f32`: 0.1 rather than 0.10000000149, and 6 rather than 6.0.
fn tidy(number: f32) -> Written<'static> {
    let text = number.to_string();
    let parsed = text.parse::<i64>().map(Json::from).or_else(|_| text.parse::<f64>().map(Json::from));
    Written::Scalar(parsed.unwrap_or_default())
}

fn syntax_error(error: serde_json::Error) -> Error {
    let report = error.to_string();
    let message = report.split(" at line ").next().unwrap_or_default().to_owned();
    Error::Syntax { line: error.line(), column: error.column().max(1), message }
}

fn describe(json: &Json) -> String {
    match json {
        Json::Array(_) => "a list".into(),
        Json::Object(_) => "an object".into(),
        scalar => format!("`{scalar}`"),
    }
}

fn check_keys(entry: &Object, kind: &str, known: &[&str]) -> Result<(), Error> {
    entry.keys().find(|key| !known.contains(&key.as_str())).map_or(Ok(()), |key| Err(Error::unknown(kind, key, known)))
}

fn object<'a>(json: &'a Json, path: &str) -> Result<&'a Object, Error> {
    json.as_object().ok_or_else(|| Error::value(path, "written as { \"key\": value, … }", describe(json)))
}

/// The value of an optional key, which `read` must accept if it is there.
fn optional<'a, T>(
    entry: &'a Object,
    key: &str,
    expected: &str,
    read: impl Fn(&'a Json) -> Option<T>,
) -> Result<Option<T>, Error> {
    let present = entry.get(key).filter(|json| !json.is_null());
    present.map(|json| read(json).ok_or_else(|| Error::value(key, expected, describe(json)))).transpose()
}

fn list<'a>(entry: &'a Object, key: &str) -> Result<&'a [Json], Error> {
    Ok(optional(entry, key, "a list", Json::as_array)?.map_or(&[], Vec::as_slice))
}

fn number(entry: &Object, key: &str) -> Result<Option<f32>, Error> {
    optional(entry, key, "a number", |json| as_number(json).map(|number| number as f32))
}

/// It may stand in quotes.
fn as_number(json: &Json) -> Option<f64> {
    json.as_f64().or_else(|| json.as_str()?.trim().parse().ok().filter(|number: &f64| number.is_finite()))
}

fn text<'a>(entry: &'a Object, key: &str) -> Result<Option<&'a str>, Error> {
    optional(entry, key, "text", Json::as_str)
}

fn required_text<'a>(entry: &'a Object, key: &str) -> Result<&'a str, Error> {
    text(entry, key)?.ok_or_else(|| Error::value(key, "given", "left out"))
}
