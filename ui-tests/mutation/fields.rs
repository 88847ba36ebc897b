mod model {
    #[derive(immutable_core::Immutable)]
    pub struct Cart {
        total: u32,
        items: Vec<u8>,
    }
}
use model::Cart;

fn assign(cart: &mut Cart) {
    cart.total = 1;
}

fn borrow(cart: &mut Cart) -> &mut Vec<u8> {
    &mut cart.items
}

fn through_a_getter(cart: &mut Cart) {
    cart.items()[0] = 1;
}

fn main() {}
