use immutable_core::{Immutable, Memo};

#[derive(Immutable, serde::Serialize)]
struct Form {
    #[immutable(lazy = |_| 1)]
    area: Memo<u32>,
}

fn main() {}
