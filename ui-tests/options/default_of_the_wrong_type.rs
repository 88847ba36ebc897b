use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(default = "text")]
    a: String,
}

fn main() {}
