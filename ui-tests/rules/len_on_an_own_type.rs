use immutable_core::Immutable;

#[derive(Immutable)]
struct Name(String);

#[derive(Immutable)]
struct Form {
    #[immutable(len = 1..=3)]
    name: Option<Name>,
}

fn main() {}
