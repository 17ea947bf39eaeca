//! The names of inputs and outputs, and the checks that keep one file from replacing another.

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};

use painterly_assets::{Source, has_video_extension};

use crate::sequence::{self, FRAME};
use painterly_frames::Error;

/// Replaces each folder by the scenes, pictures and videos in it, in order of their names.
pub fn expand_folders(inputs: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    let mut files = Vec::new();
    for input in inputs {
        if !input.is_dir() {
            files.push(input.clone());
            continue;
        }
        let entries =
            input.read_dir().map_err(|error| Error::file(input, format!("the folder cannot be read ({error})")))?;
        let is_wanted = |path: &PathBuf| {
            let is_hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
            !is_hidden && !path.is_dir() && (Source::has_known_extension(path) || has_video_extension(path))
        };
        let mut found: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).filter(is_wanted).collect();
        if found.is_empty() {
            return Err(Error::file(input, "the folder holds no scene, picture or video; name one that does"));
        }
        found.sort();
        files.append(&mut found);
    }
    Ok(files)
}

/// How a batch's output is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Naming {
    /// `{name}` and `{frame}` in it are filled in.
    #[default]
    Pattern,
    /// It names one file, whatever braces it has.
    Plain,
    /// Likewise, but a hyphen and each frame's number go before its extension.
    Numbered,
}

/// An output's name for one input, with gaps for the frame's number.
#[derive(Clone, Debug)]
pub(crate) struct OutputName {
    /// What stands around each `{frame}`.
    pieces: Vec<OsString>,
    digits: usize,
}

impl OutputName {
    /// The input's name is never searched for placeholders. `frame_count` is that of the whole
    /// animation, so that every part of a split job pads alike.
    pub fn new(pattern: &Path, naming: Naming, input: &Path, frame_count: u32) -> Self {
        let name = Source::builtin_name(input).map_or(input.file_stem().unwrap_or_default(), AsRef::as_ref);
        let of_sequence = sequence::is_pattern(input).then(|| sequence::name_of(input));
        let name = of_sequence.as_ref().map_or(name, AsRef::as_ref);
        let fill = |piece: &str| piece.split("{name}").map(OsString::from).collect::<Vec<_>>().join(name);
        let pieces = match (naming, pattern.to_str()) {
            (Naming::Pattern, Some(text)) => text.split(FRAME).map(fill).collect(),
            (Naming::Numbered, _) => {
                let (mut before, mut after) = (pattern.with_extension("").into_os_string(), OsString::from("."));
                before.push("-");
                after.push(pattern.extension().unwrap_or_default());
                vec![before, after]
            }
            _ => vec![pattern.into()],
        };
        Self { pieces, digits: frame_count.saturating_sub(1).to_string().len().max(4) }
    }

    pub fn is_numbered(&self) -> bool {
        self.pieces.len() > 1
    }

    pub fn of_frame(&self, frame: u32) -> PathBuf {
        self.pieces.join(OsString::from(format!("{frame:0digits$}", digits = self.digits)).as_os_str()).into()
    }
}

/// One spelling for each file, whether it exists yet or not.
pub(crate) fn resolved(path: &Path) -> PathBuf {
    if let Ok(real) = path.canonicalize() {
        return real;
    }
    let mut parts = path.components();
    match (parts.next_back(), parts.as_path()) {
        (Some(Component::ParentDir), folder) => resolved(folder).parent().map(Path::to_owned).unwrap_or_default(),
        (Some(Component::Normal(name)), folder) => resolved(folder).join(name),
        _ => std::env::current_dir().unwrap_or_default(),
    }
}

pub(crate) fn replaces_input(output: &Path) -> Error {
    Error::Usage(format!("{}: this output would replace an input; give it another name", output.display()))
}

/// Takes each input with the first file that it writes.
pub(crate) fn check_distinct<'a>(jobs: impl Iterator<Item = (&'a Path, PathBuf)>) -> Result<(), Error> {
    let mut writers = HashMap::new();
    for (input, output) in jobs {
        // These systems usually take names that differ only in case for one.
        let ignores_case = cfg!(any(windows, target_os = "macos"));
        let key = resolved(&output).into_os_string();
        if let Some(other) = writers.insert(if ignores_case { key.to_ascii_lowercase() } else { key }, input) {
            let [other, input, output] = [other, input, &output].map(Path::display);
            let remedy = "{name} in the output tells inputs apart only if their names differ before the extension";
            return Err(Error::Usage(format!("{other} and {input} would both be written to {output}; {remedy}")));
        }
    }
    Ok(())
}
