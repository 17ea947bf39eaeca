//! Names and numbers, as people read them.

pub(crate) fn capitalized(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// A parameter's name in words.
pub(crate) fn in_words(name: &str) -> String {
    name.replace("tensor_sigma", "tensor blur").replace(['_', '.'], " ")
}

/// Without the digits that only its rounding to an `f32` has added.
pub(crate) fn short_number(number: f64) -> String {
    ((number * 1e4).round() / 1e4).to_string()
}

/// As in "3 hours ago".
pub(crate) fn ago(age: std::time::Duration) -> String {
    match age.as_secs() / 60 {
        ..2 => "just now".into(),
        minutes @ ..120 => format!("{minutes} minutes ago"),
        minutes @ ..2880 => format!("{} hours ago", minutes / 60),
        minutes => format!("{} days ago", minutes / 1440),
    }
}
