#[immutable_core::frozen]
pub struct Order {
    pub customer: String,
    pub quantity: u32,
}

impl std::ops::DerefMut for Order {
    fn deref_mut(&mut self) -> &mut Self::Target {
        unimplemented!()
    }
}

fn main() {}
