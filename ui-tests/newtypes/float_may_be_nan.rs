use immutable_core::Immutable;

#[derive(Immutable, PartialEq)]
#[immutable(derive(Eq))]
struct Price(f64);

fn main() {}
