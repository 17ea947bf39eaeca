//! A project as it is stored: versioned JSON, with paths that are relative to it.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use painterly_assets::model::Dials;
use painterly_assets::{Access, Source, read_text};
use painterly_core::{Style, strict_json};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::model::{Model, Placement};
use super::setup::{Film, Setup};
use crate::{CameraMove, Error, Key, Look, ShotOptions, TouchUps, parse, setting_text};

const VERSION: u64 = 1;

#[derive(Clone, Debug, PartialEq)]
pub struct Project {
    pub setup: Setup,
    pub look: Look,
}

pub fn is_project(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(Project::EXTENSION))
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    version: u64,
    /// Whoever writes the file may add it.
    #[serde(default, skip_serializing)]
    checksum: u32,
    sources: Vec<Model>,
    #[serde(default)]
    shot: Map<String, Value>,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pictures: BTreeMap<String, PathBuf>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    keys: Vec<Key>,
    #[serde(default, skip_serializing_if = "is_default")]
    film: Film,
    style: Value,
    #[serde(default, skip_serializing_if = "is_default")]
    touch_ups: TouchUps,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// With the links in its folders followed, as far as those exist, since that is where `..` leads from.
fn real(path: &Path) -> PathBuf {
    let whole = std::path::absolute(path).unwrap_or_else(|_| path.into());
    let followed = |folder: &Path| Some(folder.canonicalize().ok()?.join(whole.strip_prefix(folder).ok()?));
    whole.ancestors().skip(1).find_map(followed).unwrap_or_else(|| whole.clone())
}

/// `file` as the project at `path` names it, on any system.
fn relative(file: &Path, path: &Path) -> Result<PathBuf, Error> {
    // Within the folder, a link stays a link, so that the folder can be moved with it.
    let within = || pathdiff::diff_paths(std::path::absolute(file).ok()?, std::path::absolute(path).ok()?.parent()?);
    let within = within().filter(|name| name.components().all(|part| matches!(part, Component::Normal(_))));
    let name = within
        .or_else(|| pathdiff::diff_paths(real(file), real(path).parent()?))
        .filter(|_| Source::builtin_name(file).is_none())
        .unwrap_or_else(|| file.into());
    let name = name
        .to_str()
        .ok_or_else(|| Error::file(file, "a project cannot hold this name, which is not Unicode; rename it"))?;
    Ok(name.replace(std::path::MAIN_SEPARATOR, "/").into())
}

/// `folder` is real, so a `..` at the start of `name` can simply be taken.
fn joined(folder: &Path, name: &Path) -> PathBuf {
    match name.strip_prefix("..").ok().zip(folder.parent()) {
        Some((rest, above)) => joined(above, rest),
        None => folder.join(name),
    }
}

/// With each list of numbers on one line.
fn write_json(value: &Value, indent: &str, text: &mut String) {
    let has_depth = |item: &Value| item.is_object() || item.is_string();
    let (brackets, items): (_, Vec<_>) = match value {
        Value::Object(fields) if !fields.is_empty() => {
            (['{', '}'], fields.iter().map(|(key, item)| (format!("{}: ", Value::from(key.as_str())), item)).collect())
        }
        Value::Array(items) if items.iter().any(has_depth) => {
            (['[', ']'], items.iter().map(|item| (String::new(), item)).collect())
        }
        Value::Array(_) => return text.push_str(&value.to_string().replace(',', ", ")),
        _ => return text.push_str(&value.to_string()),
    };
    for (index, (label, item)) in items.into_iter().enumerate() {
        text.push_str(&format!("{}\n{indent}  {label}", if index == 0 { brackets[0] } else { ',' }));
        write_json(item, &format!("{indent}  "), text);
    }
    text.push_str(&format!("\n{indent}{}", brackets[1]));
}

impl Project {
    pub const EXTENSION: &str = "painterly";
    pub const MAX_BYTES: u64 = 64 << 20;

    /// The files that it names.
    pub fn files(&self) -> Vec<PathBuf> {
        let models = self.setup.models.iter().map(|model| model.file.clone());
        models.chain(self.setup.options.files()).chain(self.look.picture_files()).collect()
    }

    /// For a file at `path`.
    pub fn to_json(&self, path: &Path) -> Result<String, Error> {
        let Setup { models, options, touch_ups, film } = &self.setup;
        let model = |model: &Model| Ok(Model { file: relative(&model.file, path)?, ..model.clone() });
        let picture = |(name, file): (&str, &Path)| Ok((name.to_owned(), relative(file, path)?));
        let style = self.look.with_pictures_at(|file| relative(file, path))?;
        let unwritable = |error| Error::writing(path, error);
        let stored = Stored {
            version: VERSION,
            checksum: 0,
            sources: models.iter().map(model).collect::<Result<_, Error>>()?,
            shot: options.settings().map(|(name, value)| (name.to_owned(), value)).collect(),
            pictures: options.pictures().map(picture).collect::<Result<_, Error>>()?,
            keys: options.keys.keys().into(),
            film: film.clone(),
            style: serde_json::from_str(&style.to_json()).map_err(unwritable)?,
            touch_ups: touch_ups.clone(),
        };
        // By way of text, in which an `f32` has no more digits than it needs.
        let value = serde_json::to_string(&stored).and_then(|text| serde_json::from_str(&text)).map_err(unwritable)?;
        let mut text = String::new();
        write_json(&value, "", &mut text);
        Ok(text)
    }
}

/// A project whose files have not been read. Those that are missing can still be replaced, or left out.
#[derive(Clone, Debug, PartialEq)]
pub struct ProjectFile {
    pub path: PathBuf,
    /// As it was read.
    pub text: Arc<str>,
    project: Project,
    pictures: BTreeMap<String, PathBuf>,
    /// Those that the user has named, which need no leave to be read.
    chosen: Vec<PathBuf>,
    pub left_out: Vec<PathBuf>,
}

impl ProjectFile {
    pub fn open(path: &Path) -> Result<Self, Error> {
        Self::parse(&read_text(path, Project::MAX_BYTES)?, path)
    }

    /// `path` is where its relative paths lead from.
    pub fn parse(text: &str, path: &Path) -> Result<Self, Error> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u64,
        }
        let unreadable =
            |error| Error::file(path, format!("it cannot be read as a project ({error}); mend it, or save it again"));
        let json = &strict_json(text);
        let Versioned { version } = serde_json::from_slice(json).map_err(unreadable)?;
        if version != VERSION {
            return Err(Error::file(
                path,
                format!("it is of format {version}, and this painterly reads {VERSION}; update it"),
            ));
        }
        let Stored { mut sources, shot, mut pictures, keys, film, style, touch_ups, .. } =
            serde_json::from_slice(json).map_err(unreadable)?;
        let wrong = |part: &str, error: Error| Error::file(path, format!("in its `{part}`, {error}"));
        let mut options =
            ShotOptions { keys: CameraMove::new(keys).map_err(|error| wrong("keys", error))?, ..Default::default() };
        for (name, value) in &shot {
            if !options.set(name, &setting_text(value)).map_err(|error| wrong(name, error))? {
                return Err(wrong("shot", Error::Usage(format!("there is no setting `{name}`; check its spelling"))));
            }
        }
        check_sources(&sources).map_err(|error| wrong("sources", error))?;
        check_film(&film).map_err(|error| wrong("film", error))?;
        touch_ups.check().map_err(|error| wrong("touch_ups", error))?;
        let style = match style {
            Value::String(name) => Style::builtin(&name),
            whole => Style::from_json(&whole.to_string()),
        };
        let style = style.map_err(|error| wrong("style", error.into()))?;

        // Never a bare name, which another program might take for a flag or an address.
        let folder = real(path).parent().unwrap_or("".as_ref()).to_owned();
        let files = sources.iter_mut().map(|model| &mut model.file).filter(|file| Source::builtin_name(file).is_none());
        files.chain(pictures.values_mut()).for_each(|file| *file = joined(&folder, file));
        let look = Look::from(style).with_pictures_at(|file| Ok(joined(&folder, file)))?.into();
        let project = Project { setup: Setup { models: sources, options, touch_ups, film }, look };
        let file =
            Self { path: path.into(), text: text.into(), project, pictures, chosen: Vec::new(), left_out: Vec::new() };
        // Merely looking at a network path would contact that host.
        let is_remote =
            |file: &&PathBuf| !file.starts_with(&folder) && file.to_string_lossy().replace('\\', "/").starts_with("//");
        match file.files().iter().find(is_remote) {
            Some(remote) => Err(Error::file(
                path,
                format!("it names {}, on another machine; copy that beside it", remote.display()),
            )),
            None => Ok(file),
        }
    }

    /// Without its pictures.
    pub fn setup(&self) -> &Setup {
        &self.project.setup
    }

    /// Those that it will read.
    pub fn files(&self) -> Vec<PathBuf> {
        let all = self.project.files().into_iter().chain(self.pictures.values().cloned());
        all.filter(|file| Source::builtin_name(file).is_none() && !self.left_out.contains(file)).collect()
    }

    /// Whether there would still be something to paint.
    pub fn can_do_without(&self, file: &Path) -> bool {
        self.project.setup.models.iter().any(|model| model.file != file && !self.left_out.contains(&model.file))
    }

    /// Has it read `found`, which the user has chosen, in place of `missing`.
    pub fn replace(&mut self, missing: &Path, found: &Path) {
        let models = self.project.setup.models.iter_mut().map(|model| &mut model.file);
        models.chain(self.pictures.values_mut()).filter(|file| *file == missing).for_each(|file| *file = found.into());
        let style = self.project.look.with_pictures_at(|file| Ok(if file == missing { found } else { file }.into()));
        self.project.look = style.map_or_else(|_| self.project.look.clone(), Look::from);
        self.chosen.push(found.into());
    }

    /// Reads its pictures and shaders. `files_of` gives the files that a name stands for, as a pattern does for many.
    pub fn read(&self, access: &Access, files_of: &dyn Fn(&Path) -> Vec<PathBuf>) -> Result<Project, Error> {
        let files = self.files();
        access
            .fence(&self.path)
            .check(files.iter().filter(|file| !self.chosen.contains(file)).flat_map(|file| files_of(file)))?;
        if let Some(folder) = files.iter().find(|file| file.is_dir()) {
            return Err(Error::file(
                &self.path,
                format!("it names {}, which is a folder; name a file", folder.display()),
            ));
        }
        let Project { mut setup, look } = self.project.clone();
        let is_wanted = |file: &Path| !self.left_out.iter().any(|other| other == file);
        for (name, file) in self.pictures.iter().filter(|(_, file)| is_wanted(file)) {
            setup.options.open_picture(name, file, files_of)?;
        }
        let mut look =
            Look::from(look.with_pictures_at(|file| Ok(if is_wanted(file) { file.into() } else { PathBuf::new() }))?);
        look.read_pictures(access).map(|()| Project { setup, look })
    }
}

fn check_sources(sources: &[Model]) -> Result<(), Error> {
    if !(1..=Setup::MAX_MODELS).contains(&sources.len()) {
        return Err(Error::Usage(format!("give from 1 to {} files", Setup::MAX_MODELS)));
    }
    let dials = sources.iter().flat_map(|model| model.dials.all());
    for (name, factor) in dials.flat_map(|dials| Dials::NAMES.into_iter().zip(dials.factors())) {
        let checked = factor.map(|factor| parse::dial(name, &factor.to_string())).transpose();
        checked.map_err(|error| Error::Usage(format!("for `{name}`, {error}")))?;
    }
    let is_sound = |placement: &Placement| Placement::SCALES.contains(&placement.scale) && placement.unit > 0.0;
    match sources.iter().filter_map(|model| model.placement.as_ref()).all(is_sound) {
        true => Ok(()),
        false => Err(Error::usage("give each a unit above 0, and a scale from a millionth to a million")),
    }
}

fn check_film(Film { start, frames, fps, hold, .. }: &Film) -> Result<(), Error> {
    parse::time(&start.to_string()).map_err(|error| Error::Usage(format!("for `start`, {error}")))?;
    let numbers = [
        ("frames", frames.map(f64::from), 1.0, 1e7),
        ("fps", *fps, 0.01, 1e3),
        ("hold", hold.map(f64::from), 1.0, 1e3),
    ];
    numbers.into_iter().try_for_each(|(name, number, least, most)| {
        let checked = number.map(|number| parse::number_within(&number.to_string(), least, most)).transpose();
        checked.map(drop).map_err(|error| Error::Usage(format!("for `{name}`, {error}")))
    })
}
