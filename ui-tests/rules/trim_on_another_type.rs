use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(normalize(trim))]
    name: Box<str>,
}

fn main() {}
