//! What a folder stands for among the inputs.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use painterly_assets::listing::{has_foreign_extension, has_known_extension, starts_like_picture};
use painterly_frames::Error;

pub(crate) struct Folder {
    /// The scenes, pictures and videos in it, in order of their names.
    pub files: Vec<PathBuf>,
    /// About those of kinds that cannot be read.
    pub warning: Option<String>,
}

impl Folder {
    pub fn list(folder: &Path) -> Result<Self, Error> {
        let entries =
            folder.read_dir().map_err(|error| Error::file(folder, format!("the folder cannot be read ({error})")))?;
        let is_hidden = |path: &PathBuf| path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        let mut all: Vec<_> =
            entries.flatten().map(|entry| entry.path()).filter(|path| !is_hidden(path) && !path.is_dir()).collect();
        all.sort();
        let (mut files, others): (Vec<_>, Vec<_>) = all.into_iter().partition(|path| has_known_extension(path));

        // A file that is named after one of those is its thumbnail, its backup or its raw form.
        let named: HashSet<PathBuf> = files.iter().flat_map(|file| [file.clone(), file.with_extension("")]).collect();
        let others = others.into_iter().filter(|path| !named.contains(&path.with_extension("")));
        let (unread, others): (Vec<_>, Vec<_>) = others.partition(|path| has_foreign_extension(path));
        files.extend(others.into_iter().filter(|path| starts_like_picture(path)));
        files.sort();
        if files.is_empty() {
            return Err(Error::file(folder, "the folder holds no scene, picture or video; name one that does"));
        }
        let warning = unread.first().and_then(|first| first.file_name()).map(|first| {
            let more = if unread.len() > 1 { format!(" and {} more", unread.len() - 1) } else { String::new() };
            format!("left out, since painterly does not read their kind: {}{more}", first.display())
        });
        Ok(Self { files, warning })
    }
}

/// Replaces each folder by the scenes, pictures and videos in it.
pub fn expand_folders(inputs: &[PathBuf]) -> Result<Vec<PathBuf>, Error> {
    let of = |input: &PathBuf| {
        if input.is_dir() { Folder::list(input).map(|folder| folder.files) } else { Ok(vec![input.clone()]) }
    };
    Ok(inputs.iter().map(of).collect::<Result<Vec<_>, _>>()?.concat())
}
