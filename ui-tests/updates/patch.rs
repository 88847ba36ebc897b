use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(derive(Deserialize))]
struct Address {
    zip: String,
}

#[derive(Immutable)]
#[immutable(patch(derive(Default, Debug)))]
struct User {
    #[immutable(patch)]
    home: Address,
    #[immutable(patch)]
    past: Vec<Address>,
}

#[derive(Immutable)]
#[immutable(patch)]
struct Pair(u8, u8);

#[derive(Immutable)]
struct NoPatch {
    #[immutable(patch)]
    home: Address,
}

fn main() {}
