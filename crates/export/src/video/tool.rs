//! Runs `ffmpeg` and `ffprobe`.

use std::ffi::OsString;
use std::fs::File;
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use painterly_frames::Error;
use serde::de::DeserializeOwned;
use shared_child::SharedChild;

pub const CHECK_VIDEO: &str = "check that the file is a video that plays";

/// The formats that hold all their pictures themselves. ffmpeg knows others that name further files, such as playlists.
const FORMATS: &str = "apng,asf,av1,avi,dv,flv,h264,hevc,ivf,live_flv,m4v,matroska,mjpeg,mov,mpeg,mpegts,mpegvideo,mxf,nut,\
    obu,ogg,rm,vc1,wtv,yuv4mpegpipe";

static RUNNING: Mutex<Vec<Arc<SharedChild>>> = Mutex::new(Vec::new());

fn running() -> MutexGuard<'static, Vec<Arc<SharedChild>>> {
    RUNNING.lock().unwrap_or_else(PoisonError::into_inner)
}

fn stop(child: &SharedChild) {
    child.kill().and_then(|()| child.wait()).ok();
}

/// Stops all that are running, then calls `exit` before another can start.
pub fn stop_tools(exit: impl FnOnce()) {
    let running = running();
    running.iter().for_each(|child| stop(child));
    exit();
}

/// With the prefix, no name is taken for an option or a network address.
pub fn as_file(path: &Path) -> OsString {
    ["file:".as_ref(), path.as_os_str()].into_iter().collect()
}

pub fn add_input(command: &mut Command, path: &Path) {
    command.args(["-protocol_whitelist", "file", "-format_whitelist", FORMATS, "-i"]).arg(as_file(path));
}

/// A running `ffmpeg` or `ffprobe`. Dropping it stops it.
pub struct Tool {
    pub child: Arc<SharedChild>,
    /// A file, since a pipe that nobody reads would fill up and stall it.
    messages: File,
    /// The start of a line that is not whole yet.
    unread: Vec<u8>,
    subject: PathBuf,
}

impl Tool {
    pub fn command(program: &str) -> Command {
        let mut command = Command::new(program);
        // Without `repeat`, a note of repeated complaints would come long after them.
        command
            .args(["-v", "repeat+error"])
            .env("AV_LOG_FORCE_NOCOLOR", "1")
            .stdin(Stdio::null())
            .stdout(Stdio::null());
        command
    }

    pub fn start(command: &mut Command, subject: &Path) -> Result<Self, Error> {
        let started = tempfile::NamedTempFile::new().and_then(|file| {
            let (messages, mut running) = (file.reopen()?, running());
            let child = Arc::new(SharedChild::spawn(command.stderr(file.into_file()))?);
            running.push(child.clone());
            Ok(Self { child, messages, unread: Vec::new(), subject: subject.into() })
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
        let text = tool.child.take_stdout().and_then(|out| std::io::read_to_string(out).ok()).unwrap_or_default();
        tool.check(CHECK_VIDEO).map(|_| text)
    }

    /// Asks ffprobe about a file. It also gives its complaints.
    pub fn probe<T: DeserializeOwned>(path: &Path, arguments: &[&str]) -> Result<(T, Vec<String>), Error> {
        let mut command = Self::command("ffprobe");
        add_input(command.args(["-of", "json=compact=1"]).args(arguments), path);
        let mut tool = Self::start(command.stdout(Stdio::piped()), path)?;
        let answer = tool.child.take_stdout().and_then(|out| serde_json::from_reader(BufReader::new(out)).ok());
        let complaints = tool.check(CHECK_VIDEO)?;
        Ok((answer.ok_or_else(|| tool.failure(&complaints, CHECK_VIDEO))?, complaints))
    }

    /// The lines that it has said since the last call.
    pub fn new_lines(&mut self) -> Vec<String> {
        self.messages.read_to_end(&mut self.unread).ok();
        let whole = self.unread.iter().rposition(|byte| *byte == b'\n').map_or(0, |last| last + 1);
        String::from_utf8_lossy(self.unread.drain(..whole).as_slice()).lines().map(Into::into).collect()
    }

    /// Waits for it to end.
    pub fn has_succeeded(&self) -> bool {
        self.child.wait().is_ok_and(|status| status.success())
    }

    /// Waits for it to end, and gives its complaints.
    pub fn check(&mut self, remedy: &str) -> Result<Vec<String>, Error> {
        let (has_succeeded, complaints) = (self.has_succeeded(), self.new_lines());
        if has_succeeded { Ok(complaints) } else { Err(self.failure(&complaints, remedy)) }
    }

    pub fn failure(&self, complaints: &[String], remedy: &str) -> Error {
        let problem = match complaints.first().map_or("it stopped, and gave no reason", |line| line.trim()) {
            cause if cause.contains("not on whitelist") => {
                "it is a playlist, or no kind of video that is read; a playlist is never followed, even with --allow, \
                 so name the video itself"
                    .into()
            }
            cause => format!("ffmpeg failed ({cause}); {remedy}"),
        };
        Error::file(&self.subject, problem)
    }
}

impl Drop for Tool {
    fn drop(&mut self) {
        stop(&self.child);
        running().retain(|child| !Arc::ptr_eq(child, &self.child));
    }
}
