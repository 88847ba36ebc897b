use std::{cell::Cell, sync::{Arc, Mutex}};

use immutable_core::Immutable;

#[derive(Immutable)]
struct Cache<T> {
    name: String,
    entries: Vec<Arc<Mutex<u8>>>,
    last: Cell<T>,
}

#[derive(Immutable)]
enum Handle {
    Closed,
    Open { pointer: *mut u8 },
}

fn main() {}
