//! Bounds the memory that a file can ask for. A few bytes of JSON can claim billions of vertices.

use std::cell::Cell;

use crate::can_allocate;

/// Any file may take this much, and so much more for each of its bytes. Draco packs a grid about 100 to 1.
const FREE_BYTES: u64 = 256 << 20;
const BYTES_PER_BYTE: u64 = 1000;
const MAX_BYTES: u64 = 8 << 30;
/// Smaller requests are not worth a trial allocation.
const LARGE_BYTES: u64 = 16 << 20;

#[derive(Default)]
pub(super) struct Budget {
    bytes_read: Cell<u64>,
    spent: Cell<u64>,
}

impl Budget {
    pub fn note_read(&self, bytes: usize) {
        self.bytes_read.update(|read| read + bytes as u64);
    }

    pub fn left(&self) -> u64 {
        (FREE_BYTES + BYTES_PER_BYTE * self.bytes_read.get()).min(MAX_BYTES).saturating_sub(self.spent.get())
    }

    /// Call it before making `count` items of `size` bytes.
    pub fn charge(&self, count: usize, size: usize, items: &str) -> Result<(), String> {
        let bytes = (count as u64).saturating_mul(size as u64);
        if bytes > self.left() || (bytes > LARGE_BYTES && !can_allocate(bytes)) {
            return Err(format!(
                "its {count} {items} would take more memory than is free, or than the limit of 8 GB and of 1000 times its own size"
            ));
        }
        self.spent.update(|spent| spent + bytes);
        Ok(())
    }
}
