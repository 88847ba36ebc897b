#![deny(deprecated)]

#[derive(immutable_core::Immutable)]
#[immutable(builder)]
pub struct Api {
    #[deprecated = "use `limit`"]
    max: u8,
}

pub fn call() -> u8 {
    Api::builder().max(1).build().with_max(2).max()
}

fn main() {}
