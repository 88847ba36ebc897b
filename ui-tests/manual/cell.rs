use std::cell::Cell;

use immutable_core::Immutable;

#[derive(Immutable)]
pub struct Counter {
    hits: Cell<u32>,
}

fn main() {}
