//! The core's one error type.

/// Something the core was asked to do and cannot. Each message names the remedy.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A style is not valid JSON.
    #[error("line {line}, column {column}: {message}; a style must be valid JSON")]
    #[non_exhaustive]
    Syntax {
        /// Counted from 1.
        line: usize,
        /// Counted from 1.
        column: usize,
        /// What the parser found.
        message: String,
    },

    /// A name that means nothing here.
    #[error("there is no {kind} called `{name}`{}", suggestion(name, known))]
    #[non_exhaustive]
    Unknown {
        /// What was being named, such as "effect" or "pass".
        kind: String,
        /// The name as given.
        name: String,
        /// The names that would have worked.
        known: Vec<String>,
    },

    /// A value of the wrong type, or out of range.
    #[error("`{path}` must be {expected}, not {found}")]
    #[non_exhaustive]
    Value {
        /// Where the value was to go, such as `kuwahara.radius`.
        path: String,
        /// What is allowed there.
        expected: String,
        /// The value as given.
        found: String,
    },

    /// A style or a job past one of the stated limits.
    #[error("{0}")]
    Limit(String),

    /// A texture that cannot serve in the role it was given.
    #[error("the {role} texture {problem}; {remedy}")]
    #[non_exhaustive]
    Texture {
        /// Such as "input", "depth" or "output".
        role: &'static str,
        /// What is wrong with it.
        problem: String,
        /// What to change.
        remedy: String,
    },

    /// The camera's matrices cannot be inverted.
    #[error(
        "the camera's matrices are not a view and a projection; pass, in that order, those that drew the depth, by columns"
    )]
    Camera,

    /// The style names a picture that the host has not supplied.
    #[error("the style needs the picture `{0}`; supply it with `Painter::set_picture`")]
    MissingPicture(String),

    /// A [shader file](crate::Style::set_shader) does not compile, or declares a parameter wrongly.
    #[error("{file}{}: {message}", line.map(|line| format!(":{line}")).unwrap_or_default())]
    #[non_exhaustive]
    Shader {
        /// As the style names it.
        file: String,
        /// Counted from 1.
        line: Option<usize>,
        /// What is wrong there.
        message: String,
    },

    /// A pass of a host's own effect is malformed, or its WGSL does not compile.
    #[error("the pass `{pass}` cannot be built: {message}")]
    #[non_exhaustive]
    Pass {
        /// The pass's full name.
        pass: String,
        /// The compiler's report, or the rule that was broken.
        message: String,
    },
}

impl Error {
    pub(crate) fn unknown<S: ToString>(kind: &str, name: &str, known: impl IntoIterator<Item = S>) -> Self {
        Self::Unknown {
            kind: kind.into(),
            name: name.into(),
            known: known.into_iter().map(|s| s.to_string()).collect(),
        }
    }

    pub(crate) fn value(path: &str, expected: impl ToString, found: impl ToString) -> Self {
        Self::Value { path: path.into(), expected: expected.to_string(), found: found.to_string() }
    }
}

fn suggestion(name: &str, known: &[String]) -> String {
    // Comparing is quadratic, and nobody mistypes a short name as a long one.
    let name: String = name.chars().take(64).flat_map(char::to_lowercase).collect();
    let scored = known.iter().map(|candidate| (strsim::jaro_winkler(&name, candidate), candidate));
    match scored.max_by(|a, b| a.0.total_cmp(&b.0)) {
        None => "; there are none".into(),
        Some((score, nearest)) if score > 0.75 => format!("; did you mean `{nearest}`? (known: {})", known.join(", ")),
        Some(_) => format!("; choose from {}", known.join(", ")),
    }
}
