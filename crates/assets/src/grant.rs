//! Leave to read outside a file's own folder, as the user is asked for it and as it is stored.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

/// The file `from`, or the files in the folder `from`, may read under `folders`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Grant {
    pub from: PathBuf,
    pub folders: Vec<PathBuf>,
}
