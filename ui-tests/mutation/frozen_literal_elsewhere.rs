mod model {
    #[immutable_core::frozen]
    pub struct Cart {
        pub total: u32,
        pub items: Vec<u8>,
    }
}
use model::Cart;

fn from_a_base(cart: Cart) -> Cart {
    Cart { total: 0, ..cart }
}

fn main() {}
