use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(check = |n| n + 1)]
    a: u8,
}

fn main() {}
