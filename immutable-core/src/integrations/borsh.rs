//! `derive(BorshDeserialize)`.

use alloc::string::{String, ToString};

pub use borsh1::{BorshDeserialize, BorshSerialize, io};

use super::boxed::Boxed;

/// Converts to what borsh's `io::Error::new` takes: a boxed error if borsh has its feature `std`,
/// and a `String` if not. We cannot tell which it is.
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

/// Turns the error of a failed check into borsh's error.
#[cold]
pub fn failed_check(error: Boxed) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, Cause(error))
}
