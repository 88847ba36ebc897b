use immutable_core::frozen;

#[derive(Default, serde::Deserialize)]
#[frozen]
struct Named {
    #[immutable(range = 1..)]
    n: u8,
}

#[derive(Default, serde::Deserialize)]
#[frozen]
struct Tuple(#[immutable(range = 1..)] u8);

#[derive(immutable_core::Immutable)]
#[frozen]
struct Ours(u8);

fn main() {}
