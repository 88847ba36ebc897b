//! A map from text, for the lookups that every record pays for. Unoptimised, std's maps cost
//! several times as much.

pub struct TextMap<K, V> {
    /// Open addressing, at most half full.
    slots: Vec<usize>,
    entries: Vec<(K, V)>,
}

impl<K: AsRef<str>, V: Copy> TextMap<K, V> {
    /// It can take no more than `capacity` keys.
    pub fn new(capacity: usize) -> Self {
        Self { slots: vec![0; 2 * capacity + 1], entries: Vec::with_capacity(capacity) }
    }

    /// Gives the key's value if it has one, and else sets it.
    pub fn claim(&mut self, key: K, value: V) -> Option<V> {
        let (slots, text) = (self.slots.as_mut_slice(), key.as_ref());
        let (mut hash, mut bytes) = (0_u64, text.as_bytes());
        while let [byte, rest @ ..] = bytes {
            (hash, bytes) = ((hash * 131 + *byte as u64) & 0xFFFF_FFFF, rest);
        }
        let mut index = hash as usize % slots.len();
        while slots[index] != 0 {
            let (known, value) = &self.entries[slots[index] - 1];
            if known.as_ref() == text {
                return Some(*value);
            }
            index = (index + 1) % slots.len();
        }
        self.entries.push((key, value));
        slots[index] = self.entries.len();
        None
    }
}
