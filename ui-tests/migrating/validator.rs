use immutable_core::Immutable;

fn is_odd(n: &u8) -> bool {
    n % 2 == 1
}

#[derive(Immutable)]
struct Form {
    #[immutable(length(min = 1, message = "is empty"))]
    a: String,
    #[immutable(range(exclusive_min = 0, exclusive_max = 10))]
    b: u8,
    #[immutable(custom(function = "is_odd"))]
    c: u8,
    #[immutable(email(message = "is bad"), must_match(other = "a"))]
    d: String,
    #[immutable(nested)]
    e: u8,
}

fn main() {}
