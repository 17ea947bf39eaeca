//! Numbered pictures, named by a pattern such as `shot/{frame}.png`.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use painterly_frames::Error;

pub(crate) const FRAME: &str = "{frame}";

/// A file that really has such a name is only itself.
pub(crate) fn is_pattern(path: &Path) -> bool {
    path.to_str().is_some_and(|text| text.contains(FRAME)) && !path.exists()
}

/// What `{name}` stands for: the pattern's name without its number, or else its folder's.
pub(crate) fn name_of(pattern: &Path) -> String {
    let pattern = std::path::absolute(pattern).unwrap_or_else(|_| pattern.into()).with_extension("");
    let bare =
        |part: &OsStr| part.to_string_lossy().replace(FRAME, "").trim_matches(['.', '_', '-', ' ', '/']).to_owned();
    pattern.iter().rev().map(bare).find(|name| !name.is_empty()).unwrap_or_else(|| "frames".into())
}

/// At least one file, each with its number, in their order.
pub(crate) fn files_of(pattern: &Path) -> Result<Vec<(u32, PathBuf)>, Error> {
    let text = pattern.to_string_lossy();
    let mut numbered = pattern.ancestors().take_while(|path| path.to_string_lossy().contains(FRAME));
    let outermost = numbered.by_ref().last().unwrap_or(pattern);
    let name = outermost.file_name().unwrap_or_default().to_string_lossy();
    let (before, after) = name.split_once(FRAME).unwrap_or_default();
    let folder = Path::new(".").join(outermost.parent().unwrap_or(Path::new("")));
    let unreadable = |error| Error::file(pattern, format!("its folder cannot be read ({error}); check the name"));
    let matching = |entry: std::fs::DirEntry| {
        let name = entry.file_name();
        let digits = name.to_str()?.strip_prefix(before)?.strip_suffix(after)?;
        let number = digits.parse::<u32>().ok().filter(|number| !digits.starts_with('+') && *number < u32::MAX)?;
        Some((number, PathBuf::from(text.replace(FRAME, digits)))).filter(|(_, path)| path.is_file())
    };
    let mut files: Vec<_> = folder.read_dir().map_err(unreadable)?.flatten().filter_map(matching).collect();
    files.sort();
    if let Some([(_, first), (_, second)]) = files.array_windows().find(|[first, second]| first.0 == second.0) {
        let [first, second] = [first, second].map(|path| path.display());
        return Err(Error::file(pattern, format!("{first} and {second} have the same number; remove or rename one")));
    }
    if files.is_empty() {
        return Err(Error::file(pattern, "no file has this name with a number in place of {frame}; check the name"));
    }
    Ok(files)
}

/// The frames of a pattern, or else the file itself.
pub(crate) fn files_named_by(path: &Path) -> Vec<PathBuf> {
    if !is_pattern(path) {
        return vec![path.into()];
    }
    files_of(path).into_iter().flatten().map(|(_, file)| file).collect()
}
