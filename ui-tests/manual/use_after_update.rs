mod shop {
    #[derive(immutable_core::Immutable)]
    pub struct Order {
        customer: String,
        quantity: u32,
    }
}
use shop::Order;

fn attempt(order: Order) -> u32 {
    let updated = order.with_quantity(3);
    updated.quantity() - order.quantity()
}

fn main() {}
