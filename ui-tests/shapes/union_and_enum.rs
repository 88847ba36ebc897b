use immutable_core::Immutable;

#[derive(Immutable)]
union Bits {
    whole: u8,
}

#[derive(Immutable)]
#[immutable(into)]
enum Shape {
    #[immutable(trust)]
    Dot,
    Line(#[immutable(range = 1..)] u8),
}

fn main() {}
