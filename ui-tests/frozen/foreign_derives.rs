use immutable_core::frozen;

#[frozen]
#[derive(Debug, zerocopy::Immutable, derive_more::Display)]
struct Foreign(u8);

fn main() {
    let _ = format!("{:?}", Foreign::new(1));
}
