//! A style together with the pictures and shaders that it names.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use painterly_assets::{Access, Picture, read_text};
use painterly_core::{Dial, Frame, ParamKind, Stage, Style};

use crate::Error;

/// A style, with the pictures and shaders that it names.
#[derive(Clone, Debug)]
pub struct Look {
    pub style: Style,
    origin: Option<PathBuf>,
    pub(crate) pictures: Vec<(String, Arc<Picture>)>,
    /// The text of each shader that the style has been given.
    shaders: BTreeMap<String, String>,
    /// The files that its own file names, and not the user. They have to lie within that file's bounds.
    named_by_file: Vec<String>,
}

impl PartialEq for Look {
    fn eq(&self, other: &Self) -> bool {
        let addresses = |look: &Self| look.pictures.iter().map(|(_, picture)| Arc::as_ptr(picture)).collect::<Vec<_>>();
        self.style == other.style && addresses(self) == addresses(other) && self.shaders == other.shaders
    }
}

impl From<Style> for Look {
    fn from(style: Style) -> Self {
        Self { style, origin: None, pictures: Vec::new(), shaders: BTreeMap::new(), named_by_file: Vec::new() }
    }
}

pub fn is_shader(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("wgsl"))
}

impl Look {
    /// A built-in style, a style file, a style's JSON itself, or a shader file. The files that it names are not read yet.
    pub fn open(name: &Path) -> Result<Self, Error> {
        let text = name.to_string_lossy();
        if text.trim_start().starts_with('{') && !name.exists() {
            return Style::from_json(&text).map(Self::from).map_err(Error::usage);
        }
        if is_shader(name) {
            // A render needs a tone curve first, and a photo gets none from this.
            let mut style = Style::from_json(r#"{"effects": [{"type": "tonemap"}, {"type": "shader"}]}"#)?;
            style.set("shader.file", &*text)?;
            return Ok(Self { origin: Some(name.into()), ..style.into() });
        }
        let is_bare_word = name.extension().is_none() && name.components().count() <= 1;
        let style = match Style::builtin(&text) {
            Ok(style) => style,
            Err(unknown) if is_bare_word && !name.exists() => return Err(Error::usage(unknown)),
            Err(_) => {
                let json = read_text(name, Style::MAX_JSON_BYTES as u64)?;
                Style::from_json(&json).map_err(|error| Error::file(name, error))?
            }
        };
        Ok(Self::of_file(style, name))
    }

    fn of_file(style: Style, origin: &Path) -> Self {
        let look = Self { origin: Some(origin.into()), ..style.into() };
        Self { named_by_file: look.picture_settings().into_iter().map(|(_, name)| name).collect(), ..look }
    }

    /// The built-in name or the file that it came from.
    pub fn origin(&self) -> Option<&Path> {
        self.origin.as_deref()
    }

    /// The same style, as one that came from the file `path`. `copy` puts a picture beside that, and gives its name there.
    pub fn saved_as(
        &self,
        path: &Path,
        access: &Access,
        mut copy: impl FnMut(&Path) -> Result<PathBuf, Error>,
    ) -> Result<Self, Error> {
        let mut saved = Self::of_file(self.with_pictures_named(|name| copy(&self.allowed_path(name, access)?))?, path);
        saved.read_pictures(access).map(|()| saved)
    }

    /// The style's file, beside which its pictures lie.
    pub fn path(&self) -> Option<&Path> {
        self.file().filter(|file| !is_shader(file))
    }

    /// The file that it came from, be that a style or a lone shader.
    pub fn file(&self) -> Option<&Path> {
        self.origin.as_deref().filter(|origin| !Style::builtin_names().any(|name| origin.as_os_str() == name))
    }

    /// Why the parameter at `path` has no effect, if its effect says so.
    pub fn idleness_of(&self, path: &str) -> Option<&'static str> {
        if let Some(dial) = Dial::ALL.iter().find(|dial| dial.param().name() == path) {
            return (!self.style.responds_to(*dial)).then_some("no effect of this style follows that dial");
        }
        let (stage, name) = path.split_once('.').and_then(|(id, name)| Some((self.style.stage(id).ok()?, name)))?;
        let param = stage.effect().params().iter().find(|param| param.name() == name)?;
        match (stage.is_enabled(), param.applies_to(stage)) {
            (false, _) => Some("its effect is switched off"),
            (true, applies) => (!applies).then_some("its effect does not use it in this mode"),
        }
    }

    /// Applies an assignment such as `kuwahara.radius=9`.
    pub fn assign(&mut self, assignment: &str) -> Result<(), Error> {
        let (path, value) = assignment
            .split_once('=')
            .ok_or_else(|| Error::Usage(format!("`{assignment}` has no value; write it as in kuwahara.radius=9")))?;
        self.named_by_file.retain(|name| name != value);
        self.style.set(path.trim(), value).map_err(Error::usage)
    }

    /// Reads the files that the style names and that are not read yet, and drops the others.
    pub fn read_pictures(&mut self, access: &Access) -> Result<(), Error> {
        let names: Vec<String> = self.style.shader_names().into_iter().map(String::from).collect();
        // The stage that has just come to name a known shader needs its text too.
        let is_lacking = self.style.stages().iter().any(Stage::lacks_shader) || !self.shaders.keys().eq(&names);
        if is_lacking {
            self.shaders.clear();
        }
        for name in names.into_iter().filter(|_| is_lacking) {
            let path = self.allowed_path(&name, access)?;
            let text = read_text(&path, Style::MAX_SHADER_BYTES as u64)?;
            self.style.set_shader(&name, &text).map_err(|error| match error {
                painterly_core::Error::Shader { .. } => error.into(),
                _ => Error::Usage(format!("{}: {error}", path.display())),
            })?;
            self.shaders.insert(name, text);
        }
        let names: Vec<String> = self.style.picture_names().into_iter().map(String::from).collect();
        self.pictures.retain(|(name, _)| names.contains(name));
        for name in names {
            if !self.pictures.iter().any(|(known, _)| *known == name) {
                let picture = Picture::open(&self.allowed_path(&name, access)?)?;
                self.pictures.push((name, picture.into()));
            }
        }
        Ok(())
    }

    /// Reads its pictures, if those of the effects that are switched off may be read too, as editing it needs.
    pub fn read_for_editing(&mut self, access: &Access) -> Result<(), Error> {
        self.picture_settings().iter().try_for_each(|(_, name)| self.allowed_path(name, access).map(drop))?;
        self.read_pictures(access)
    }

    /// Reads all its files again. If that fails, it keeps those that it has.
    pub fn reread_pictures(&mut self, access: &Access) -> Result<(), Error> {
        let mut fresh = Self { pictures: Vec::new(), shaders: BTreeMap::new(), ..self.clone() };
        fresh.read_pictures(access).map(|()| *self = fresh)
    }

    /// Takes the names of its files out of the style, and says whether it had any.
    pub fn forget_pictures(&mut self) -> bool {
        self.pictures.clear();
        self.picture_settings().iter().filter(|(parameter, _)| self.style.set(parameter, "").is_ok()).count() > 0
    }

    /// The style's file, and those that it names.
    pub fn files(&self) -> Vec<PathBuf> {
        self.path().map(Path::to_owned).into_iter().chain(self.picture_files()).collect()
    }

    pub(crate) fn picture_files(&self) -> Vec<PathBuf> {
        self.picture_settings().into_iter().map(|(_, name)| self.picture_path(&name)).collect()
    }

    /// The style, with the name that `rename` gives for each of its files.
    pub(crate) fn with_pictures_at(&self, rename: impl Fn(&Path) -> Result<PathBuf, Error>) -> Result<Style, Error> {
        self.with_pictures_named(|name| rename(&self.picture_path(name)))
    }

    /// The style with its pictures named so that they are found from anywhere.
    pub fn with_whole_paths(&self) -> Result<Style, Error> {
        self.with_pictures_at(|file| Ok(std::path::absolute(file).unwrap_or_else(|_| file.into())))
    }

    fn with_pictures_named(&self, mut rename: impl FnMut(&str) -> Result<PathBuf, Error>) -> Result<Style, Error> {
        let mut style = self.style.clone();
        for (parameter, name) in self.picture_settings() {
            style.set(&parameter, rename(&name)?.to_string_lossy().as_ref())?;
        }
        Ok(style)
    }

    /// This look for a smaller picture that stands in for one of `full_size`.
    pub fn scaled_from(&self, full_size: [u32; 2]) -> Self {
        let mut look = self.clone();
        if look.style.reference_height().is_none() {
            // Out of range, lengths stay as they are, which is good enough for a preview.
            look.style.set_reference_height(Some(Frame::seen_height(full_size) as f32)).ok();
        }
        look
    }

    /// This look for a frame that is on screen only while things move.
    pub fn into_draft(self) -> Self {
        Self { style: self.style.into_draft(), ..self }
    }

    fn allowed_path(&self, name: &str, access: &Access) -> Result<PathBuf, Error> {
        let path = self.picture_path(name);
        if let Some(file) = self.path().filter(|_| self.named_by_file.iter().any(|named| named == name)) {
            access.fence(file).check([&path])?;
        }
        Ok(path)
    }

    fn picture_path(&self, name: &str) -> PathBuf {
        self.path().and_then(Path::parent).unwrap_or(Path::new("")).join(name)
    }

    /// The path of each parameter that names a file, with its value.
    fn picture_settings(&self) -> Vec<(String, String)> {
        let settings = self.style.stages().iter().flat_map(|stage| {
            let params = stage
                .effect()
                .params()
                .iter()
                .filter(|param| matches!(param.kind(), ParamKind::Picture | ParamKind::Shader));
            params.map(move |param| (format!("{}.{}", stage.id(), param.name()), stage.text(param.name()).to_owned()))
        });
        settings.filter(|(_, name)| !name.is_empty()).collect()
    }
}
