use immutable_core::Immutable;

fn is_odd(n: u8) -> bool {
    n % 2 == 1
}

#[derive(Immutable)]
struct Form {
    #[immutable(check = is_odd)]
    a: u8,
}

fn main() {}
