use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(into = true, map(a))]
struct Form {
    #[immutable(copy = false)]
    a: u8,
}

fn main() {}
