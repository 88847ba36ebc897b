use std::collections::BTreeSet;

use immutable_core::Immutable;

#[derive(Immutable, PartialEq, PartialOrd)]
#[immutable(derive(Eq, Ord, Hash))]
struct Price(f64);

fn main() {
    BTreeSet::from([Price::new(1.0)]);
}
