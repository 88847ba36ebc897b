//! Joins text with no allocator, also in a `const fn`.

const CAPACITY: usize = 512;

/// What does not fit is cut off.
pub(crate) struct Words {
    bytes: [u8; CAPACITY],
    length: usize,
}

impl Words {
    pub const fn new() -> Self {
        Self {
            bytes: [0; CAPACITY],
            length: 0,
        }
    }

    pub const fn text(mut self, text: &str) -> Self {
        let room = CAPACITY - self.length;
        let mut taken = if text.len() < room { text.len() } else { room };
        while !text.is_char_boundary(taken) {
            taken -= 1;
        }
        let free = self.bytes.split_at_mut(self.length).1;
        free.split_at_mut(taken)
            .0
            .copy_from_slice(text.as_bytes().split_at(taken).0);
        self.length += taken;
        self
    }

    pub const fn number(self, number: usize) -> Self {
        let leading = if number < 10 {
            self
        } else {
            self.number(number / 10)
        };
        leading.text("0123456789".split_at(number % 10).1.split_at(1).0)
    }

    pub const fn as_str(&self) -> &str {
        match core::str::from_utf8(self.bytes.split_at(self.length).0) {
            Ok(text) => text,
            Err(_) => "",
        }
    }
}

impl core::fmt::Write for Words {
    fn write_str(&mut self, text: &str) -> core::fmt::Result {
        *self = core::mem::replace(self, Self::new()).text(text);
        Ok(())
    }
}
