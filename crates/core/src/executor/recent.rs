//! A cache of GPU objects that refer to the host's textures.

use std::collections::HashMap;
use std::hash::Hash;

/// A host may take turns among this many textures, as with a swap chain, and still find its objects here.
const FRAMES_KEPT: u64 = 4;

/// It holds only what the last few frames used, so that it does not pin a host's old textures for long.
#[derive(Debug)]
pub(super) struct Recent<K, V> {
    /// Each with the latest frame that used it.
    entries: HashMap<K, (V, u64)>,
    frame: u64,
}

impl<K, V> Default for Recent<K, V> {
    fn default() -> Self {
        Self { entries: HashMap::new(), frame: 0 }
    }
}

impl<K: Eq + Hash, V: Clone> Recent<K, V> {
    pub fn get(&mut self, key: K, create: impl FnOnce(&K) -> V) -> V {
        let (value, last_used) = self.entries.entry(key).or_insert_with_key(|key| (create(key), 0));
        *last_used = self.frame;
        value.clone()
    }

    pub fn end_frame(&mut self) {
        self.frame += 1;
        self.entries.retain(|_, (_, last_used)| self.frame - *last_used <= FRAMES_KEPT);
    }

    pub fn clear(&mut self) {
        self.entries.clear();
    }
}
