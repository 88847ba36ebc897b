use immutable_core::frozen;

#[frozen(shared)]
struct NoClone(u8);

#[frozen(shared)]
#[derive(Clone, Copy)]
struct Copied(u8);

fn main() {
    let _ = NoClone::new(1).with_value(2).0;
}
