mod model {
    #[derive(immutable_core::Immutable)]
    pub struct Cart {
        total: u32,
        items: Vec<u8>,
    }
}
use model::Cart;

fn literal() -> Cart {
    Cart { total: 0, items: vec![] }
}

fn from_a_base(cart: Cart) -> Cart {
    Cart { total: 0, ..cart }
}

fn destructure(mut cart: Cart) {
    let Cart { ref mut total, .. } = cart;
    *total = 1;
}

fn main() {}
