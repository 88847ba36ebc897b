use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(derive(Deserialize))]
struct Line {
    number: u8,
    #[immutable(clone)]
    text: str,
}

fn main() {}
