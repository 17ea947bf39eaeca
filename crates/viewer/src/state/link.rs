//! What a link to the page carries after its `#`. Its keys are named like the flags of the command line.
//!
//! Anyone can write a link, so nothing in one names a file to read or an address to fetch.

use std::path::PathBuf;

use painterly_assets::Source;
use painterly_core::Style;
use painterly_frames::{Error, Look, ShotOptions, setting_text};

use super::assignments::{edits_to, on_one_line};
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
    /// The keys of objects.
    pub hidden: Vec<String>,
    pub layout: Layout,
    pub pass: Option<String>,
}

impl Link {
    pub const MOST_HIDDEN: usize = 100;

    pub fn to_text(&self) -> String {
        let Self { scene, file, look, options, hidden, layout, pass } = self;
        let scene = scene.as_deref().and_then(Source::builtin_name).map(|name| ("scene", name.to_owned()));
        let last =
            [("layout", (*layout != Layout::Single).then(|| LAYOUTS[*layout as usize].into())), ("pass", pass.clone())];
        let settings = options.settings().filter(|(name, _)| *name != "size");
        let pairs = (scene.into_iter().chain(file.clone().map(|name| ("file", name))))
            .chain(look.iter().flat_map(style_pairs))
            .chain(settings.map(|(name, value)| (name, setting_text(&value))))
            .chain(hidden.iter().take(Self::MOST_HIDDEN).map(|key| ("hide", key.clone())))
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

    fn take(&mut self, key: &str, value: &str) -> Result<(), Error> {
        let unknown = || Error::usage("it has no such value");
        let name = || match value.len() {
            ..=LONGEST_NAME_BYTES => Ok(value.to_owned()),
            _ => Err(Error::usage("it is too long")),
        };
        match key {
            "scene" => {
                let is_named = |path: &PathBuf| Source::builtin_name(path) == Some(value);
                self.scene = Some(Source::builtin_paths().find(is_named).ok_or_else(unknown)?);
            }
            "file" => self.file = Some(name()?),
            "style" => self.look = Some(style_of(value)?),
            "set" => self.look.as_mut().ok_or_else(|| Error::usage("it has no style before it"))?.assign(value)?,
            "hide" => self.hidden.push(name()?),
            "layout" => {
                self.layout = Layout::ALL[LAYOUTS.iter().position(|name| *name == value).ok_or_else(unknown)?]
            }
            "pass" => self.pass = Some(name()?),
            // The page paints at the size of its window.
            "size" => {}
            _ if value.len() > LONGEST_NAME_BYTES && ["camera", "animation"].contains(&key) => drop(name()?),
            _ => _ = self.options.set(key, value)?,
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
