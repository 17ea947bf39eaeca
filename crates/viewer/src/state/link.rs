//! What a link to the page carries after its `#`. Its keys are named like the flags of the command line.
//!
//! Anyone can write a link, so nothing in one names a file to read or an address to fetch.

use std::path::PathBuf;

use painterly_assets::{Source, Up};
use painterly_core::Style;
use painterly_frames::{Error, Look, ShotOptions, parse_background};
use painterly_scene::Light;

use super::arguments::{edits_to, on_one_line, view_arguments};
use super::comparison::Layout;

const MOST_BYTES: usize = 1 << 16;
const LONGEST_NAME_BYTES: usize = 255;
/// In the order of [`Layout::ALL`].
const LAYOUTS: [&str; Layout::ALL.len()] = ["single", "wipe", "pair", "grid", "diff", "steps", "tensor-blur"];

#[derive(Default)]
pub(super) struct Link {
    /// The path of a built-in scene.
    pub scene: Option<PathBuf>,
    /// The name of the sender's own file, which the view is for.
    pub file: Option<String>,
    pub look: Option<Look>,
    pub options: ShotOptions,
    pub layout: Layout,
    pub pass: Option<String>,
}

impl Link {
    pub fn to_text(&self) -> String {
        let Self { scene, file, look, options, layout, pass } = self;
        let scene = scene.as_deref().and_then(Source::builtin_name).map(|name| ("scene", name.to_owned()));
        let last = [
            ("ground", options.ground.map(|has_ground| has_ground.to_string())),
            ("time", (options.time != 0.0).then(|| options.time.to_string())),
            ("layout", (*layout != Layout::Single).then(|| LAYOUTS[*layout as usize].into())),
            ("pass", pass.clone()),
        ];
        let pairs = (scene.into_iter().chain(file.clone().map(|name| ("file", name))))
            .chain(look.iter().flat_map(style_pairs))
            .chain(view_arguments(options))
            .chain(last.into_iter().filter_map(|(key, value)| Some((key, value?))));
        // Commas mean nothing in an address, and are easier to read as they are.
        form_urlencoded::Serializer::new(String::new()).extend_pairs(pairs).finish().replace("%2C", ",")
    }

    /// With the first thing that was wrong with it. That part is left out, and so is any key of a later release.
    pub fn read(text: &str) -> (Self, Result<(), Error>) {
        let mut link = Self::default();
        if text.len() > MOST_BYTES {
            return (link, Err(Error::usage(format!("this link is over the limit of {} kB", MOST_BYTES >> 10))));
        }
        let mut outcome = Ok(());
        for (key, value) in form_urlencoded::parse(text.as_bytes()) {
            let wrong = |problem| Error::usage(format!("the link's `{key}` was left out: {problem}"));
            outcome = outcome.and(link.take(&key, &value).map_err(wrong));
        }
        if link.look.as_mut().is_some_and(Look::forget_pictures) {
            outcome = outcome.and(Err(Error::usage("the link's style is shown without the picture that it names")));
        }
        (link, outcome)
    }

    fn take(&mut self, key: &str, value: &str) -> Result<(), String> {
        const MOST_DEGREES: f64 = 1e6;
        const MOST_SECONDS: f64 = 1e9;
        let options = &mut self.options;
        let unknown = || "it has no such value".to_owned();
        let within = |min, max| numbers(value, [(min, max)]).map(|[number]| Some(number as f32));
        let name = || (value.len() <= LONGEST_NAME_BYTES).then(|| Some(value.to_owned())).ok_or("it is too long");
        match key {
            "scene" => {
                let is_named = |path: &PathBuf| Source::builtin_name(path) == Some(value);
                self.scene = Some(Source::builtin_paths().find(is_named).ok_or_else(unknown)?);
            }
            "file" => self.file = name()?,
            "style" => self.look = Some(style_of(value).map_err(|error| error.to_string())?),
            "set" => self
                .look
                .as_mut()
                .ok_or("it has no style before it")?
                .assign(value)
                .map_err(|error| error.to_string())?,
            "up" => options.up = Some(one_of(value, [("y", Up::Y), ("z", Up::Z)]).ok_or_else(unknown)?),
            "camera" => options.camera = name()?,
            "animation" => options.animation = name()?,
            "azimuth" => options.azimuth = within(-MOST_DEGREES, MOST_DEGREES)?,
            "elevation" => options.elevation = within(-90.0, 90.0)?,
            "fov" => options.fov = within(1.0, 170.0)?,
            "zoom" => options.zoom = within(0.001, 1000.0)?,
            "eye" => options.eye = Some(numbers(value, [(f32::MIN.into(), f32::MAX.into()); 3])?),
            "target" => options.target = Some(numbers(value, [(f32::MIN.into(), f32::MAX.into()); 3])?),
            "light" => {
                let lights = Light::ALL.iter().map(|light| (light.name(), *light));
                options.light = Some(one_of(value, lights).ok_or_else(unknown)?);
            }
            "sun" => {
                let angles = numbers(value, [(-MOST_DEGREES, MOST_DEGREES), (-90.0, 90.0)])?;
                options.sun = Some(angles.map(|angle| angle as f32));
            }
            "background" => options.background = parse_background(value).map_err(|error| error.to_string())?,
            "ground" => options.ground = Some(value.parse().map_err(|_| unknown())?),
            "time" => [options.time] = numbers(value, [(-MOST_SECONDS, MOST_SECONDS)])?,
            "layout" => self.layout = one_of(value, LAYOUTS.into_iter().zip(Layout::ALL)).ok_or_else(unknown)?,
            "pass" => self.pass = name()?,
            _ => {}
        }
        Ok(())
    }
}

/// A built-in style with its edits, or else the whole style.
fn style_pairs(look: &Look) -> Vec<(&'static str, String)> {
    match look.origin().filter(|_| look.path().is_none()).zip(edits_to(look)) {
        Some((name, edits)) => {
            let edits = edits.into_iter().map(|edit| ("set", edit));
            std::iter::once(("style", name.to_string_lossy().into())).chain(edits).collect()
        }
        None => vec![("style", on_one_line(&look.style))],
    }
}

fn style_of(text: &str) -> Result<Look, Error> {
    if text.starts_with('{') {
        return Ok(Style::from_json(text)?.into());
    }
    // Only a built-in name may get further, since any other would be taken for a file.
    Style::builtin(text)?;
    Look::open(text.as_ref())
}

fn one_of<'a, T>(word: &str, choices: impl IntoIterator<Item = (&'a str, T)>) -> Option<T> {
    choices.into_iter().find(|(name, _)| *name == word).map(|(_, choice)| choice)
}

/// One number for each range, with commas between them.
fn numbers<const N: usize>(text: &str, ranges: [(f64, f64); N]) -> Result<[f64; N], String> {
    let parsed: Option<Vec<f64>> = text.split(',').map(|part| part.parse().ok()).collect();
    let is_within = |all: &[f64; N]| all.iter().zip(ranges).all(|(number, (min, max))| (min..=max).contains(number));
    parsed.and_then(|all| all.try_into().ok()).filter(is_within).ok_or_else(|| "it is no number in range".into())
}
