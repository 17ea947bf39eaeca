//! Keeps the window's unsaved work where any thread can save it, whatever has become of the event loop.

use std::sync::{Mutex, MutexGuard, PoisonError};

use painterly_frames::Error;

use crate::state::unsaved::UnsavedWork;

static UNSAVED: Mutex<Option<UnsavedWork>> = Mutex::new(None);

fn unsaved() -> MutexGuard<'static, Option<UnsavedWork>> {
    UNSAVED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// When the X server goes away, Xlib calls `exit` from inside the event loop. That still drops this thread's locals.
struct RescueAtExit;

impl Drop for RescueAtExit {
    fn drop(&mut self) {
        if let Err(rescued) = rescue_edits() {
            std::io::Write::write_all(&mut std::io::stderr(), format!("painterly: {rescued}\n").as_bytes()).ok();
        }
        painterly_export::stop_all_work(|| ());
    }
}

/// Call it on the event loop's thread, after every frame.
pub(super) fn keep(work: UnsavedWork) {
    thread_local!(static AT_EXIT: RescueAtExit = const { RescueAtExit });
    AT_EXIT.with(|_| *unsaved() = Some(work));
}

/// Saves the window's unsaved edits in the home folder. If there were any, the error says where they are now.
pub fn rescue_edits() -> Result<(), Error> {
    // It stays locked, so that another way out waits until the files are whole.
    let mut unsaved = unsaved();
    let results =
        unsaved.take().unwrap_or_default().save_into(&std::env::home_dir().unwrap_or_else(std::env::temp_dir));
    if results.is_empty() {
        return Ok(());
    }
    let paths: Vec<_> = results.iter().flatten().flatten().map(|path| path.to_string_lossy()).collect();
    let saved = (!paths.is_empty()).then(|| format!("they are now in {}", paths.join(" and ")));
    let failures = results.iter().filter_map(|result| result.as_ref().err()).map(Error::to_string);
    let outcomes: Vec<_> = saved.into_iter().chain(failures).collect();
    Err(Error::Failed(format!("the window ended with unsaved edits; {}", outcomes.join("; "))))
}
