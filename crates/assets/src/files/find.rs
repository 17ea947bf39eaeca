//! Finds the files that a scene names, though they were named on another machine.

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::{Store, text};

const USUAL_FOLDERS: [&str; 7] = ["textures", "texture", "tex", "maps", "images", "materials", "../textures"];

/// More of a path than this is not tried, however deep it was on the machine that wrote it.
const MAX_COMPONENTS: usize = 32;

pub(crate) struct Finder<'a> {
    pub store: Store<'a>,
    /// For each folder that was looked into, its entries by their names in lower case.
    listings: HashMap<PathBuf, HashMap<String, OsString>>,
}

impl<'a> Finder<'a> {
    pub fn new(store: Store<'a>) -> Self {
        Self { store, listings: HashMap::new() }
    }

    /// A regular file that `name` may mean: as written, or by ever shorter ends of its path, from
    /// each of `bases`; failing that, in the usual texture folders.
    pub fn find(&mut self, name: &[u8], bases: &[&Path]) -> Option<PathBuf> {
        let readings = text::spellings(name).filter(|name| name.len() <= 4096).flat_map(text::readings);
        readings.into_iter().find_map(|reading| self.find_reading(&reading, bases))
    }

    fn find_reading(&mut self, name: &str, bases: &[&Path]) -> Option<PathBuf> {
        // A network path is not tried as it stands: merely looking would contact that host.
        let is_local = !name.replace('\\', "/").starts_with("//");
        if is_local && Path::new(name).is_absolute() && self.store.is_file(Path::new(name)) {
            return Some(name.into());
        }
        let is_step = |part: &&str| !["", "."].contains(part) && !part.ends_with(':');
        let parts: Vec<&str> = name.split(['/', '\\']).filter(is_step).collect();
        let ends = (parts.len().saturating_sub(MAX_COMPONENTS)..parts.len()).map(|start| parts[start..].to_vec());
        let file = *parts.last()?;
        let usual = USUAL_FOLDERS.iter().map(|folder| folder.split('/').chain([file]).collect());
        ends.chain(usual).find_map(|steps: Vec<&str>| bases.iter().find_map(|base| self.follow(base, &steps)))
    }

    /// Walks `steps` from `base`, without regard to case or code page.
    fn follow(&mut self, base: &Path, steps: &[&str]) -> Option<PathBuf> {
        let exact = steps.iter().fold(base.to_owned(), |path, step| path.join(step));
        if self.store.is_file(&exact) {
            return Some(exact);
        }
        let mut path = base.to_owned();
        for &step in steps {
            let entry = if step == ".." { step.into() } else { self.listing(&path).get(&step.to_lowercase())?.clone() };
            path.push(entry);
        }
        self.store.is_file(&path).then_some(path)
    }

    fn listing(&mut self, folder: &Path) -> &HashMap<String, OsString> {
        self.listings.entry(folder.into()).or_insert_with(|| {
            let mut entries = self.store.list(folder);
            entries.sort();
            let keys =
                |entry: &OsString| text::readings(entry.as_encoded_bytes()).into_iter().map(|name| name.to_lowercase());
            entries.iter().flat_map(|entry| keys(entry).map(|key| (key, entry.clone()))).collect()
        })
    }
}
