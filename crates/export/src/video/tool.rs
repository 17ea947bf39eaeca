//! Runs `ffmpeg` and `ffprobe`.

use std::ffi::OsString;
use std::fs::File;
use std::io::{Read, Seek};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use painterly_frames::Error;

pub const CHECK_VIDEO: &str = "check that the file is a video that plays";

/// With the prefix, no name is taken for an option or a network address.
pub fn as_file(path: &Path) -> OsString {
    ["file:".as_ref(), path.as_os_str()].into_iter().collect()
}

pub fn add_input(command: &mut Command, path: &Path) {
    // A playlist under a video's name must not reach out to the network.
    command.args(["-protocol_whitelist", "file", "-i"]).arg(as_file(path));
}

/// A running `ffmpeg` or `ffprobe`. Dropping it stops it.
pub struct Tool {
    pub child: Child,
    /// A file, since a pipe that nobody reads would fill up and stall it.
    pub messages: File,
    pub subject: PathBuf,
}

impl Tool {
    pub fn command(program: &str) -> Command {
        let mut command = Command::new(program);
        command.args(["-v", "error"]).stdin(Stdio::null()).stdout(Stdio::null());
        command
    }

    pub fn start(command: &mut Command, subject: &Path) -> Result<Self, Error> {
        let started = tempfile::tempfile().and_then(|messages| {
            let child = command.stderr(messages.try_clone()?).spawn()?;
            Ok(Self { child, messages, subject: subject.into() })
        });
        started.map_err(|error| {
            let program = command.get_program().to_string_lossy();
            let remedy = "install ffmpeg, or use numbered pictures or a GIF";
            Error::file(
                subject,
                format!("video needs `{program}`, which cannot be started ({}); {remedy}", error.kind()),
            )
        })
    }

    /// Runs it to its end, and gives what it printed.
    pub fn output(command: &mut Command, subject: &Path) -> Result<String, Error> {
        let mut tool = Self::start(command.stdout(Stdio::piped()), subject)?;
        let text = tool.child.stdout.take().and_then(|out| std::io::read_to_string(out).ok()).unwrap_or_default();
        tool.check(CHECK_VIDEO).map(|()| text)
    }

    /// Waits for it to end.
    pub fn check(&mut self, remedy: &str) -> Result<(), Error> {
        if self.child.wait().is_ok_and(|status| status.success()) {
            return Ok(());
        }
        let mut bytes = Vec::new();
        self.messages.rewind().and_then(|()| (&self.messages).take(4096).read_to_end(&mut bytes)).ok();
        let text = String::from_utf8_lossy(&bytes);
        let cause = text.lines().next().unwrap_or("it was stopped").trim();
        Err(Error::file(&self.subject, format!("ffmpeg failed ({cause}); {remedy}")))
    }
}

impl Drop for Tool {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}
