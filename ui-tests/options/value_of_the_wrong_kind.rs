use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(new(vis = pub), with(vis = "public"), crate = 1)]
struct Form {
    #[immutable(name = self)]
    a: u8,
}

fn main() {}
