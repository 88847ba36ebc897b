use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(default = later + 1)]
    first: u8,
    later: u8,
}

fn main() {}
