use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(len(reason = "is empty"))]
    a: String,
    #[immutable(email(reason = 404))]
    b: String,
    #[immutable(email = "is bad")]
    c: String,
    #[immutable(len(1.., message = "is empty"))]
    d: String,
}

fn main() {}
