//! Compiles a linked shader as far as naga goes, and says in which file a mistake lies.

use std::error::Error;
use std::fmt;

use naga::valid::{Capabilities, ModuleInfo, ValidationFlags, Validator};
use naga::{Module, SourceLocation};

use crate::files::FILES;
use crate::link::{END_OF, imported_path};

#[derive(Clone, Debug)]
pub struct Mistake {
    /// A built-in file as `FOLDER/FILE.wgsl`, or else `None`.
    pub file: Option<String>,
    /// Within its own source, from 1. It is `None` if that is neither a built-in file nor the first source.
    pub line: Option<usize>,
    /// In one line.
    pub message: String,
    /// With the lines of code that it is about.
    pub report: String,
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.file.as_ref().zip(self.line) {
            Some((file, line)) => write!(f, "{file}:{line}: {}", self.message),
            None => f.write_str(&self.report),
        }
    }
}

impl Mistake {
    fn at(linked: &str, line: Option<usize>, message: String, report: String) -> Self {
        let ends: Vec<_> =
            (1..).zip(linked.lines()).filter_map(|(at, text)| Some((at, text.strip_prefix(END_OF)?))).collect();
        let before = ends.partition_point(|(end, _)| Some(*end) < line);
        let file = ends.get(before).map(|(_, name)| name.to_string()).filter(|name| name.ends_with(".wgsl"));
        let start = ends[..before].last().map_or(0, |(end, _)| *end);
        Self { line: line.filter(|_| start == 0 || file.is_some()).map(|line| line - start), file, message, report }
    }
}

/// `linked` comes from [`link`](crate::link).
pub fn compile(linked: &str) -> Result<(Module, ModuleInfo), Mistake> {
    if let Some((line, path)) = (1..).zip(linked.lines()).find_map(|(line, text)| Some((line, imported_path(text)?))) {
        let nearest = FILES.iter().map(|(known, _)| *known).min_by_key(|known| strsim::levenshtein(path, known));
        let message = format!("there is no file to import called `{path}`; did you mean `{}`?", nearest.unwrap_or(""));
        return Err(Mistake::at(linked, Some(line), message.clone(), message));
    }
    let line_of = |location: SourceLocation| location.line_number as usize;
    let module = naga::front::wgsl::parse_str(linked).map_err(|error| {
        // Of two definitions of one name, the first is the user's.
        let line =
            error.labels().filter(|(span, _)| span.is_defined()).map(|(span, _)| line_of(span.location(linked))).min();
        Mistake::at(linked, line, error.message().into(), error.emit_to_string(linked))
    })?;
    let info = Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module).map_err(|error| {
        // Both the causes and the places run from the whole function to the very spot.
        let first: &dyn Error = error.as_inner();
        let cause = std::iter::successors(Some(first), |error| (*error).source()).last().unwrap_or(first);
        let line = error.spans().last().map(|(span, _)| line_of(span.location(linked)));
        Mistake::at(linked, line, cause.to_string(), error.emit_to_string(linked))
    })?;
    Ok((module, info))
}
