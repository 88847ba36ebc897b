use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(len = 1..=3)]
    age: u8,
}

fn main() {}
