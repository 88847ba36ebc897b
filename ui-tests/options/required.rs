use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(required)]
    a: u8,
    #[immutable(required)]
    b: Option<u8>,
    #[immutable(required, default)]
    c: u8,
}

fn main() {}
