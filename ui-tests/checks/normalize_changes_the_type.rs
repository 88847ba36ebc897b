use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(normalize = |text| text.len())]
    a: String,
}

fn main() {}
