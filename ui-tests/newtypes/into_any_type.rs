use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(derive(Into))]
struct Any<T>(T);

fn main() {}
