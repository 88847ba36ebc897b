#![deny(unused_must_use)]

mod shop {
    #[derive(immutable_core::Immutable)]
    pub struct Order {
        customer: String,
        quantity: u32,
    }
}
use shop::Order;

fn attempt(order: Order) {
    order.with_quantity(3);
}

fn main() {}
