//! Builds a string without an allocator, also in a `const fn`.

const CAPACITY: usize = 512;

/// A string of limited size. Text that does not fit is cut off.
// A `const fn` cannot index with a range, so this uses `split_at` instead.
pub(crate) struct ConstString {
    bytes: [u8; CAPACITY],
    length: usize,
}

impl ConstString {
    pub const fn new() -> Self {
        Self {
            bytes: [0; CAPACITY],
            length: 0,
        }
    }

    pub const fn push_str(&mut self, text: &str) {
        let room = CAPACITY - self.length;
        let mut count = if text.len() < room { text.len() } else { room };
        while !text.is_char_boundary(count) {
            count -= 1;
        }
        let (source, _) = text.as_bytes().split_at(count);
        let (_, unused) = self.bytes.split_at_mut(self.length);
        let (target, _) = unused.split_at_mut(count);
        target.copy_from_slice(source);
        self.length += count;
    }

    pub const fn push_number(&mut self, number: usize) {
        const DIGITS: [&str; 10] = ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"];
        if number >= 10 {
            self.push_number(number / 10);
        }
        self.push_str(DIGITS[number % 10]);
    }

    pub const fn as_str(&self) -> &str {
        let (used, _) = self.bytes.split_at(self.length);
        match core::str::from_utf8(used) {
            Ok(text) => text,
            // Not reached, because `push_str` adds only whole characters.
            Err(_) => "",
        }
    }
}
