use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(skip(new), skip(with), new(name = of))]
struct Twice {
    #[immutable(into, into)]
    a: String,
    #[immutable(clone, by_ref)]
    b: String,
    #[immutable(get, skip(get))]
    c: u8,
    #[immutable(copy, skip(get))]
    d: u8,
}

fn main() {}
