use std::collections::BTreeMap;

use immutable_core::Immutable;

#[derive(Immutable)]
struct Spelling {
    #[immutable(one_of("s", "m"))]
    a: String,
    #[immutable(one_of = "s")]
    b: String,
    #[immutable(one_of = [])]
    c: u8,
    #[immutable(unique = true)]
    d: Vec<u8>,
    #[immutable(keys = len(1..))]
    e: BTreeMap<String, u8>,
    #[immutable(len = 1.., code = "short")]
    f: String,
    #[immutable(len(1.., code = 400))]
    g: String,
}

#[derive(Immutable)]
struct Types {
    #[immutable(one_of = ["s", "m"])]
    a: u8,
    #[immutable(unique)]
    b: Vec<f64>,
    #[immutable(keys(len = 1..))]
    c: Vec<String>,
    #[immutable(one_of = [1, 2])]
    d: String,
}

fn main() {}
