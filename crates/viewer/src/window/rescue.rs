//! Writes the last of the window's work, whatever has become of the event loop.

use std::sync::OnceLock;

use painterly_frames::Error;

use crate::state::record::Recorder;

static RECORDER: OnceLock<Recorder> = OnceLock::new();

/// When the X server goes away, Xlib calls `exit` from inside the event loop. That still drops this thread's locals.
struct RescueAtExit;

impl Drop for RescueAtExit {
    fn drop(&mut self) {
        if let Err(error) = rescue_edits() {
            std::io::Write::write_all(&mut std::io::stderr(), format!("painterly: {error}\n").as_bytes()).ok();
        }
        painterly_export::stop_all_work(|| ());
    }
}

/// Call it on the event loop's thread.
pub(super) fn stand_by(recorder: Option<&Recorder>) {
    thread_local!(static AT_EXIT: RescueAtExit = const { RescueAtExit });
    AT_EXIT.with(|_| recorder.map(|recorder| RECORDER.get_or_init(|| recorder.clone())));
}

/// Writes what the window has not recorded yet. Any thread may call it.
pub fn rescue_edits() -> Result<(), Error> {
    RECORDER.get().map_or(Ok(()), Recorder::flush)
}
