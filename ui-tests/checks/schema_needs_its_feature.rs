use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(derive(JsonSchema))]
struct Form {
    a: u8,
}

fn main() {}
