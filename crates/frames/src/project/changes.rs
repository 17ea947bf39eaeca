//! The flags that arrange a scene: `--add`, `--object`, `--hide` and `--subject`.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use painterly_assets::Scene;
use painterly_assets::model::{Dials, ModelDials};
use wildmatch::WildMatchPattern;

use super::model::Placement;
use super::setup::Setup;
use crate::{Error, choose_clip, parse};

/// Only `*` is special, since names have question marks and brackets.
type Pattern = WildMatchPattern<'*', '\0'>;

const MOST_LISTED: usize = 30;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Changes {
    pub added: Vec<PathBuf>,
    pub objects: Vec<ObjectChange>,
    pub hidden: Vec<String>,
    /// If there are any, they take the place of those that a project names.
    pub subjects: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ObjectChange {
    name: String,
    change: Change,
}

#[derive(Clone, Debug, PartialEq)]
enum Change {
    Move([f64; 3]),
    Turn(f64),
    Scale(f64),
    Animation(String),
    /// By its place in [`Dials::NAMES`].
    Dial(usize, f32),
}

impl ObjectChange {
    /// Reads `NAME:KEY=VALUE`. The name and the value may have colons and equals signs of their own.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let splits = ["move", "turn", "scale", "animation"]
            .into_iter()
            .chain(Dials::NAMES)
            .filter_map(|key| text.split_once(&format!(":{key}=")).map(|(name, value)| (name, key, value)));
        let (name, key, value) = splits.min_by_key(|(name, ..)| name.len()).ok_or_else(|| {
            Error::usage(
                "give a name, and move=X,Y,Z, turn=DEGREES, scale=FACTOR, animation=NAME, or a number for strength, \
                 stroke_size or detail, as in dog:turn=90",
            )
        })?;
        if key != "animation" && value.contains('=') {
            return Err(Error::usage("it takes one key; give --object again for each further one"));
        }
        let change = match key {
            "move" => Change::Move(parse::point(value)?),
            "turn" => Change::Turn(parse::number_within(value, -1e6, 1e6)?),
            "scale" => {
                Change::Scale(parse::number_within(value, *Placement::SCALES.start(), *Placement::SCALES.end())?)
            }
            _ => match Dials::NAMES.iter().position(|dial| *dial == key) {
                Some(dial) => Change::Dial(dial, parse::dial(key, value)?),
                None => Change::Animation(value.into()),
            },
        };
        Ok(Self { name: name.into(), change })
    }
}

/// As it is written if that finds one of `names`, and otherwise in any case.
fn pattern_among<'a>(text: &str, names: impl Iterator<Item = &'a str> + Clone) -> Result<Pattern, String> {
    let finds_any = |pattern: &Pattern| names.clone().any(|name| pattern.matches(name));
    [Pattern::new(text), Pattern::new_case_insensitive(text)].into_iter().find(finds_any).ok_or_else(|| {
        let word = text.replace('*', "").to_lowercase();
        let mut seen = HashSet::new();
        let mut names: Vec<_> = names.filter(|name| seen.insert(*name)).collect();
        names.sort_by_cached_key(|name| !name.to_lowercase().contains(&word));
        let more = if names.len() > MOST_LISTED { ", and the others that `painterly info` lists" } else { "" };
        format!(
            "{}{more}",
            names.iter().take(MOST_LISTED).map(|name| format!("{name:?}")).collect::<Vec<_>>().join(", ")
        )
    })
}

/// Calls `set` with true for the topmost things that match, and with false for all under them, so that a later flag
/// overrules an earlier one.
fn set_dials(dials: &mut ModelDials, model: &str, scene: &Scene, pattern: &Pattern, set: &dyn Fn(&mut Dials, bool)) {
    if pattern.matches(model) {
        dials.change_all(|own| set(own, false));
        return set(&mut dials.whole, true);
    }
    let (objects, mut is_covered) = (Arc::make_mut(&mut dials.objects), Vec::new());
    for object in scene.objects() {
        let is_under = object.parent.is_some_and(|parent| is_covered[parent]);
        is_covered.push(is_under || pattern.matches(&object.name) || pattern.matches(&object.key));
        if is_covered.last() == Some(&true) {
            set(objects.entry(object.key.clone()).or_default(), !is_under);
        }
    }
    for material in scene.materials().iter().filter(|material| pattern.matches(&material.name)) {
        set(dials.materials.entry(material.name.clone()).or_default(), true);
    }
    dials.change_all(|_| {});
}

impl Changes {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// For a file that is no model.
    pub fn refusal_for(file: &Path) -> Error {
        Error::Usage(format!(
            "{}: this is no model, and only models have objects to add, move, hide or direct",
            file.display()
        ))
    }

    /// `scenes` are those of the setup's models, which include the added ones.
    pub(super) fn apply(&self, setup: &mut Setup, scenes: &[Option<&Scene>]) -> Result<(), Error> {
        let names = setup.model_names();
        let present = scenes.iter().flatten();
        let objects = present.clone().flat_map(|scene| scene.objects()).map(|object| &object.key);
        let materials = present.flat_map(|scene| scene.materials()).map(|material| &material.name);
        let all_names = names.iter().chain(objects).chain(materials).map(String::as_str);
        let find = |flag: &str, name: &str| {
            pattern_among(name, all_names.clone()).map_err(|known| {
                Error::Usage(format!("{flag} finds no object or material called {name:?}; choose from {known}"))
            })
        };
        let direct = |setup: &mut Setup, pattern: Pattern, set: &dyn Fn(&mut Dials, bool)| {
            for ((model, name), scene) in setup.models.iter_mut().zip(&names).zip(scenes) {
                scene.iter().for_each(|scene| set_dials(&mut model.dials, name, scene, &pattern, set));
            }
        };
        for model in setup.models.iter_mut().filter(|_| !self.subjects.is_empty()) {
            model.dials.change_all(|dials| dials.subject = false);
        }
        for name in &self.subjects {
            direct(setup, find("--subject", name)?, &|dials, is_named| dials.subject = is_named);
        }
        for ObjectChange { name, change } in &self.objects {
            if let Change::Dial(dial, factor) = *change {
                let set = |dials: &mut Dials, is_named: bool| *dials.factors_mut()[dial] = is_named.then_some(factor);
                direct(setup, find("--object", name)?, &set);
                continue;
            }
            let pattern = pattern_among(name, names.iter().map(String::as_str)).map_err(|known| {
                Error::Usage(format!(
                    "only a whole model can be placed or given a clip, and none is called {name:?}; choose from {known}"
                ))
            })?;
            for index in (0..names.len()).filter(|index| pattern.matches(&names[*index])) {
                let Some(scene) = scenes[index] else { continue };
                match change {
                    Change::Move(offset) => setup.placement_mut(index, scene).offset = *offset,
                    Change::Turn(degrees) => setup.placement_mut(index, scene).turn = *degrees,
                    Change::Scale(factor) => setup.placement_mut(index, scene).scale = *factor,
                    Change::Dial(..) => {}
                    Change::Animation(clip) => {
                        choose_clip(scene, clip).map_err(|error| Error::Usage(format!("{}: {error}", names[index])))?;
                        setup.set_animation(index, scenes, Some(clip.clone()));
                    }
                }
            }
        }
        for name in &self.hidden {
            let pattern = find("--hide", name)?;
            for ((model, own_name), scene) in setup.models.iter_mut().zip(&names).zip(scenes) {
                let (hidden, Some(scene)) = (&mut model.hidden, scene) else { continue };
                hidden.whole |= pattern.matches(own_name);
                let objects =
                    scene.objects().iter().filter(|own| pattern.matches(&own.name) || pattern.matches(&own.key));
                Arc::make_mut(&mut hidden.objects).extend(objects.map(|object| object.key.clone()));
                let materials = scene.materials().iter().map(|material| &material.name);
                hidden.materials.extend(materials.filter(|own| pattern.matches(own)).cloned());
            }
        }
        Ok(())
    }
}
