#![deny(deprecated)]

use immutable_core::{Immutable, frozen};

#[derive(Immutable, Default)]
pub struct Derived {
    #[immutable(default = 8080)]
    port: u16,
}

#[derive(Immutable, Default)]
pub struct Generic<'a, T, const N: usize> {
    #[immutable(default = 20)]
    size: u8,
    first: T,
    name: &'a str,
}

#[frozen]
pub struct ByHand {
    #[immutable(default = 3)]
    pub tries: u8,
}

impl Default for ByHand {
    fn default() -> Self {
        Self::new().with_tries(0)
    }
}

// None of these gets the warning.

#[derive(Immutable, Default)]
#[immutable(unchecked(Default))]
pub struct Intended(#[immutable(default = 1)] u8);

#[derive(Immutable, Default)]
pub struct SameValue(#[immutable(default)] u8);

#[derive(Immutable, Default)]
#[immutable(default = Self::default())]
pub struct DefaultRecord(#[immutable(default = 1)] u8, u8);

#[frozen]
#[derive(Default)]
pub struct Ours(#[immutable(default = 1)] u8);

#[derive(Immutable)]
pub struct NoImpl<T: ?Sized>(#[immutable(default = 1)] u8, Box<T>);

fn main() {}
