//! Finds the files that a scene names, though they were named on another machine, and notes what became of them.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeSet, HashMap};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::access::Fence;
use super::{Store, text};

const USUAL_FOLDERS: [&str; 7] = ["textures", "texture", "tex", "maps", "images", "materials", "../textures"];

/// More of a path than this is not tried, however deep it was on the machine that wrote it.
const MAX_COMPONENTS: usize = 32;

fn is_step(part: &&str) -> bool {
    !["", "."].contains(part) && !part.ends_with(':')
}

pub(crate) struct Companions<'a> {
    pub store: Store<'a>,
    /// Only the disk needs one.
    fence: Option<&'a Fence>,
    /// False if only their names are wanted.
    pub wants_pixels: bool,
    pub is_any_cut_short: Cell<bool>,
    pub found: RefCell<BTreeSet<PathBuf>>,
    /// Those that exist only beyond the fence.
    pub refused: RefCell<BTreeSet<PathBuf>>,
    /// Where those that were not found are most likely to turn up.
    pub missed: RefCell<BTreeSet<PathBuf>>,
    /// For each folder that was looked into, its entries by their names in lower case.
    listings: RefCell<HashMap<PathBuf, HashMap<String, OsString>>>,
}

impl<'a> Companions<'a> {
    pub fn on_disk(fence: &'a Fence) -> Self {
        Self { fence: Some(fence), ..Self::within(Store::Disk) }
    }

    /// For a store that holds nothing but the scene's own files.
    pub fn within(store: Store<'a>) -> Self {
        let (is_any_cut_short, found, refused, missed, listings) = Default::default();
        Self { store, fence: None, wants_pixels: true, is_any_cut_short, found, refused, missed, listings }
    }

    /// A regular file that `name` may mean: as written, or by ever shorter ends of its path, from
    /// each of `bases`; failing that, in the usual texture folders.
    pub fn find(&self, name: &[u8], bases: &[&Path]) -> Option<PathBuf> {
        let readings: Vec<String> =
            text::spellings(name).filter(|name| name.len() <= 4096).map(text::decode_name).collect();
        let found = self.first_allowed(readings.iter().flat_map(|reading| self.candidates(reading, bases)));
        if let (None, Some(name), Some(base)) = (&found, readings.first(), bases.first()) {
            let steps: Vec<&str> = name.split(['/', '\\']).filter(is_step).collect();
            let file = steps.last().copied().unwrap_or_default();
            let places = [base.join(steps.join("/")), base.join(file), base.join("textures").join(file)];
            self.missed.borrow_mut().extend(places.into_iter().filter(|_| !file.is_empty()));
        }
        found
    }

    /// The first of these files that may be read. A copy within the fence wins over an original beyond it.
    pub fn first_allowed(&self, files: impl IntoIterator<Item = PathBuf>) -> Option<PathBuf> {
        let mut refused = None;
        for file in files.into_iter().filter(|file| self.store.is_file(file)) {
            if self.fence.and_then(|fence| fence.outside(&file)).is_none() {
                self.found.borrow_mut().insert(file.clone());
                return Some(file);
            }
            refused.get_or_insert(file);
        }
        self.refused.borrow_mut().extend(refused);
        None
    }

    fn candidates(&self, name: &str, bases: &[&Path]) -> impl Iterator<Item = PathBuf> {
        // A network path is not tried as it stands: merely looking would contact that host.
        let is_local = !name.replace('\\', "/").starts_with("//");
        let as_written = (is_local && Path::new(name).is_absolute()).then(|| PathBuf::from(name));
        let parts: Vec<&str> = name.split(['/', '\\']).filter(is_step).collect();
        let ends = (parts.len().saturating_sub(MAX_COMPONENTS)..parts.len()).map(|start| parts[start..].to_vec());
        let usual = parts
            .last()
            .into_iter()
            .flat_map(|file| USUAL_FOLDERS.iter().map(move |folder| folder.split('/').chain([*file]).collect()));
        let routes: Vec<Vec<&str>> = ends.chain(usual).collect();
        let from_bases = move |steps: Vec<_>| bases.iter().filter_map(move |base| self.follow(base, &steps));
        as_written.into_iter().chain(routes.into_iter().flat_map(from_bases))
    }

    /// Walks `steps` from `base`, without regard to case or code page.
    fn follow(&self, base: &Path, steps: &[&str]) -> Option<PathBuf> {
        let exact = steps.iter().fold(base.to_owned(), |path, step| path.join(step));
        if self.store.is_file(&exact) {
            return Some(exact);
        }
        let mut path = base.to_owned();
        for &step in steps {
            path.push(if step == ".." { step.into() } else { self.entry_like(&path, step)? });
        }
        Some(path)
    }

    fn entry_like(&self, folder: &Path, name: &str) -> Option<OsString> {
        let list = || {
            let mut entries = self.store.list(folder);
            entries.sort();
            let key = |entry: &OsString| text::decode_name(entry.as_encoded_bytes()).to_lowercase();
            entries.into_iter().map(|entry| (key(&entry), entry)).collect()
        };
        self.listings.borrow_mut().entry(folder.into()).or_insert_with(list).get(&name.to_lowercase()).cloned()
    }
}
