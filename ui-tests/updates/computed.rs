use immutable_core::Immutable;

#[derive(Immutable)]
struct Cycle {
    #[immutable(computed = b + 1)]
    a: u8,
    #[immutable(computed = a + 1)]
    b: u8,
}

#[derive(Immutable)]
struct Line {
    count: u8,
    #[immutable(computed = count * 2, default = 0)]
    beside_default: u8,
    #[immutable(computed = self.count * 2)]
    with_self: u8,
    #[immutable(computed = |line| line.count)]
    closure: u8,
    #[immutable(computed = later + 1)]
    early: u8,
    #[immutable(computed = count + 1)]
    later: u8,
    #[immutable(computed = count as u32)]
    cast: u32,
    #[immutable(computed = "count * 2")]
    quoted: u8,
}

fn main() {}
