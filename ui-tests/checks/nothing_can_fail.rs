use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(recover, error = String)]
struct Form {
    a: u8,
}

fn main() {}
