//! Which files a model, a style or a project may read. It may have come from anyone, and what it reads ends up in the picture.

use std::path::{Path, PathBuf};

use crate::Grant;

/// What the user has allowed. Without that, a file reads under its own folder, `../textures`, and the working folder.
#[derive(Clone, Debug, Default)]
pub struct Access {
    /// Any file may read under these.
    pub folders: Vec<PathBuf>,
    pub grants: Vec<Grant>,
    /// The files directly in this folder are the user's own, and may read anything.
    pub trusted: Option<PathBuf>,
}

/// With every link followed. `None` in a browser, where the only files are those that the user has handed over.
fn real(path: &Path) -> Option<PathBuf> {
    Path::new(".").join(path).canonicalize().ok()
}

/// Not the home folder or above, where a program that is started from a desktop finds itself.
fn working_folder() -> Option<PathBuf> {
    let home = std::env::home_dir().and_then(|home| real(&home)).unwrap_or_default();
    real(".".as_ref()).filter(|folder| folder.parent().is_some() && !home.starts_with(folder))
}

impl Access {
    /// The bounds for what the file `owner` names.
    pub fn fence(&self, owner: &Path) -> Fence {
        self.fence_with(owner, working_folder())
    }

    fn fence_with(&self, owner: &Path, working_folder: Option<PathBuf>) -> Fence {
        let own = owner.parent().and_then(real).unwrap_or_default();
        let is_trusted = self.trusted.as_deref().and_then(real).is_some_and(|trusted| trusted == own);
        let file = real(owner);
        let is_for_owner = |grant: &&Grant| grant.from == own || Some(&grant.from) == file.as_ref();
        let granted = self.grants.iter().filter(is_for_owner).flat_map(|grant| &grant.folders);
        let allowed = self.folders.iter().chain(granted).filter_map(|folder| real(folder));
        let folders = allowed.chain(working_folder).chain(own.is_absolute().then(|| own.clone())).collect();
        Fence { owner: owner.into(), own, folders, is_trusted }
    }

    /// What lets the one file `owner` read `files` from any working folder, if it needs anything more for that.
    pub fn grant_for(&self, owner: &Path, files: &[PathBuf]) -> Option<Grant> {
        let lasting = Self { folders: Vec::new(), ..self.clone() }.fence_with(owner, None);
        let folders = lasting.check(files).err()?.lacked_grant()?.folders.clone();
        Some(Grant { from: real(owner)?, folders })
    }
}

pub struct Fence {
    owner: PathBuf,
    own: PathBuf,
    folders: Vec<PathBuf>,
    is_trusted: bool,
}

impl Fence {
    /// Where `file` really is, if that is out of bounds. A link counts as what it leads to.
    pub(crate) fn outside(&self, file: &Path) -> Option<PathBuf> {
        if self.is_trusted {
            return None;
        }
        // Links can lead to a path too long to be named, and yet the file opens.
        let Some(file) = real(file) else { return file.exists().then(|| file.into()) };
        let sibling = self.own.parent().and_then(|above| file.parent()?.strip_prefix(above).ok()?.iter().next());
        let is_inside = self.folders.iter().any(|folder| file.starts_with(folder))
            || sibling.is_some_and(|folder| folder.eq_ignore_ascii_case("textures"));
        (!is_inside).then_some(file)
    }

    /// Fails if any of `files` is out of bounds, with the grant that would allow them all.
    pub fn check(&self, files: impl IntoIterator<Item: AsRef<Path>>) -> Result<(), crate::Error> {
        let outside: Vec<PathBuf> = files.into_iter().filter_map(|file| self.outside(file.as_ref())).collect();
        let Some(first) = outside.first() else { return Ok(()) };
        let mut folders: Vec<PathBuf> = outside.iter().filter_map(|file| Some(file.parent()?.into())).collect();
        folders.sort();
        folders.dedup_by(|later, earlier| later.starts_with(earlier));
        let listed: Vec<_> = folders.iter().map(|folder| folder.to_string_lossy()).collect();
        let problem = format!(
            "it names {}, which is outside its own folder; if you trust it to read there, give --allow for {}",
            first.display(),
            listed.join(" and for ")
        );
        Err(crate::Error::new(&self.owner, problem).lacking(Grant { from: self.own.clone(), folders }))
    }
}
