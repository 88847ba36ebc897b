use immutable_core::frozen;

#[frozen]
#[derive(derive_more::From)]
#[immutable(unchecked(From))]
struct Built {
    #[immutable(range = 1..)]
    count: u8,
}

#[frozen]
#[derive(derive_more::Into)]
#[immutable(unchecked(Into))]
struct Moved {
    name: String,
}

fn main() {}
