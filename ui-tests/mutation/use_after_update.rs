mod model {
    #[derive(immutable_core::Immutable)]
    pub struct Cart {
        total: u32,
        items: Vec<u8>,
    }
}
use model::Cart;

fn stale(cart: Cart) -> u32 {
    let _updated = cart.with_total(1);
    cart.total()
}

fn behind_a_reference(cart: &mut Cart) {
    *cart = cart.with_total(1);
}

fn main() {}
