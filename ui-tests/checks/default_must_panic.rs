#![deny(deprecated)]

use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(derive(Default))]
struct Form {
    #[immutable(len = 1..)]
    name: String,
    #[immutable(default = 0, range = 1..)]
    port: u16,
    #[immutable(email)]
    mail: Box<str>,
    #[immutable(range = 1..)]
    fine: Option<u8>,
}

fn main() {}
