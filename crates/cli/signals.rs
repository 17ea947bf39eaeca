//! Ends the program when it is told to, with edits rescued and nothing half made left behind.

#[cfg(not(unix))]
use std::process::exit;

// At a logout, Xlib may be in libc's `exit` already, and wait for this thread. That one would wait for it in turn.
#[cfg(unix)]
use signal_hook::low_level::exit;

use crate::terminal;

const INTERRUPTED: i32 = 130;

fn stop() {
    if let Err(error) = painterly_viewer::rescue_edits() {
        terminal::say(&format!("painterly: {error}"));
    }
    painterly_export::stop_all_work(|| exit(INTERRUPTED));
}

/// If no handler can be set, a stopped job leaves a hidden temporary file, and nothing worse.
#[cfg(unix)]
pub fn listen() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    let wanted = [SIGINT, SIGQUIT, SIGTERM].into_iter().chain((!ignores_hangups()).then_some(SIGHUP));
    if let Ok(mut signals) = signal_hook::iterator::Signals::new(wanted) {
        std::thread::spawn(move || signals.forever().for_each(|_| stop()));
    }
}

/// As under `nohup`. Safe Rust cannot ask that, but a child inherits it, so a shell tries it on itself.
#[cfg(unix)]
fn ignores_hangups() -> bool {
    std::process::Command::new("/bin/sh").args(["-c", "kill -HUP $$"]).status().is_ok_and(|status| status.success())
}

#[cfg(not(unix))]
pub fn listen() {
    ctrlc::set_handler(stop).ok();
}
