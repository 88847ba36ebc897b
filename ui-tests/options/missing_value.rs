use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(each)]
    a: Vec<u8>,
    #[immutable(default =)]
    b: u8,
    #[immutable(normalize)]
    c: String,
}

fn main() {}
