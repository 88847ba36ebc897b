mod shop {
    #[derive(immutable_core::Immutable)]
    pub struct Order {
        customer: String,
        quantity: u32,
    }
}
use shop::Order;

fn attempt(order: Order) -> Order {
    Order {
        quantity: 3,
        ..order
    }
}

fn main() {}
