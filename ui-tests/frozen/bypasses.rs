use immutable_core::frozen;

#[frozen]
#[immutable(draft, marker)]
pub struct Row {
    #[immutable(skip(with))]
    pub id: u8,
}

fn main() {}
