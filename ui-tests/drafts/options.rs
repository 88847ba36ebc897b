use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(draft(name = Point, derive("Debug")))]
struct Point(u8);

fn main() {}
