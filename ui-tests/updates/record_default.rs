use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(default = Self::default(), derive(Default))]
struct Endless {
    size: u8,
}

#[derive(Immutable)]
#[immutable(default = 4)]
struct Number {
    size: u8,
}

#[derive(Immutable)]
#[immutable(default = Self::default())]
struct NoImpl {
    size: u8,
}

fn main() {}
