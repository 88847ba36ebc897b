use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(range = 1..=20)]
    name: String,
}

fn main() {}
