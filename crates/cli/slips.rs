//! A common slip of the hand, answered with the command that was meant.

use std::ffi::OsString;
use std::path::Path;

use clap::Parser;
use clap::error::ErrorKind;
use painterly_export::{Format, shell_line};

use crate::args::{Cli, Command};

/// The lines to say, if the call would be right with `-o` before its last file, as `render a.png out.png` would.
pub fn missing_output_flag(error: &clap::Error) -> Option<Vec<String>> {
    if !matches!(error.kind(), ErrorKind::MissingRequiredArgument | ErrorKind::UnknownArgument) {
        return None;
    }
    let words: Vec<OsString> = std::env::args_os().skip(1).collect();
    let with_flag_at = |place: usize| {
        let output = Path::new(&words[place]);
        Format::of(output).ok()?;
        let corrected = [&["painterly".into()], &words[..place], &["-o".into()], &words[place..]].concat();
        let has_input = match Cli::try_parse_from(&corrected).ok()?.command? {
            Command::Render(args) => !args.files.is_empty(),
            Command::Compare(args) => args.file.is_some(),
            _ => return None,
        };
        // A lone file that exists is the input.
        (has_input || !output.exists()).then_some((output, corrected))
    };
    let (output, corrected) = (1..words.len()).rev().find_map(with_flag_at)?;
    let mut lines = vec![
        "painterly: the output needs -o before it, like this:".into(),
        format!("  {}", shell_line(corrected.iter().map(|word| word.to_string_lossy()))),
    ];
    if output.exists() {
        let other_way = "If it is an input too, add -o 'painted/{name}.png' at the end instead.";
        lines.push(format!("That replaces {}, which exists. {other_way}", output.display()));
    }
    Some(lines)
}
