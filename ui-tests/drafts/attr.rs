use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(draft(attr(#[must_use])))]
struct Form {
    a: u8,
}

fn main() {}
