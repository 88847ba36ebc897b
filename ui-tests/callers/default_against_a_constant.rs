#![deny(deprecated)]
use immutable_core::Immutable;

const LEAST: u32 = 1;
const SHORTEST: usize = 1;

#[derive(Immutable)]
#[immutable(derive(Default))]
struct Pool {
    #[immutable(range = LEAST..)]
    size: u32,
    #[immutable(range = ..=LEAST)]
    fine: u32,
    #[immutable(len = SHORTEST..=20)]
    name: String,
    #[immutable(one_of = ["s", "m"])]
    cut: String,
    #[immutable(unique)]
    dice: [u8; 2],
}

fn main() {}
