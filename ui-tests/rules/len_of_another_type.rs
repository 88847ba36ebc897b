use immutable_core::Immutable;

const MOST: u32 = 9;

#[derive(Immutable)]
struct Form {
    #[immutable(len = ..=MOST)]
    name: String,
}

fn main() {}
