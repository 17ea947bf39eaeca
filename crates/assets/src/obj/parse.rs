//! Runs the normaliser and tobj side by side, each on its own thread, so that the repairs cost little time.
//! A browser has only one thread, and runs one after the other.

use std::io::{self, BufRead, Read};
use std::path::Path;
use std::sync::mpsc::sync_channel;

use super::normalise::{Normaliser, Notes};
use crate::files::Opened;
use crate::files::text::Statements;
use crate::{Error, Progress};

const BLOCK_BYTES: usize = 1 << 18;

pub(super) fn parse(path: &Path, file: Opened, progress: Progress) -> Result<(Vec<tobj::Mesh>, Notes), Error> {
    if cfg!(target_family = "wasm") {
        let mut blocks = Vec::new();
        let notes = normalise(path, file, |block| blocks.push(block), progress)?;
        return Ok((meshes(path, blocks.into_iter())?, notes));
    }
    let (sender, blocks) = sync_channel(8);
    std::thread::scope(|scope| {
        let parser = std::thread::Builder::new().spawn_scoped(scope, move || meshes(path, blocks.into_iter()));
        let parser = parser.map_err(|error| Error::io(path, &error))?;
        // Sending fails only once tobj has given up, and its error is the one to report.
        let notes = normalise(path, file, move |block| drop(sender.send(block)), progress);
        let parsed = parser.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        let notes = notes?;
        Ok((parsed?, notes))
    })
}

fn meshes(path: &Path, blocks: impl Iterator<Item = Vec<u8>>) -> Result<Vec<tobj::Mesh>, Error> {
    let options = tobj::LoadOptions { single_index: true, ..Default::default() };
    let parsed =
        tobj::load_obj_buf(&mut Pipe { blocks, block: Vec::new(), read: 0 }, &options, |_| Ok(Default::default()));
    let (models, _) =
        parsed.map_err(|error| Error::new(path, format!("its geometry cannot be read ({error}); export it again")))?;
    Ok(models.into_iter().map(|model| model.mesh).collect())
}

fn normalise(path: &Path, file: Opened, mut send: impl FnMut(Vec<u8>), progress: Progress) -> Result<Notes, Error> {
    let unreadable = |error| Error::io(path, &error);
    let mut statements = Statements::new(file.stream).map_err(unreadable)?;
    let mut normaliser = Normaliser::new();
    let mut flush = |output: &mut Vec<u8>| send(std::mem::replace(output, Vec::with_capacity(BLOCK_BYTES + 256)));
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

struct Pipe<Blocks> {
    blocks: Blocks,
    block: Vec<u8>,
    read: usize,
}

impl<Blocks: Iterator<Item = Vec<u8>>> BufRead for Pipe<Blocks> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.read == self.block.len() {
            let Some(block) = self.blocks.next() else { break };
            (self.block, self.read) = (block, 0);
        }
        Ok(&self.block[self.read..])
    }

    fn consume(&mut self, count: usize) {
        self.read += count;
    }
}

impl<Blocks: Iterator<Item = Vec<u8>>> Read for Pipe<Blocks> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}
