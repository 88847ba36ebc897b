use bytemuck::Zeroable as Blank;
use immutable_core::frozen;

#[frozen(shared)]
#[derive(Clone, Blank)]
#[immutable(unchecked(Blank))]
struct Count(u8);

fn main() {}
