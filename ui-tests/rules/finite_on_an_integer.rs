use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(finite)]
    count: u8,
}

fn main() {}
