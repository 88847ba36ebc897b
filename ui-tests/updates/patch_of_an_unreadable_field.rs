use immutable_core::Immutable;

#[derive(Immutable)]
struct Sku(String);

#[derive(Immutable)]
#[immutable(patch)]
struct Line {
    sku: Sku,
}

fn main() {}
