//! Runs the normaliser and tobj side by side, each on its own thread, so that the repairs cost little time.

use std::io::{self, BufRead, Read};
use std::path::Path;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

use super::normalise::{Normaliser, Notes};
use crate::files::Opened;
use crate::files::text::Statements;
use crate::{Error, Progress};

const BLOCK_BYTES: usize = 1 << 18;

pub(super) fn parse(path: &Path, file: Opened, progress: Progress) -> Result<(Vec<tobj::Mesh>, Notes), Error> {
    let (sender, blocks) = sync_channel(8);
    std::thread::scope(|scope| {
        let options = tobj::LoadOptions { single_index: true, ..Default::default() };
        let parse = move || {
            tobj::load_obj_buf(&mut Pipe { blocks, block: Vec::new(), read: 0 }, &options, |_| Ok(Default::default()))
        };
        let parser = std::thread::Builder::new().spawn_scoped(scope, parse).map_err(|error| Error::io(path, &error))?;
        let notes = normalise(path, file, sender, progress);
        let parsed = parser.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        let notes = notes?;
        let (models, _) = parsed
            .map_err(|error| Error::new(path, format!("its geometry cannot be read ({error}); export it again")))?;
        Ok((models.into_iter().map(|model| model.mesh).collect(), notes))
    })
}

fn normalise(path: &Path, file: Opened, sender: SyncSender<Vec<u8>>, progress: Progress) -> Result<Notes, Error> {
    let unreadable = |error| Error::io(path, &error);
    let mut statements = Statements::new(file.stream).map_err(unreadable)?;
    let mut normaliser = Normaliser::new();
    let flush = |output: &mut Vec<u8>| {
        // This fails only once tobj has given up, and its error is the one to report.
        let _ = sender.send(std::mem::replace(output, Vec::with_capacity(BLOCK_BYTES + 256)));
    };
    while let Some(statement) = statements.next().map_err(unreadable)? {
        normaliser.statement(&statement).map_err(|problem| Error::new(path, problem))?;
        if normaliser.output.len() >= BLOCK_BYTES {
            flush(&mut normaliser.output);
            progress((statements.bytes_read as f32 / file.len as f32).min(1.0));
        }
    }
    let mut index = 0;
    while normaliser.settle_waiting(index) {
        index += 1;
        if normaliser.output.len() >= BLOCK_BYTES {
            flush(&mut normaliser.output);
        }
    }
    flush(&mut normaliser.output);
    Ok(normaliser.into_notes())
}

struct Pipe {
    blocks: Receiver<Vec<u8>>,
    block: Vec<u8>,
    read: usize,
}

impl BufRead for Pipe {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.read == self.block.len() {
            let Ok(block) = self.blocks.recv() else { break };
            (self.block, self.read) = (block, 0);
        }
        Ok(&self.block[self.read..])
    }

    fn consume(&mut self, count: usize) {
        self.read += count;
    }
}

impl Read for Pipe {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}
