use immutable_core::Immutable;

#[derive(Immutable)]
struct Port(#[immutable(range = 1..)] u16);

#[derive(Immutable)]
#[immutable(derive(BorshDeserialize))]
struct Server {
    port: Port,
}

fn main() {}
