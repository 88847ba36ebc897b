use immutable_core::Immutable;

#[derive(Immutable)]
pub struct Counter {
    pub hits: u32,
}

fn main() {}
