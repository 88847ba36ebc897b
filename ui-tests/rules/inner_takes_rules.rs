use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(inner(normalize(trim), trim))]
    tags: Vec<String>,
}

fn main() {}
