#![deny(deprecated)]

use immutable_core::Immutable;

#[derive(Immutable, PartialEq, Eq, Hash)]
#[immutable(derive(Borrow))]
pub struct Tag {
    text: String,
    #[immutable(computed = text.len())]
    bytes: usize,
}

// Without `Hash`, there is nothing to warn about.
#[derive(Immutable)]
#[immutable(derive(Borrow))]
pub struct Title {
    text: String,
    #[immutable(computed = text.len())]
    bytes: usize,
}

fn main() {}
