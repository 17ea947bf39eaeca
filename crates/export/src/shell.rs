//! Commands for a user to paste.

/// The words as one line for a POSIX shell, in which each stays text.
pub fn shell_line(words: impl IntoIterator<Item: AsRef<str>>) -> String {
    let quoted = |word: &str| {
        let is_plain = !word.is_empty() && word.chars().all(|c| c.is_ascii_alphanumeric() || "-_./:,=+".contains(c));
        if is_plain { word.into() } else { format!("'{}'", word.replace('\'', r"'\''")) }
    };
    words.into_iter().map(|word| quoted(word.as_ref())).collect::<Vec<String>>().join(" ")
}

#[cfg(test)]
mod tests {
    #[test]
    fn names_stay_text_in_a_shell() {
        assert_eq!(super::shell_line(["a/b-1.png", "it's $(x) `y`.obj"]), r"a/b-1.png 'it'\''s $(x) `y`.obj'");
    }
}
