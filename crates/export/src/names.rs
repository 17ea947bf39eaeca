//! The names of inputs and outputs, and the checks that keep one file from replacing another.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::path::{Component, Path, PathBuf};

use os_str_bytes::OsStrBytesExt;
use painterly_assets::Source;
use painterly_frames::Error;

use crate::animation::FrameNumber;
use crate::sequence::{self, FRAME};

/// The names in each folder that has been looked into, in order, so that a batch lists a folder once.
#[derive(Default)]
pub(crate) struct Listings(HashMap<PathBuf, Vec<OsString>>);

impl Listings {
    fn starting_with(&mut self, folder: &Path, start: &OsStr) -> impl Iterator<Item = &OsString> {
        let names = self.0.entry(folder.into()).or_insert_with(|| {
            let entries = resolved(folder).read_dir().into_iter().flatten().flatten();
            let mut names: Vec<_> = entries.map(|entry| entry.file_name()).collect();
            names.sort();
            names
        });
        let from_start = &names[names.partition_point(|name| name.as_os_str() < start)..];
        from_start.iter().take_while(|name| name.as_encoded_bytes().starts_with(start.as_encoded_bytes()))
    }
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
        let name = of_sequence.as_deref().unwrap_or(name);
        let fill = |piece: &OsStr| piece.split("{name}").collect::<Vec<_>>().join(name);
        let pieces = match naming {
            Naming::Pattern => pattern.as_os_str().split(FRAME).map(fill).collect(),
            Naming::Numbered => {
                let (mut before, mut after) = (pattern.with_extension("").into_os_string(), OsString::from("."));
                before.push("-");
                after.push(pattern.extension().unwrap_or_default());
                vec![before, after]
            }
            Naming::Plain => vec![pattern.into()],
        };
        Self { pieces, digits: frame_count.saturating_sub(1).to_string().len().max(4) }
    }

    pub fn plain(path: &Path) -> Self {
        Self::new(path, Naming::Plain, Path::new(""), 1)
    }

    /// The name for a second or a later output of this name.
    pub fn copy(&self, number: u32) -> Self {
        let mut copy = self.clone();
        if self.is_numbered() {
            copy.pieces[0].push(format!("{number}-"));
        } else {
            let path = Path::new(&self.pieces[0]);
            copy.pieces[0] = path.with_extension("").into();
            copy.pieces[0].push(format!("-{number}."));
            copy.pieces[0].push(path.extension().unwrap_or_default());
        }
        copy
    }

    /// The files that exist under this name, each with the number of its frame if the name has one.
    pub fn namesakes(&self, listings: &mut Listings) -> Vec<(Option<FrameNumber>, PathBuf)> {
        let mut numbers = vec![None];
        if self.is_numbered() {
            // With a digit in place of the number, the first piece is a path that ends in the name to look for.
            let start = PathBuf::from([self.pieces[0].as_os_str(), "0".as_ref()].join(OsStr::new("")));
            let before = start.file_name().and_then(|name| name.strip_suffix('0')).unwrap_or_default();
            let number_in = |name: &OsString| {
                let rest = &name.as_encoded_bytes()[before.len()..];
                let digits = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
                // What follows the number may begin with a digit too.
                (1..=digits).filter_map(|length| str::from_utf8(&rest[..length]).ok()?.parse().ok()).collect::<Vec<_>>()
            };
            numbers = listings
                .starting_with(start.parent().unwrap_or(&start), before)
                .flat_map(number_in)
                .map(Some)
                .collect();
            numbers.sort();
            numbers.dedup();
        }
        let named = numbers.into_iter().map(|number| (number, self.of_frame(number.unwrap_or(0))));
        named.filter(|(_, path)| resolved(path).exists()).collect()
    }

    pub fn is_numbered(&self) -> bool {
        self.pieces.len() > 1
    }

    pub fn of_frame(&self, frame: FrameNumber) -> PathBuf {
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
