use std::path::Path;

use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(derive(Deserialize))]
struct File {
    path: Path,
}

fn main() {}
