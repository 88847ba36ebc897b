use immutable_core::Immutable;

const MOST: u16 = 9;

#[derive(Immutable)]
struct Form {
    #[immutable(range = ..=MOST)]
    count: u8,
}

fn main() {}
