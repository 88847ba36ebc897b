use immutable_core::frozen;

#[frozen]
#[derive(Debug, zerocopy::Immutable, derive_more::Display)]
#[display("{_0}")]
struct Foreign(u8);

#[frozen]
#[derive(derive_more::Debug)]
struct Login {
    #[debug(skip)]
    password: String,
}

#[frozen]
#[derive(bytemuck::Zeroable)]
#[immutable(unchecked(Zeroable))]
struct Count(#[immutable(range = 1..)] u8);

fn main() {
    let _ = format!("{:?}", Foreign::new(1));
}
