//! What the program tells its caller: results on standard output, progress and warnings on standard
//! error, and the exit code. The bar shows only on a terminal.

use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use indicatif::{ProgressBar, ProgressStyle};
use painterly_frames::Error;

pub const WRONG_CALL: u8 = 2;

pub fn exit_code(error: Option<&Error>) -> ExitCode {
    if matches!(error, Some(Error::Usage(_))) { WRONG_CALL.into() } else { ExitCode::FAILURE }
}

/// Writes a result. A reader that has seen enough and closed the pipe is no error.
pub fn print(text: &str) -> anyhow::Result<()> {
    match writeln!(std::io::stdout(), "{}", text.trim_end()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            anyhow::bail!("standard output cannot be written ({error}); check where it leads")
        }
        _ => Ok(()),
    }
}

/// Names and messages come from files, and must not steer the terminal.
pub fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { char::REPLACEMENT_CHARACTER } else { c }).collect()
}

/// Unlike `eprintln!`, it does not panic when nobody listens.
pub fn say(line: &str) {
    writeln!(std::io::stderr(), "{}", printable(line)).ok();
}

pub fn warn(path: &Path, warning: &str) {
    say(&format!("painterly: warning: {}: {warning}", path.display()));
}

pub fn bar(template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(0).with_style(style).with_finish(indicatif::ProgressFinish::AndClear)
}

pub fn loading_message(fraction: f32) -> String {
    if fraction < 1.0 { format!("reading {:.0} %", 100.0 * fraction) } else { String::new() }
}
