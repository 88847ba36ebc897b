use immutable_core::Immutable;

#[derive(Immutable)]
struct Plain;

#[derive(Immutable)]
struct Form {
    #[immutable(each = item)]
    items: Plain,
    #[immutable(deref)]
    pointer: std::time::Duration,
}

fn main() {}
