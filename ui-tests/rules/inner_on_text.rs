use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(inner(len = 1..))]
    name: String,
}

fn main() {}
