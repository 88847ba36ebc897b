#![deny(deprecated)]
use immutable_core::Immutable;

#[derive(Immutable)]
struct Form(#[immutable(range = 10..=1)] u8, #[immutable(inner(len = 2..2))] Vec<String>);

fn main() {}
