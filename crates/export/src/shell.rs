//! Commands for a user to paste.

/// The words as one line for a POSIX shell, in which each stays text.
pub fn shell_line(words: impl IntoIterator<Item: AsRef<str>>) -> String {
    let quoter = shlex::Quoter::new().allow_nul(true);
    words.into_iter().flat_map(|word| quoter.quote(word.as_ref()).map(String::from)).collect::<Vec<_>>().join(" ")
}
