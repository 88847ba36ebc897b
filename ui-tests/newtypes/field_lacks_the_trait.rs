use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(derive(FromStr))]
struct Bytes(Vec<u8>);

#[derive(Immutable, PartialEq)]
#[immutable(derive(Eq))]
struct Pair((f64, f64));

fn main() {}
