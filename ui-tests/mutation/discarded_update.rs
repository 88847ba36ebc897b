#![deny(unused_must_use)]

mod model {
    #[derive(immutable_core::Immutable)]
    pub struct Cart {
        total: u32,
        items: Vec<u8>,
    }
}
use model::Cart;

pub fn discard() {
    Cart::new(1, vec![]).with_total(2);
}

fn main() {}
