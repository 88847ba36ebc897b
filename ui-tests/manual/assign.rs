mod shop {
    #[derive(immutable_core::Immutable)]
    pub struct Order {
        customer: String,
        quantity: u32,
    }
}
use shop::Order;

fn attempt(order: &mut Order) {
    order.quantity = 3;
}

fn main() {}
