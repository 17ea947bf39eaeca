//! Numbered pictures, named by a pattern such as `shot/{frame}.png`.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use os_str_bytes::OsStrBytesExt;
use painterly_frames::Error;

use crate::animation::{Animation, FrameNumber};
use crate::timeline::{Rate, Timeline};

pub(crate) const FRAME: &str = "{frame}";

/// With more missing for each file than this, the numbers are no count of frames.
const MOST_MISSING_PER_FILE: FrameNumber = 100;

/// A file that really has such a name is only itself.
pub(crate) fn is_pattern(path: &Path) -> bool {
    path.as_os_str().contains(FRAME) && !path.exists()
}

/// What `{name}` stands for: the pattern's name without its number, or else its folder's.
pub(crate) fn name_of(pattern: &Path) -> OsString {
    let pattern = std::path::absolute(pattern).unwrap_or_else(|_| pattern.into()).with_extension("");
    let bare = |part: &OsStr| {
        let joined: OsString = part.split(FRAME).collect();
        let trimmed = |name: &OsStr| -> Option<OsString> {
            let mut marks = ['.', '_', '-', ' ', '/'].into_iter();
            marks.find_map(|mark| name.strip_prefix(mark).or(name.strip_suffix(mark))).map(Into::into)
        };
        std::iter::successors(Some(joined), |name| trimmed(name)).last()
    };
    pattern.iter().rev().filter_map(bare).find(|name| !name.is_empty()).unwrap_or_else(|| "frames".into())
}

/// The digits that `name` has between `before` and `after`, and their number.
pub(crate) fn number_between<'a>(name: &'a OsStr, before: &OsStr, after: &OsStr) -> Option<(&'a str, FrameNumber)> {
    let middle =
        name.as_encoded_bytes().strip_prefix(before.as_encoded_bytes())?.strip_suffix(after.as_encoded_bytes())?;
    let digits = str::from_utf8(middle).ok().filter(|digits| !digits.starts_with('+'))?;
    Some((digits, digits.parse().ok().filter(|number| *number < FrameNumber::MAX / 2)?))
}

#[derive(Debug)]
pub(crate) struct Sequence {
    /// At least one, each with its number, in their order.
    pub files: Vec<(FrameNumber, PathBuf)>,
}

impl Sequence {
    pub fn list(pattern: &Path) -> Result<Self, Error> {
        let outermost =
            pattern.ancestors().take_while(|path| path.as_os_str().contains(FRAME)).last().unwrap_or(pattern);
        let (before, after) = outermost.file_name().and_then(|name| name.split_once(FRAME)).unwrap_or_default();
        let folder = Path::new(".").join(outermost.parent().unwrap_or(Path::new("")));
        let unreadable = |error| Error::file(pattern, format!("its folder cannot be read ({error}); check the name"));
        let pieces: Vec<&OsStr> = pattern.as_os_str().split(FRAME).collect();
        let matching = |entry: std::fs::DirEntry| {
            let name = entry.file_name();
            let (digits, number) = number_between(&name, before, after)?;
            Some((number, PathBuf::from(pieces.join(OsStr::new(digits))))).filter(|(_, path)| path.is_file())
        };
        let mut files: Vec<_> = folder.read_dir().map_err(unreadable)?.flatten().filter_map(matching).collect();
        files.sort();
        if let Some([(_, first), (_, second)]) = files.array_windows().find(|[first, second]| first.0 == second.0) {
            let [first, second] = [first, second].map(|path| path.display());
            return Err(Error::file(
                pattern,
                format!("{first} and {second} have the same number; remove or rename one"),
            ));
        }
        if files.is_empty() {
            return Err(Error::file(
                pattern,
                "no file has this name with a number in place of {frame}; check the name",
            ));
        }
        Ok(Self { files })
    }

    fn steps(&self) -> impl Iterator<Item = [FrameNumber; 2]> {
        self.files.array_windows().map(|[(before, _), (after, _)]| [*before, *after])
    }

    /// Whether its numbers are too large to be a count, as a date or a time is.
    pub fn is_dated(&self) -> bool {
        self.files[self.files.len() - 1].0 >= Animation::MAX_FRAMES.into()
    }

    /// Whether a gap in its numbers means that frames are missing.
    fn counts_by_ones(&self) -> bool {
        let (ones, count) = (self.steps().filter(|[before, after]| after - before == 1).count(), self.files.len());
        let span = self.files[count - 1].0 - self.files[0].0;
        2 * ones + 1 >= count && span <= MOST_MISSING_PER_FILE * count as FrameNumber && !self.is_dated()
    }

    pub fn timeline(&self, rate: Rate) -> Timeline {
        if !self.counts_by_ones() {
            return Timeline::even(rate, self.files.len() as u32);
        }
        let mut first_frames: Vec<u32> =
            self.files.iter().map(|(number, _)| (number - self.files[0].0) as u32).collect();
        first_frames.push(first_frames[first_frames.len() - 1] + 1);
        Timeline::held(rate, first_frames)
    }

    /// Numbers that go up by twos or by tens lack nothing, and neither do dates.
    pub fn warning(&self) -> Option<String> {
        let least = self.steps().map(|[before, after]| after - before).min().filter(|_| !self.is_dated())?;
        let [before, after] = self.steps().find(|[before, after]| after - before > least)?;
        let outcome = match self.counts_by_ones() {
            true => "a movie holds the frame before each gap",
            false => "those that exist are played in order",
        };
        Some(format!("frames are missing, first between {before} and {after}; {outcome}"))
    }
}

/// The frames of a pattern, or else the file itself.
pub fn files_named_by(path: &Path) -> Vec<PathBuf> {
    if !is_pattern(path) {
        return vec![path.into()];
    }
    Sequence::list(path).into_iter().flat_map(|sequence| sequence.files).map(|(_, file)| file).collect()
}
