//! The names that a user may give to a file or a style, and how much of one is shown.

use painterly_core::Style;

use crate::Error;

/// Well within what file systems allow, with room for a number and an extension.
const LONGEST_NAME_BYTES: usize = 200;

/// Refuses a name that would lead out of its folder, or hide its file, or that the system does not allow.
pub fn check_file_name(name: &str) -> Result<(), Error> {
    let is_device = |stem: &str| {
        let stem = stem.to_ascii_uppercase();
        let is_port = ["COM", "LPT"].contains(&stem.trim_end_matches(|c: char| c.is_ascii_digit())) && stem.len() == 4;
        is_port || ["CON", "PRN", "AUX", "NUL"].contains(&stem.as_str())
    };
    let forbidden = if cfg!(windows) { r#"/\:*?"<>|"# } else { r"/\" };
    let problem = if name.trim().is_empty() {
        "give it a name".into()
    } else if let Some(bad) = name.chars().find(|c| c.is_control() || forbidden.contains(*c)) {
        format!(
            "a name cannot have {} in it; choose another",
            if bad.is_control() { bad.escape_default().to_string() } else { bad.into() }
        )
    } else if name.starts_with('.') {
        "a name cannot start with a dot; choose another".into()
    } else if name.len() > LONGEST_NAME_BYTES {
        "the name is too long; choose a shorter one".into()
    } else if cfg!(windows) && name.split('.').next().is_some_and(is_device) {
        "Windows keeps that name for a device; choose another".into()
    } else {
        return Ok(());
    };
    Err(Error::Usage(problem))
}

/// Refuses a name under which a saved style could not be found again.
pub fn check_style_name(name: &str) -> Result<(), Error> {
    check_file_name(name)?;
    if Style::builtin_names().any(|builtin| builtin.eq_ignore_ascii_case(name)) {
        return Err(Error::Usage(format!("“{name}” is a built-in style; choose another name")));
    }
    Ok(())
}

/// For a label in a picture, which may be passed on. A path can tell who the user is, and who for.
pub fn without_folders(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}
