//! Takes the built-in shaders from a folder, for whoever works on them.

use std::path::{Path, PathBuf};

use painterly_assets::read_text;
use painterly_core::{Graph, Style};
use painterly_shaders::{Edits, FILES, replace_edits};

use crate::{Error, display};

/// A folder laid out as `shaders/` is. The files that it lacks stay as they were built in.
#[derive(Clone, Debug)]
pub struct ShaderFolder(pub PathBuf);

impl ShaderFolder {
    fn file(&self, path: &str) -> PathBuf {
        self.0.join(Path::new(&path.replace("::", "/")).with_extension("wgsl"))
    }

    /// Those that it has, or may come to have.
    pub fn files(&self) -> Vec<PathBuf> {
        FILES.iter().map(|(path, _)| self.file(path)).collect()
    }

    /// Puts its files to use in the whole program, unless one of them has a mistake. Of the effects' files, only those
    /// that `graphs` use are checked.
    pub fn load(&self, graphs: &[Graph]) -> Result<(), Error> {
        let (mut edits, mut count) = (Edits::new(), 0);
        for (path, built_in) in FILES.iter().filter(|(path, _)| self.file(path).exists()) {
            let text = read_text(&self.file(path), Style::MAX_SHADER_BYTES as u64)?;
            count += 1;
            if text.lines().eq(built_in.lines()) {
                continue;
            }
            if path.ends_with("::uniforms") {
                return Err(Error::file(&self.file(path), "the Rust has twins of its structs; build painterly again"));
            }
            edits.insert(path, text);
        }
        if count == 0 {
            return Err(Error::Usage(format!(
                "{}: none of the built-in shaders is here; name a copy of `shaders/`",
                self.0.display()
            )));
        }
        let before = replace_edits(edits);
        let own = painterly_scene::check_shaders().and_then(|()| display::check_shader());
        let checked = own.map_err(|mistake| Error::Failed(mistake.to_string()));
        checked
            .and_then(|()| Ok(graphs.iter().try_for_each(Graph::check_shaders)?))
            .inspect_err(|_| _ = replace_edits(before))
    }
}
