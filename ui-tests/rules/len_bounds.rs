use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(len = -1..)]
    a: String,
    #[immutable(len = 5..2)]
    b: String,
    #[immutable(len_bytes = 1.5)]
    c: String,
}

fn main() {}
