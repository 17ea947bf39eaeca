//! Each option by its name, which is that of its flag, of its key in a link, and of its key in a project.

use std::path::{Path, PathBuf};

use painterly_scene::{Backdrop, BackdropPicture, Background, Environment};
use serde_json::{Value, json};

use super::ShotOptions;
use crate::{Error, Fit, Mask, parse};

/// Without the digits that widening to 64 bits would add.
fn short(number: f32) -> f64 {
    number.to_string().parse().unwrap_or_default()
}

/// A setting's value as a flag or a link has it.
pub fn setting_text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Array(items) => items.iter().map(setting_text).collect::<Vec<_>>().join(","),
        other => other.as_f64().map_or_else(|| other.to_string(), |number| number.to_string()),
    }
}

impl ShotOptions {
    /// Those that are set, apart from the keys and the [pictures](Self::pictures).
    pub fn settings(&self) -> impl Iterator<Item = (&'static str, Value)> + use<> {
        let background = self.background.map(|background| match background {
            Background::Studio => "studio".into(),
            Background::Color([r, g, b]) => format!("#{r:02x}{g:02x}{b:02x}"),
            Background::Transparent => "transparent".into(),
        });
        let backdrop = match self.backdrop {
            Some(Backdrop::Auto) => Some("auto"),
            Some(Backdrop::Set(set)) => Some(set.name()),
            _ => None,
        };
        let all = [
            ("size", json!(self.size.map(|[width, height]| format!("{width}x{height}")))),
            ("up", json!(self.up)),
            ("camera", json!(self.camera)),
            ("animation", json!(self.animation)),
            ("azimuth", json!(self.azimuth.map(short))),
            ("elevation", json!(self.elevation.map(short))),
            ("fov", json!(self.fov.map(short))),
            ("zoom", json!(self.zoom.map(short))),
            ("margin", json!(self.margin.map(short))),
            ("eye", json!(self.eye)),
            ("target", json!(self.target)),
            ("light", json!(self.light.map(|light| light.name()))),
            ("sun", json!(self.sun.map(|angles| angles.map(short)))),
            ("backdrop", json!(backdrop)),
            ("background", json!(background)),
            ("ground", json!(self.ground)),
            ("time", json!(self.time)),
            ("once", json!(self.once.then_some(true))),
            ("wrap", json!(self.wrap.then_some(true))),
            ("finish", json!(self.finish.map(|is_on| if is_on { "on" } else { "off" }))),
            ("strength", json!(self.strength.map(short))),
        ];
        all.into_iter().filter(|(_, value)| !value.is_null())
    }

    /// Says whether there is such a setting. It reads no file.
    pub fn set(&mut self, name: &str, text: &str) -> Result<bool, Error> {
        match name {
            "size" => self.size = Some(parse::size(text)?),
            "up" => self.up = parse::up(text)?,
            "camera" => self.camera = Some(text.into()),
            "animation" => self.animation = Some(text.into()),
            "azimuth" => self.azimuth = Some(parse::azimuth(text)?),
            "elevation" => self.elevation = Some(parse::elevation(text)?),
            "fov" => self.fov = Some(parse::fov(text)?),
            "zoom" => self.zoom = Some(parse::zoom(text)?),
            "margin" => self.margin = Some(parse::margin(text)?),
            "eye" => self.eye = Some(parse::point(text)?),
            "target" => self.target = Some(parse::point(text)?),
            "light" => self.light = Some(parse::light(text)?),
            "sun" => self.sun = Some(parse::sun(text)?),
            "backdrop" => self.backdrop = Some(parse::backdrop(text)?),
            "background" => self.background = Some(parse::background(text)?),
            "ground" => self.ground = Some(parse::switch(text)?),
            "time" => self.time = Some(parse::time(text)?),
            "once" => self.once = parse::switch(text)?,
            "wrap" => self.wrap = parse::switch(text)?,
            "finish" => self.finish = if text == "auto" { None } else { Some(parse::switch(text)?) },
            "strength" => self.strength = Some(parse::strength(text)?),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The settings that name a file.
    pub fn pictures(&self) -> impl Iterator<Item = (&'static str, &Path)> {
        let backdrop = if let Some(Backdrop::Picture(picture)) = &self.backdrop { Some(picture.path()) } else { None };
        let [mask, detail] = [&self.mask, &self.detail].map(|map| map.as_ref().map(|map| map.path.as_path()));
        let environment = self.environment.as_ref().map(Environment::path);
        let all = [("environment", environment), ("backdrop", backdrop), ("mask", mask), ("detail", detail)];
        all.into_iter().filter_map(|(name, path)| Some((name, path?)))
    }

    /// Sets one of the [`pictures`](Self::pictures). `files_of` gives the files that a name with `{frame}` stands for.
    pub fn open_picture(
        &mut self,
        name: &str,
        path: &Path,
        files_of: &dyn Fn(&Path) -> Vec<PathBuf>,
    ) -> Result<(), Error> {
        match name {
            "environment" => self.environment = Some(Environment::open(path)?),
            "backdrop" => self.backdrop = Some(Backdrop::Picture(BackdropPicture::open(path)?)),
            "mask" => self.mask = Some(Mask::open_numbered(path, files_of(path))?),
            "detail" => self.detail = Some(Mask::open_numbered(path, files_of(path))?),
            _ => return Err(Error::Usage(format!("`{name}` is none of environment, backdrop, mask and detail"))),
        }
        Ok(())
    }

    /// Takes over all that is set in `given`, and drops what that makes pointless.
    pub fn overrule(&mut self, given: &Self) {
        if given.time.is_some() && self.keys.span().is_some() {
            self.time = given.time;
            self.free_camera();
        }
        if given.is_aimed() || given.camera.is_some() || given.fov.or(given.zoom).or(given.margin).is_some() {
            let on_move = self.viewpoint_on_move(self.up.unwrap_or_default());
            on_move.into_iter().for_each(|viewpoint| self.set_viewpoint(viewpoint));
            (self.keys, self.camera) = Default::default();
        }
        if given.light.is_some() || given.environment.is_some() {
            (self.environment, self.sun) = (given.environment.clone(), None);
        }
        if given.backdrop.is_some() {
            (self.backdrop, self.background) = (given.backdrop.clone(), None);
        }
        for (name, value) in given.settings() {
            // What was set once can be set again.
            self.set(name, &setting_text(&value)).ok();
        }
        self.fit = if given.fit == Fit::default() { self.fit } else { given.fit };
        self.mask = given.mask.clone().or(self.mask.take());
        self.detail = given.detail.clone().or(self.detail.take());
    }
}
