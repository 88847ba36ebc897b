use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(draft, new(vis = ""))]
pub struct Grant(u8);

#[derive(Immutable)]
#[immutable(draft)]
pub struct User {
    #[immutable(nested)]
    grant: Grant,
}

fn main() {}
