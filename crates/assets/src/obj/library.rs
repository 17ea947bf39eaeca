//! Finds and reads a scene's MTL files, and looks materials up by name.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::mtl::{self, Definition};
use crate::Error;
use crate::files::Companions;
use crate::files::text::{self, Statements};

const MAX_BYTES: u64 = 64 << 20;

#[derive(Default)]
pub(super) struct Libraries {
    pub files: Vec<PathBuf>,
    pub warnings: Vec<String>,
    /// Each with the index of its file.
    definitions: Vec<(Definition, usize)>,
    /// By every spelling of their names: as written, and then in lower case.
    index: [HashMap<String, usize>; 2],
}

fn keys(name: &[u8]) -> impl Iterator<Item = String> {
    text::spellings(name).map(text::decode_name)
}

impl Libraries {
    /// `statements` are the arguments of the OBJ's `mtllib` lines.
    pub fn read(companions: &Companions, obj: &Path, statements: &[Vec<u8>], names_materials: bool) -> Self {
        let folder = obj.parent().unwrap_or(Path::new(""));
        let mut libraries = Self::default();
        let mut seen = std::collections::HashSet::new();
        for statement in statements.iter().filter(|statement| seen.insert(*statement)) {
            let is_one_name = companions.find(statement, &[folder]).is_some();
            for name in if is_one_name { vec![statement.as_slice()] } else { split_names(statement) } {
                match companions.find(name, &[folder]) {
                    Some(path) => libraries.add(companions, path),
                    None => {
                        libraries.warnings.push(format!("the material library `{}` was not found", text::display(name)))
                    }
                }
            }
        }
        // Files are often renamed in pairs, without the line that joins them.
        let namesake = obj.with_extension("mtl");
        let is_wanted = libraries.files.is_empty() && names_materials && namesake != obj;
        if let Some(namesake) = companions.first_allowed(is_wanted.then_some(namesake)) {
            libraries.warnings.push(format!("materials were taken from `{}`", namesake.display()));
            libraries.add(companions, namesake);
        }
        libraries
    }

    fn add(&mut self, companions: &Companions, path: PathBuf) {
        if self.files.contains(&path) {
            return;
        }
        let read = companions.store.open(&path).and_then(|file| {
            if file.len > MAX_BYTES {
                return Err(Error::new(&path, "it is larger than the limit of 64 MB for a material library"));
            }
            Statements::new(file.stream).and_then(mtl::read).map_err(|error| Error::io(&path, &error))
        });
        let (definitions, odd_lines) = read.unwrap_or_else(|error| {
            self.warnings.push(error.to_string());
            Default::default()
        });
        if let Some(first) = odd_lines.first() {
            self.warnings.push(format!(
                "{}: skipped {} that made no sense (the first is line {first})",
                path.display(),
                match odd_lines.len() {
                    1 => "1 line".into(),
                    count => format!("{count} lines"),
                }
            ));
        }
        for definition in definitions {
            for key in keys(&definition.name) {
                self.index[1].entry(key.to_lowercase()).or_insert(self.definitions.len());
                self.index[0].entry(key).or_insert(self.definitions.len());
            }
            self.definitions.push((definition, self.files.len()));
        }
        self.files.push(path);
    }

    pub fn first_name(&self) -> Option<&[u8]> {
        self.definitions.first().map(|(definition, _)| definition.name.as_slice())
    }

    /// The definition, and the file that it stands in.
    pub fn get(&self, name: &[u8]) -> Option<(&Definition, &Path)> {
        let index =
            keys(name).find_map(|key| self.index[0].get(&key).or_else(|| self.index[1].get(&key.to_lowercase())))?;
        let (definition, file) = &self.definitions[*index];
        Some((definition, &self.files[*file]))
    }
}

/// The names on one `mtllib` line: each ends with `.mtl` before a space, and may be quoted.
fn split_names(line: &[u8]) -> Vec<&[u8]> {
    let mut names = Vec::new();
    let mut start = 0;
    for end in (0..=line.len()).filter(|end| line.get(*end).is_none_or(u8::is_ascii_whitespace)) {
        let name = line[start..end].trim_ascii();
        let unquoted = name.strip_suffix(b"\"").or(name.strip_suffix(b"'")).unwrap_or(name);
        let is_complete = unquoted.last_chunk::<4>().is_some_and(|ending| ending.eq_ignore_ascii_case(b".mtl"));
        if is_complete || (end == line.len() && !name.is_empty() && !name.starts_with(b"#")) {
            names.push(name);
            start = end;
        }
    }
    names
}
