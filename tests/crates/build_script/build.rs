//! The macro crate is built once, with this script's features. The program's `immutable-core` has
//! its own.

#[derive(immutable_core::Immutable, Debug)]
#[immutable(derive(Deserialize))]
struct Pair(#[immutable(range = 1..)] u8, #[immutable(range = 1..)] u8);

fn main() {
    assert_eq!(
        immutable_core::report::from_json::<Pair>("[0, 0]")
            .unwrap_err()
            .iter()
            .count(),
        2
    );
}
