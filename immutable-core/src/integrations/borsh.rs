//! `derive(BorshDeserialize)`.

use alloc::string::{String, ToString};

pub use borsh1::{BorshDeserialize, BorshSerialize, io};

use super::boxed::Boxed;

/// borsh's error takes a boxed one with its feature `std`, and a `String` without.
struct Cause(Boxed);

impl From<Cause> for Boxed {
    fn from(cause: Cause) -> Self {
        cause.0
    }
}

impl From<Cause> for String {
    fn from(cause: Cause) -> Self {
        cause.0.to_string()
    }
}

#[cold]
pub fn refuse(error: Boxed) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, Cause(error))
}
