//! Writes projects, and lets each read the files that it names.

use std::path::Path;

use painterly_assets::read_text;
use painterly_frames::{Error, Project, is_project};

use crate::output::{has_content, in_the_way, spare_inputs};
use crate::{ConfigFolder, Existing, files_named_by, save_text};

/// Opens the line by which a job knows a project as one that a job wrote, and that nobody has changed.
const CHECKSUM: &str = "\n  \"checksum\": ";

fn marked(json: &str) -> String {
    json.replacen('\n', &format!("{CHECKSUM}{},\n", crc32fast::hash(json.as_bytes())), 1)
}

fn is_intact(text: &str) -> bool {
    let parts = text.split_once(CHECKSUM).and_then(|(before, rest)| Some((before, rest.split_once('\n')?.1)));
    parts.is_some_and(|(before, after)| marked(&format!("{before}\n{}", after.trim_end())) == text.trim_end())
}

/// Refuses a name that a job may not save `project` under. `read` are the other files that the job reads.
pub fn check_project_output(
    project: &Project,
    path: &Path,
    read: &[std::path::PathBuf],
    existing: Existing,
) -> Result<(), Error> {
    if !is_project(path) {
        return Err(Error::Usage(format!("{}: a project's name ends in .{}", path.display(), Project::EXTENSION)));
    }
    spare_inputs(path, &[&project.files(), read].concat())?;
    let is_own = || read_text(path, Project::MAX_BYTES).is_ok_and(|text| is_intact(&text));
    if existing == Existing::Overwrite || !has_content(path) || is_own() { Ok(()) } else { Err(in_the_way(path)) }
}

/// One that `is_output` of a job may be replaced by the next. From then on, this user's project may read its files.
pub fn save_project(
    project: &Project,
    path: &Path,
    is_output: bool,
    config: Option<&ConfigFolder>,
) -> Result<(), Error> {
    let folder = Path::new(".").join(path.parent().unwrap_or("".as_ref()));
    // Relative paths are found from the real folder, so it has to be there first.
    std::fs::create_dir_all(folder).map_err(|error| Error::writing(path, error.kind()))?;
    let json = project.to_json(path)?;
    save_text(&if is_output { marked(&json) } else { json }, path)?;
    let files: Vec<_> = project.files().iter().flat_map(|file| files_named_by(file)).collect();
    let grant = ConfigFolder::access(config, Vec::new()).grant_for(path, &files);
    config.zip(grant).map_or(Ok(()), |(config, grant)| config.remember(&grant))
}
