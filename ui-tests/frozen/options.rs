use immutable_core::frozen;

#[frozen(sharde, builder)]
#[derive(Debug, schemars::JsonSchema, zerocopy::Immutable)]
struct Foreign(u8);

#[frozen(shared)]
struct NoClone(u8);

#[frozen(shared)]
#[derive(Clone, Copy)]
struct Copied(u8);

#[frozen]
#[immutable(draft, marker)]
pub struct Row {
    #[immutable(skip(with))]
    pub id: u8,
}

fn callers_add_no_errors() -> String {
    format!("{:?} {}", Foreign::new(1), NoClone::new(1).with_value(2).0)
}

fn main() {}
