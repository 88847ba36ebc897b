use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable]
#[immutable("into")]
struct Form(u8);

fn main() {}
