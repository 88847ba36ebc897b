use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(derive(Display))]
struct Form {
    a: u8,
    b: u8,
}

fn main() {}
