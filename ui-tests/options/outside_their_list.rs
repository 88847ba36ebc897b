use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(shared, Default)]
struct Form {
    #[immutable(vis = "pub")]
    a: u8,
    #[immutable(len = 1.., reason = "is empty")]
    b: String,
}

fn main() {}
