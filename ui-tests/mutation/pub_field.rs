use immutable_core::Immutable;

#[derive(Immutable)]
pub struct Open {
    pub name: String,
    pub(crate) age: u8,
}

#[derive(Immutable)]
pub struct Pair(pub u8, (u8, u8));

fn main() {}
