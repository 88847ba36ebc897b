use immutable_core::{Immutable, Memo};

#[derive(Immutable)]
#[immutable(derive(Deserialize))]
struct Rect {
    #[immutable(lazy = |_| 1)]
    plain: u32,
    #[immutable(lazy = |_| 1, map)]
    area: Memo<u32>,
    #[serde(skip)]
    #[immutable(lazy = |_| "text")]
    wrong: Memo<u32>,
}

fn main() {}
