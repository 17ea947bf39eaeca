use std::collections::HashMap;
use std::hash::Hash;

/// A cache that holds only what the latest frame used, so that it never pins a host's old textures.
#[derive(Debug)]
pub(super) struct Recent<K, V> {
    current: HashMap<K, V>,
    previous: HashMap<K, V>,
}

impl<K, V> Default for Recent<K, V> {
    fn default() -> Self {
        Self { current: HashMap::new(), previous: HashMap::new() }
    }
}

impl<K: Eq + Hash, V: Clone> Recent<K, V> {
    pub fn get(&mut self, key: K, create: impl FnOnce(&K) -> V) -> V {
        let known = self.current.get(&key).or_else(|| self.previous.get(&key)).cloned();
        let value = known.unwrap_or_else(|| create(&key));
        self.current.insert(key, value.clone());
        value
    }

    pub fn end_frame(&mut self) {
        self.previous = std::mem::take(&mut self.current);
    }
}
