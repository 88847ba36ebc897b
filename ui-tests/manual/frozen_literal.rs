#[immutable_core::frozen]
pub struct Order {
    pub customer: String,
    pub quantity: u32,
}

fn attempt(customer: String) -> Order {
    Order {
        customer,
        quantity: 3,
    }
}

fn main() {}
