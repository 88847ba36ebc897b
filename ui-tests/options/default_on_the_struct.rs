use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(default = 1)]
struct Form {
    a: u8,
}

fn main() {}
