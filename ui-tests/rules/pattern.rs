use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(pattern = "^[A-Z{3}$")]
    a: String,
    #[immutable(pattern = "(a{1000}){2000}")]
    b: String,
    #[immutable(pattern = "(?=a)")]
    c: String,
    #[immutable(pattern = CODE)]
    d: String,
}

fn main() {}
