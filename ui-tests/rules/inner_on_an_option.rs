use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(inner(len = 1..))]
    tags: Option<Vec<String>>,
}

fn main() {}
