use immutable_core::Immutable;

#[derive(Immutable)]
struct Plain;

#[derive(Immutable)]
#[immutable(builder(derive(Clone)))]
struct Form {
    a: Plain,
}

fn main() {}
