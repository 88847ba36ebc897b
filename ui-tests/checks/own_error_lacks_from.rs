use immutable_core::Immutable;

struct Fault;

#[derive(Immutable)]
#[immutable(error = Fault)]
struct Form {
    #[immutable(range = 1..)]
    a: u8,
    #[immutable(check = |n| *n > 0)]
    b: u8,
}

fn main() {}
