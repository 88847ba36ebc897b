use immutable_core::Immutable;

#[derive(Immutable)]
struct Form {
    #[immutable(range = 0..=100)]
    share: f64,
}

fn main() {}
