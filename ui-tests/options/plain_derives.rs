use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(derive(Debug, Serialize, serde::Deserialize))]
struct Form {
    a: u8,
}

fn main() {}
