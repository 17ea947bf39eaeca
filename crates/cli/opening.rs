//! Opens the sources and styles that arguments name.

use std::path::{Path, PathBuf};

use painterly_assets::{Access, Source};
use painterly_export::{ConfigFolder, Footage, find_look};
use painterly_frames::{Changes, Error, Look, Setup, Sources, is_project};

use crate::terminal::{bar, loading_message, say, warn};

/// Of footage, it gives the first frame.
pub fn source_quietly(path: &Path, access: &Access) -> Result<Source, Error> {
    if is_project(path) {
        return Err(Error::Usage(format!(
            "{}: a project opens by itself, in the viewer or with `painterly render`",
            path.display()
        )));
    }
    if Footage::is_video_or_sequence(path) {
        return Footage::open(path, None)?.first_frame();
    }
    let bar = bar("{msg}");
    Ok(Source::open(path, access, &|fraction| bar.set_message(loading_message(fraction)))?)
}

/// Opens a setup's sources, prints their warnings, and makes one of them.
pub fn staged(setup: &mut Setup, changes: &Changes, access: &Access) -> Result<(Source, Sources), Error> {
    let open = |path: &Path| {
        source_quietly(path, access).inspect(|source| source.warnings().iter().for_each(|warning| warn(path, warning)))
    };
    let mut sources = Default::default();
    let source = setup.stage(changes, &mut sources, &open)?;
    setup.check(&sources, &source).map(|()| (source, sources))
}

pub fn look(name: &Path, assignments: &[String]) -> Result<Look, Error> {
    assigned(find_look(name, ConfigFolder::of_user().as_ref())?, &name.to_string_lossy(), assignments)
}

pub fn assigned(mut look: Look, name: &str, assignments: &[String]) -> Result<Look, Error> {
    let named = |error| Error::Usage(format!("--set on the style {name}: {error}"));
    assignments.iter().try_for_each(|assignment| look.assign(assignment)).map_err(named)?;
    Ok(look)
}

/// Says which of the assignments have no effect on the look that they have led to.
pub fn warn_of_idle(look: &Look, assignments: &[String]) {
    for (path, _) in assignments.iter().filter_map(|assignment| assignment.split_once('=')) {
        if let Some(reason) = look.idleness_of(path.trim()) {
            say(&format!("painterly: warning: setting `{path}` does nothing, since {reason}"));
        }
    }
}

/// The file that was named, or else the first built-in scene.
pub fn path_or_builtin(file: Option<&PathBuf>) -> PathBuf {
    file.cloned().or_else(|| Source::builtin_paths().next()).unwrap_or_default()
}
