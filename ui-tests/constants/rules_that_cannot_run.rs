use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(const)]
struct Form {
    #[immutable(email)]
    a: &'static str,
    #[immutable(len = 1..)]
    b: String,
    #[immutable(check = |n| *n > 0)]
    c: u8,
}

fn main() {}
