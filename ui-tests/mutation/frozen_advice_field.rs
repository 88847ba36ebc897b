//! The public field that words the error does not make a literal possible.

mod model {
    #[immutable_core::frozen]
    pub struct Cart {
        pub total: u32,
    }
}
use model::Cart;

fn alone() -> Cart {
    Cart { this_record_is_frozen_so_call_new_or_a_with_method: () }
}

fn main() {}
