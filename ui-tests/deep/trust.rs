use std::cell::Cell;

use immutable_core::Immutable;

struct Regex;

#[derive(Immutable)]
struct Wrapper<T>(T);

#[derive(Immutable)]
#[immutable(trust(Regex, regex::Regex))]
struct Rules {
    rest_is_checked: Vec<(Regex, Cell<u8>)>,
    not_a_std_container: Wrapper<Regex>,
    #[immutable(trust(Cell, Cell<bool>))]
    flag: Cell<bool>,
}

#[derive(Immutable)]
#[immutable(trust)]
struct Bare(u8);

fn main() {}
