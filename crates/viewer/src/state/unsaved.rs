//! Work that is not saved, apart from the session, so that it can be rescued at an end where nothing can be asked.

use std::path::{Path, PathBuf};

use painterly_assets::Access;
use painterly_frames::Error;

use super::brushwork::{Brushwork, Map};
use super::paths::{free_stem, stem_of};
use super::storage::{save_look, save_text};
use super::working_style::WorkingStyle;

#[derive(Default)]
pub(crate) struct UnsavedWork {
    pub styles: Vec<WorkingStyle>,
    /// Each with the file that it was brushed on.
    pub brushwork: Vec<(PathBuf, Brushwork)>,
    pub access: Access,
}

/// Takes a name by making an empty file of it, since at a logout every viewer looks for one at the same moment.
fn is_taken(path: &Path) -> bool {
    std::fs::File::create_new(path).is_err_and(|error| error.kind() == std::io::ErrorKind::AlreadyExists)
}

impl UnsavedWork {
    /// Saves all that it can, to new files in `folder`, and says what became of each piece.
    pub fn save_into(&self, folder: &Path) -> Vec<Result<Vec<PathBuf>, Error>> {
        let style = |WorkingStyle { name, look, .. }: &WorkingStyle| {
            let mut paths = (1..).map(|number| folder.join(format!("{name}-rescued-{number}.json")));
            let path = paths.find(|path| !is_taken(path)).unwrap_or_default();
            // A paper that cannot be copied is no reason to lose the rest.
            let without_copies = |_| save_text(&look.with_whole_paths()?.to_json(), &path);
            save_look(look, &path, &self.access).map(drop).or_else(without_copies).map(|()| vec![path])
        };
        let brushwork = |(file, work): &(PathBuf, Brushwork)| {
            let is_stem_taken = |stem: &str| {
                Map::ALL.iter().any(|map| map.file_in(folder, stem).exists())
                    || work.maps().iter().any(|map| is_taken(&map.file_in(folder, stem)))
            };
            work.save(folder, &free_stem(&stem_of(file), is_stem_taken))
        };
        self.styles.iter().map(style).chain(self.brushwork.iter().map(brushwork)).collect()
    }
}
