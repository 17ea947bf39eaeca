//! Tells when files change on disk.
//!
//! It looks at their dates and sizes a few times a second. Unlike the system's notices, that holds for a file that is
//! not there yet, for a folder that is made anew, and on a network drive.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant, SystemTime};

const LOOK_EVERY: Duration = Duration::from_millis(250);
/// With very many files, it rests this many times as long as a look took.
const REST_PER_LOOK: u32 = 100;

/// `None` where there is no file.
type Stamp = Option<(SystemTime, u64)>;

fn stamp(file: &Path) -> Stamp {
    let facts = file.metadata().ok()?;
    Some((facts.modified().ok()?, facts.len()))
}

pub(super) struct Watch(mpsc::Sender<Vec<(PathBuf, Stamp)>>);

impl Watch {
    /// A file is reported once it has been left alone between two looks, since a save is many writes.
    pub fn new(changed: impl Fn(PathBuf) + Send + 'static) -> Self {
        let (sender, lists) = mpsc::channel::<Vec<(PathBuf, Stamp)>>();
        std::thread::spawn(move || {
            // For each file, its stamp when it was last reported, and at the last look.
            let (mut known, mut rest) = (HashMap::<PathBuf, [Stamp; 2]>::new(), LOOK_EVERY);
            loop {
                match lists.recv_timeout(rest) {
                    Ok(files) => {
                        let stamps = |(file, first)| (known.get(&file).copied().unwrap_or([first; 2]), file);
                        known = files.into_iter().map(stamps).map(|(stamps, file)| (file, stamps)).collect();
                        continue;
                    }
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => return,
                }
                let start = Instant::now();
                for (file, [reported, seen]) in &mut known {
                    let now = stamp(file);
                    if std::mem::replace(seen, now) == now && std::mem::replace(reported, now) != now && now.is_some() {
                        changed(file.clone());
                    }
                }
                rest = LOOK_EVERY.max(REST_PER_LOOK * start.elapsed()).min(20 * LOOK_EVERY);
            }
        });
        Self(sender)
    }

    pub fn follow(&self, files: Vec<PathBuf>) {
        // The first stamps are taken here, or a change before the thread wakes would be missed.
        self.0.send(files.into_iter().map(|file| (file.clone(), stamp(&file))).collect()).ok();
    }
}
