//! Leaves nothing behind when the program is stopped in the middle of a job.

use crate::unfinished::remove_unfinished_files;
use crate::video::stop_tools;

/// Stops every ffmpeg and removes every unfinished file, then calls `exit` before another of either can appear.
pub fn stop_all_work(exit: impl FnOnce()) {
    stop_tools(|| remove_unfinished_files(exit));
}
