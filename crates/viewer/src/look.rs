//! A style together with the pictures that it names.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use painterly_core::{ParamKind, Style};
use painterly_scene::{Picture, read_text};

use crate::Error;
use crate::export::Unfinished;

#[derive(Clone, Debug)]
pub struct Look {
    pub style: Style,
    /// The style's file, beside which its pictures lie.
    pub path: Option<PathBuf>,
    pub(crate) pictures: Vec<(String, Arc<Picture>)>,
}

impl PartialEq for Look {
    fn eq(&self, other: &Self) -> bool {
        let addresses = |look: &Self| look.pictures.iter().map(|(_, picture)| Arc::as_ptr(picture)).collect::<Vec<_>>();
        self.style == other.style && addresses(self) == addresses(other)
    }
}

impl From<Style> for Look {
    fn from(style: Style) -> Self {
        Self { style, path: None, pictures: Vec::new() }
    }
}

impl Look {
    /// A built-in style, or else a style file. Its pictures are not read yet.
    pub fn open(name: &Path) -> Result<Self, Error> {
        let builtin = Style::builtin(&name.to_string_lossy());
        let is_bare_word = name.extension().is_none() && name.components().count() <= 1;
        if builtin.is_ok() || (is_bare_word && !name.exists()) {
            return builtin.map(Self::from).map_err(Error::usage);
        }
        let json = read_text(name, Style::MAX_JSON_BYTES as u64)?;
        let style = Style::from_json(&json).map_err(|error| Error::file(name, error))?;
        Ok(Self { path: Some(name.into()), ..style.into() })
    }

    /// Applies an assignment such as `kuwahara.radius=9`.
    pub fn assign(&mut self, assignment: &str) -> Result<(), Error> {
        let (path, value) = assignment
            .split_once('=')
            .ok_or_else(|| Error::Usage(format!("`{assignment}` has no value; write it as in kuwahara.radius=9")))?;
        self.style.set(path.trim(), value).map_err(Error::usage)
    }

    /// Reads the pictures that the style names and that are not read yet, and drops the others.
    pub fn read_pictures(&mut self) -> Result<(), Error> {
        let names: Vec<String> = self.picture_settings(true).into_iter().map(|(_, name)| name).collect();
        self.pictures.retain(|(name, _)| names.contains(name));
        for name in names {
            if !self.pictures.iter().any(|(known, _)| *known == name) {
                let picture = Picture::open(&self.picture_path(&name))?;
                self.pictures.push((name, picture.into()));
            }
        }
        Ok(())
    }

    /// The style's file and its pictures.
    pub fn files(&self) -> Vec<PathBuf> {
        let pictures = self.picture_settings(false).into_iter().map(|(_, name)| self.picture_path(&name));
        self.path.iter().cloned().chain(pictures).collect()
    }

    /// Writes the style to `path`, which becomes its file. Pictures are renamed so that they are still found.
    pub fn save(&mut self, path: &Path) -> Result<(), Error> {
        let absolute = |path: &Path| std::path::absolute(path).unwrap_or_else(|_| path.into());
        let mut style = self.style.clone();
        for (parameter, name) in self.picture_settings(false) {
            let picture = absolute(&self.picture_path(&name));
            let beside = absolute(path).parent().and_then(|folder| picture.strip_prefix(folder).ok());
            style.set(&parameter, beside.unwrap_or(&picture).to_string_lossy().as_ref())?;
        }
        let mut file = Unfinished::create(path)?;
        writeln!(file.writer(), "{}", style.to_json()).map_err(|error| Error::writing(path, error))?;
        file.finish()?;
        (self.style, self.path) = (style, Some(path.into()));
        self.read_pictures()
    }

    /// This look for a smaller picture that stands in for one `full_height` high.
    pub(crate) fn scaled_from(&self, full_height: u32) -> Self {
        let mut look = self.clone();
        if look.style.reference_height().is_none() {
            // Out of range, lengths stay as they are, which is good enough for a preview.
            look.style.set_reference_height(Some(full_height as f32)).ok();
        }
        look
    }

    fn picture_path(&self, name: &str) -> PathBuf {
        self.path.as_deref().and_then(Path::parent).unwrap_or(Path::new("")).join(name)
    }

    /// The path of each picture parameter that is set, with its value.
    fn picture_settings(&self, only_enabled: bool) -> Vec<(String, String)> {
        let stages = self.style.stages().iter().filter(|stage| stage.is_enabled() || !only_enabled);
        let settings = stages.flat_map(|stage| {
            let params = stage.effect().params().iter().filter(|param| param.kind() == ParamKind::Picture);
            params.map(move |param| (format!("{}.{}", stage.id(), param.name()), stage.text(param.name()).to_owned()))
        });
        settings.filter(|(_, name)| !name.is_empty()).collect()
    }
}
