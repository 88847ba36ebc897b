#[immutable_core::frozen]
pub struct Order {
    pub customer: String,
    pub quantity: u32,
}

fn attempt(order: &mut Order) {
    order.quantity = 3;
}

fn main() {}
